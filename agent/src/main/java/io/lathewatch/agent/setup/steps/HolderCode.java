package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.setup.dialogue.TypedNumber;
import io.lathewatch.agent.setup.draft.Values;
import io.lathewatch.drivers.BadInputException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The entering angle as a number, or from a holder's or a boring bar's code (ISO 5608, 6261). */
final class HolderCode {
  /** A bar's shank, if any; then clamp, insert shape, style, clearance and hand; then sizes. */
  private static final Pattern CODE =
      Pattern.compile("([A-Z] ?\\d+ ?[A-Z]?[- ]*)?[A-Z]([A-Z])([A-Z])[A-Z][RLN](?:[- \\d].*)?");

  /** By style, for a feed across the shank. Makers differ by up to 2°. */
  private static final Map<String, Double> SIDE_CUTTING_DEG =
      Map.of(
          "A", 90.0, "B", 75.0, "D", 45.0, "E", 60.0, "G", 90.0, "J", 93.0, "L", 95.0, "N", 62.5,
          "S", 45.0, "V", 72.5);

  /** The same for a feed along the shank. */
  private static final Map<String, Double> END_CUTTING_DEG =
      Map.of("F", 90.0, "K", 75.0, "L", 95.0, "Q", 107.5, "S", 45.0, "U", 93.0, "Y", 85.0);

  private HolderCode() {}

  /** A bar feeds along its shank when it bores, and a holder when it faces. */
  static double enteringDeg(String typed, String insert, boolean facing) {
    Matcher code = CODE.matcher(typed.toUpperCase(Locale.ROOT).replaceAll("\\p{Pd}", "-"));
    if (!code.matches()) {
      return TypedNumber.within(
          TypedNumber.parse(typed.replaceFirst(" *°$", "")), 30, 150, Values::typed);
    }
    if (!insert.strip().toUpperCase(Locale.ROOT).startsWith(code.group(2))) {
      throw new BadInputException(
          "That holder takes an insert whose code begins with %s. Check both codes, or give the angle."
              .formatted(code.group(2)));
    }
    boolean bar = code.group(1) != null;
    Double degrees = (bar == facing ? SIDE_CUTTING_DEG : END_CUTTING_DEG).get(code.group(3));
    if (degrees == null) {
      throw new BadInputException(
          "The style %s does not tell the angle for this feed. Give the angle from the catalogue, or a bar's whole code with its shank."
              .formatted(code.group(3)));
    }
    return degrees;
  }
}
