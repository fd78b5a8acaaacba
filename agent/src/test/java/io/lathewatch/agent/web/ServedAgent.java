package io.lathewatch.agent.web;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalListener;
import io.lathewatch.agent.journal.JournalSettings;
import io.lathewatch.agent.quality.Quality;
import io.lathewatch.agent.quality.QualitySettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real server and journal in front of a fake api. */
final class ServedAgent implements AutoCloseable {
  final FakeAgent api = new FakeAgent();
  final Journal journal;
  final Quality quality;
  final WebServer server;
  final RawHttp http;

  /** The Authorization headers. */
  final String operator;

  final String reader;

  ServedAgent(Path folder) throws IOException {
    this(folder, WebSettings.loopback(0));
  }

  ServedAgent(Path folder, WebSettings settings) throws IOException {
    this(folder, settings, DisplayUnits.MM);
  }

  ServedAgent(Path folder, WebSettings settings, DisplayUnits units) throws IOException {
    journal = Journal.open(folder, JournalSettings.DEFAULT, JournalListener.NONE);
    quality =
        Quality.start(QualitySettings.NONE, folder, journal, api, () -> List::of, fault -> {});
    try {
      server =
          WebServer.start(
              settings, units, folder, api, journal, quality, () -> "lathewatch_up 1\n", api);
    } catch (RuntimeException e) {
      quality.close();
      journal.close();
      throw e;
    }
    http = new RawHttp(server.address().getPort());
    operator = bearer(folder.resolve("operator-token"));
    reader = bearer(folder.resolve("read-token"));
  }

  private static String bearer(Path file) throws IOException {
    return "Authorization: Bearer " + Files.readString(file).strip();
  }

  @Override
  public void close() {
    server.close();
    quality.close();
    journal.close();
  }
}
