package io.lathewatch.agent.config;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.journal.JournalSettings;
import java.time.Duration;

/** Reads the [journal] table. */
public final class JournalKeys {
  private static final int MOST_MB = 1 << 20;

  private JournalKeys() {}

  public static JournalSettings read(Section table) {
    JournalSettings usual = JournalSettings.DEFAULT;
    double patienceS = table.number("patience_s", 0.1, 60, usual.patience().toMillis() / 1e3);
    return new JournalSettings(
        table.integer("journal_mb", 1, MOST_MB, usual.journalMb()),
        table.integer("captures_mb", 1, MOST_MB, usual.capturesMb()),
        table.integer("logs_mb", 2, MOST_MB, usual.logsMb()),
        table.integer("keep_days", 0, 36_500, usual.keepDays()),
        table.integer("min_free_mb", 0, MOST_MB, usual.minFreeMb()),
        Duration.ofMillis(Math.round(patienceS * 1e3)));
  }
}
