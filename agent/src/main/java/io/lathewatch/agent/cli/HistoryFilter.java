package io.lathewatch.agent.cli;

import io.lathewatch.agent.journal.EventTypes;
import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.drivers.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose journal entries. */
final class HistoryFilter {
  private static final Pattern AGO = Pattern.compile("(\\d{1,6})([smhd])");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "s",
          ChronoUnit.SECONDS,
          "m",
          ChronoUnit.MINUTES,
          "h",
          ChronoUnit.HOURS,
          "d",
          ChronoUnit.DAYS);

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
    Instant from = since == null ? null : time("--since", since, now);
    Instant to = until == null ? null : time("--until", until, now);
    if (from != null && to != null && !from.isBefore(to)) {
      throw new BadInputException(
          "--since must be before --until. A date alone means its first moment.");
    }
    return new JournalQuery(Set.copyOf(types), tool, bore, alarm, from, to);
  }

  static Instant time(String flag, String given, ZonedDateTime now) {
    Matcher ago = AGO.matcher(given);
    if (ago.matches()) {
      return now.toInstant().minus(Long.parseLong(ago.group(1)), UNITS.get(ago.group(2)));
    }
    try {
      String text = given.strip().replace(' ', 'T');
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.contains("T") ? text : text + "T00:00",
              OffsetDateTime::from,
              LocalDateTime::from);
      Instant instant =
          time instanceof LocalDateTime local
              ? local(flag, local, now.getZone())
              : Instant.from(time);
      return Instant.ofEpochMilli(instant.toEpochMilli());
    } catch (DateTimeException | ArithmeticException e) {
      throw new BadInputException(
          flag + " is '" + given + "'; give a time like 2030-01-31, 2030-01-31T06:00 or 8h.", e);
    }
  }

  private static Instant local(String flag, LocalDateTime time, ZoneId zone) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
    if (offsets.size() > 1) {
      throw new BadInputException(
          "%s: %s comes twice in %s, where the clocks go back. Add %s or %s."
              .formatted(flag, time, zone, offsets.get(0), offsets.get(1)));
    }
    return time.atZone(zone).toInstant();
  }
}
