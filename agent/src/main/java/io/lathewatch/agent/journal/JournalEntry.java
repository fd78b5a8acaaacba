package io.lathewatch.agent.journal;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A stored event.
 *
 * @param id rises by one, and is never used twice in a journal
 * @param time when the event was emitted, by the computer's clock
 * @param toolName what the event's tool was called then, if it had a name
 */
public record JournalEntry(long id, Instant time, Event event, @Nullable String toolName) {
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /**
   * {@code id}, {@code time}, {@code type} and any {@code tool_name}, then the event's own fields.
   */
  @JsonValue
  public ObjectNode toJson() {
    ObjectNode json = Json.MAPPER.createObjectNode();
    json.put("id", id).put("time", UTC.format(time)).put("type", event.type());
    if (toolName != null) {
      json.put("tool_name", toolName);
    }
    ObjectNode fields = Json.MAPPER.valueToTree(event);
    return json.setAll(fields);
  }
}
