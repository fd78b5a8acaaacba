package io.lathewatch.agent.journal;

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
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A moment as a person types it: a date, a local or zoned time, or so long ago. */
public final class TypedTime {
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

  private TypedTime() {}

  /** The flag is named in a refusal. */
  public static Instant parse(String flag, String given, ZonedDateTime now) {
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
