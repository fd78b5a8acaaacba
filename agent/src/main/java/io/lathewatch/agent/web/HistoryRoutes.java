package io.lathewatch.agent.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.lathewatch.agent.journal.EventTypes;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalQuery;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Queries the journal. */
final class HistoryRoutes {
  private static final int DEFAULT_ENTRIES = 100;
  private static final int MAX_ENTRIES = 1000;

  private final Journal journal;

  HistoryRoutes(Journal journal) {
    this.journal = journal;
  }

  void addTo(RoutesConfig routes) {
    routes.get(WebServer.API + "history", this::history);
  }

  private void history(Context request) {
    int limit = (int) Arguments.whole(request, "limit", MAX_ENTRIES, DEFAULT_ENTRIES);
    Long afterId = optional(request, "after_id", Long.MAX_VALUE);
    List<JournalEntry> entries =
        afterId == null
            ? journal.reader().latest(query(request), limit)
            : journal.reader().after(afterId, query(request), limit);
    Replies.json(request, Map.of("entries", entries));
  }

  private static JournalQuery query(Context request) {
    Long tool = optional(request, "tool", Integer.MAX_VALUE);
    return new JournalQuery(
        types(request),
        tool == null ? null : tool.intValue(),
        optional(request, "bore", Long.MAX_VALUE),
        optional(request, "alarm", Long.MAX_VALUE),
        time(request, "since"),
        time(request, "until"));
  }

  private static Set<String> types(Context request) {
    Set<String> types =
        request.queryParams("type").stream()
            .flatMap(Pattern.compile(",")::splitAsStream)
            .collect(Collectors.toSet());
    if (!EventTypes.names().containsAll(types)) {
      throw new BadRequestResponse(
          "type must be among " + String.join(", ", EventTypes.names()) + ".");
    }
    return types;
  }

  private static @Nullable Long optional(Context request, String name, long most) {
    return request.queryParam(name) == null ? null : Arguments.whole(request, name, most, 0);
  }

  private static @Nullable Instant time(Context request, String name) {
    String given = request.queryParam(name);
    try {
      // The + of an offset arrives as a space unless the client has escaped it.
      return given == null ? null : OffsetDateTime.parse(given.replace(' ', '+')).toInstant();
    } catch (DateTimeParseException e) {
      throw new BadRequestResponse(name + " must be a time with its zone: 2030-01-31T06:00:00Z.");
    }
  }
}
