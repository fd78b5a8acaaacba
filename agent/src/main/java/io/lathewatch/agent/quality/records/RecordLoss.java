package io.lathewatch.agent.quality.records;

import java.time.Instant;
import java.time.ZoneId;

/**
 * An entry of the chain which says that the records were found damaged, or behind their mark.
 *
 * @param entry its own number in the chain
 */
record RecordLoss(long entry, long timeMs, String evidence) {
  static final String KIND = "loss";

  String sentence() {
    return "On %s: %s"
        .formatted(
            Instant.ofEpochMilli(timeMs).atZone(ZoneId.systemDefault()).toLocalDate(), evidence);
  }
}
