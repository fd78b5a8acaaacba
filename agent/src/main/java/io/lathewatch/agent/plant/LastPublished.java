package io.lathewatch.agent.plant;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalQuery;

/**
 * The newest entry that was sent, retained by the broker. A journal that does not hold this entry
 * is an older copy or a clone, although nothing in its own folder can show that.
 */
record LastPublished(int version, String journal, long id, long timeMs) {
  static final String TOPIC = "position";

  static LastPublished of(String journal, JournalEntry entry) {
    return new LastPublished(
        MqttPublisher.VERSION, journal, entry.id(), entry.time().toEpochMilli());
  }

  static LastPublished of(JsonNode json) {
    return new LastPublished(
        json.path("version").asInt(),
        json.path("journal").asText(),
        json.path("id").asLong(),
        json.path("time_ms").asLong());
  }

  boolean contradicts(Journal ours) {
    return journal.equals(ours.identity())
        && (id > ours.reader().lastId()
            || ours.reader().after(id - 1, JournalQuery.ALL, 1).stream()
                .anyMatch(entry -> entry.id() == id && entry.time().toEpochMilli() != timeMs));
  }
}
