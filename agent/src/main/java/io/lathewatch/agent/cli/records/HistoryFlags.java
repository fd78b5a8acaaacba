package io.lathewatch.agent.cli.records;

import io.lathewatch.agent.journal.EventTypes;
import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.agent.journal.TypedTime;
import io.lathewatch.drivers.BadInputException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose journal entries. */
final class HistoryFlags {

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      split = ",",
      completionCandidates = Types.class,
      description = "Only these types: ${COMPLETION-CANDIDATES}.")
  private List<String> types = new ArrayList<>();

  @Option(names = "--tool", paramLabel = "N", description = "Only this tool.")
  private @Nullable Integer tool;

  @Option(
      names = "--bore",
      paramLabel = "N",
      description = "This bore, and all that happened while it was in work.")
  private @Nullable Long bore;

  @Option(names = "--alarm", paramLabel = "ID", description = "Only this alarm.")
  private @Nullable Long alarm;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description =
          "From this time: 2030-01-31 or 2030-01-31T06:00 (local), the same with Z or +01:00, or 30m, 8h or 7d ago.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "Before this time.")
  private @Nullable String until;

  static final class Types implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return EventTypes.names().iterator();
    }
  }

  JournalQuery query(ZonedDateTime now) {
    for (String type : types) {
      if (!EventTypes.names().contains(type)) {
        throw new BadInputException(
            "--type is '"
                + type
                + "'; the types are "
                + String.join(", ", EventTypes.names())
                + ".");
      }
    }
    Instant from = since == null ? null : TypedTime.parse("--since", since, now);
    Instant to = until == null ? null : TypedTime.parse("--until", until, now);
    if (from != null && to != null && !from.isBefore(to)) {
      throw new BadInputException(
          "--since must be before --until. A date alone means its first moment.");
    }
    return new JournalQuery(Set.copyOf(types), tool, bore, alarm, from, to);
  }
}
