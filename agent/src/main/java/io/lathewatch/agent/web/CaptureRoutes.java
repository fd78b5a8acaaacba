package io.lathewatch.agent.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.lathewatch.agent.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The raw signal that was kept round an alarm: as a file, and thinned out for a plot. */
final class CaptureRoutes {
  private final Path dataFolder;

  CaptureRoutes(Path dataFolder) {
    this.dataFolder = dataFolder;
  }

  void addTo(RoutesConfig routes) {
    routes.get(WebServer.API + "alarms/{id}/signal", this::signal);
    routes.get(WebServer.API + "alarms/{id}/capture", this::capture);
  }

  private void signal(Context request) {
    Replies.json(request, CaptureEnvelope.of(file(request)));
  }

  private void capture(Context request) throws IOException {
    Path file = file(request);
    try {
      request
          .result(Files.newInputStream(file))
          .contentType("text/csv; charset=utf-8")
          .header("Content-Disposition", "attachment; filename=" + file.getFileName());
    } catch (NoSuchFileException removedByRetention) {
      throw notKept();
    }
  }

  private Path file(Context request) {
    Path file = Journal.captureFile(dataFolder, Arguments.inPath(request, "id", Long.MAX_VALUE));
    if (!Files.isRegularFile(file)) {
      throw notKept();
    }
    return file;
  }

  private static NotFoundResponse notKept() {
    return new NotFoundResponse(
        "No signal is kept for this alarm. A new alarm's comes within seconds; an old one's may have been removed.");
  }
}
