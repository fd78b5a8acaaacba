package io.lathewatch.mechanics.geometry;

import io.lathewatch.mechanics.MechanicsException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** An indexable insert's code, in the metric (ISO 1832) or the inch (ANSI B212.4) system. */
public final class InsertCode {
  private static final int LONGEST = 200;
  private static final Pattern LETTERS =
      Pattern.compile("([A-Z]) ?([A-Z])((?: ?[A-Z]){1,2})[- ]*(\\d.*)");
  private static final Pattern ISO =
      Pattern.compile("(\\d\\d)[- ]?([\\dT]\\d)[- ]?(\\d\\d|M[0O])(?:[-A-Z ].*)?");
  private static final Map<String, Integer> CLEARANCES_DEG =
      Map.of("A", 3, "B", 5, "C", 7, "D", 15, "E", 20, "F", 25, "G", 30, "N", 0, "P", 11);
  private static final double EIGHTH_INCH_MM = 3.175;

  private final InsertShape shape;
  private final String letters;
  private final String isoFigures;
  private final IsoInsert outline;

  private InsertCode(InsertShape shape, String letters, String isoFigures, IsoInsert outline) {
    this.shape = shape;
    this.letters = letters;
    this.isoFigures = isoFigures;
    this.outline = outline;
  }

  /**
   * Reads a code such as {@code TNMG 16 04 04-MF} or {@code CCMT 32.51}, with or without spaces,
   * dashes and a suffix. One that can be read in two ways is refused.
   */
  public static InsertCode parse(String code) {
    String tidy =
        code.toUpperCase(Locale.ROOT)
            .replaceAll("\\h+", " ")
            .replaceAll("[\\p{Pd}−]", "-")
            .replace(',', '.')
            .strip();
    Matcher parts = LETTERS.matcher(tidy.substring(0, Math.min(LONGEST, tidy.length())));
    InsertShape shape =
        (parts.matches() ? InsertShape.of(parts.group(1)) : Optional.<InsertShape>empty())
            .orElseThrow(() -> unknown(code));
    String letters = parts.group(1) + parts.group(2) + parts.group(3).replace(" ", "");
    List<InsertCode> readings = readings(shape, letters, parts.group(4));
    if (readings.isEmpty()) {
      throw unknown(code);
    }
    if (readings.size() > 1) {
      throw new MechanicsException(
          "The code \"%s\" can be read in more than one way. Write an inch code with its points, as in TCMT 1.81.51, or give the nose radius and the angles."
              .formatted(code));
    }
    InsertCode only = readings.get(0);
    if (only.outline.noseRadiusMm() == 0) {
      throw new MechanicsException(
          "The code \"%s\" gives no nose radius%s. Give the nose radius and the angles instead."
              .formatted(
                  code,
                  only.isoFigures.isEmpty()
                      ? ": makers use a last figure of 0 for anything up to 0.2 mm (0.008 in)"
                      : ""));
    }
    return only;
  }

  /** A usual ISO code is that and nothing else, and figures with no ISO thickness are in inches. */
  private static List<InsertCode> readings(InsertShape shape, String letters, String figures) {
    List<InsertCode> found = new ArrayList<>();
    if (shape.hasInscribedCircle()) {
      AnsiCode.read(figures, shape == InsertShape.R)
          .forEach(reading -> found.add(new InsertCode(shape, letters, "", inch(shape, reading))));
    }
    Matcher iso =
        ISO.matcher(
            found.isEmpty() && !ISO.matcher(figures).matches()
                ? figures.replace(" ", "")
                : figures);
    if (iso.matches()
        && !iso.group(1).equals("00")
        && (found.isEmpty() || iso.group(2).matches("[01T]."))) {
      InsertCode metric =
          new InsertCode(
              shape, letters, iso.group(1) + iso.group(2) + iso.group(3), metric(shape, iso));
      if (metric.usual(metric.isoFigures)) {
        found.clear();
      }
      found.add(metric);
    }
    return found;
  }

  public IsoInsert outline() {
    return outline;
  }

  /** The insert's own. It is 0 for a negative insert, which the holder tilts. */
  public OptionalDouble clearanceDeg() {
    Integer degrees = CLEARANCES_DEG.get(letters.substring(1, 2));
    return degrees == null ? OptionalDouble.empty() : OptionalDouble.of(degrees);
  }

  /** Such as "80° diamond, nose radius 0.4 mm (0.016 in), 7° clearance". */
  public String describe() {
    double mm = outline.round() ? outline.sizeMm() : outline.noseRadiusMm();
    String size =
        String.format(
            Locale.ROOT,
            "%s mm (%.3f in)",
            BigDecimal.valueOf(mm).stripTrailingZeros().toPlainString(),
            mm / 25.4);
    double clearanceDeg = clearanceDeg().orElse(-1);
    return (outline.round()
            ? "round, diameter "
            : shape.noseAngleDeg + "° " + shape.word + ", nose radius ")
        + size
        + (clearanceDeg < 0
            ? ""
            : clearanceDeg == 0
                ? ", negative (the holder gives the clearance)"
                : ", " + Math.round(clearanceDeg) + "° clearance");
  }

  /** Where no catalogue is likely to have this ISO code, a usual one with two digits swapped. */
  public Optional<String> probablyMeant() {
    if (isoFigures.isEmpty() || usual(isoFigures)) {
      return Optional.empty();
    }
    return IntStream.of(4, 0, 2, 3, 1)
        .mapToObj(
            i ->
                isoFigures.substring(0, i)
                    + isoFigures.charAt(i + 1)
                    + isoFigures.charAt(i)
                    + isoFigures.substring(i + 2))
        .filter(this::usual)
        .map(figures -> letters + " " + figures)
        .findFirst();
  }

  private boolean usual(String figures) {
    if (!figures.matches("\\d\\d(0[1-9]|T[0-4]|1[02])(\\d\\d|M[0O])")) {
      return false;
    }
    int size = Integer.parseInt(figures.substring(0, 2));
    String radius = figures.substring(4);
    if (radius.startsWith("M")) {
      return Set.of(5, 6, 8, 10, 12, 16, 20, 25, 32).contains(size);
    }
    if (!shape.hasInscribedCircle()) {
      return size <= 25 && radius.matches("0[2458]|1[0256]|2[04]|32");
    }
    return AnsiCode.SIZES.stream()
        .mapToDouble(AnsiCode::circleMm)
        .filter(circleMm -> shape.isoSize(circleMm) == size)
        .anyMatch(
            circleMm ->
                radius.matches(
                    circleMm > 15
                        ? "0[0248]|1[26]|2[04]|32"
                        : circleMm > 9 ? "0[01248]|1[26]|24" : "0[01248]"));
  }

  private static IsoInsert metric(InsertShape shape, Matcher iso) {
    double size = Integer.parseInt(iso.group(1));
    boolean metricRound = iso.group(3).startsWith("M");
    if (shape != InsertShape.R) {
      return new IsoInsert(
          shape.noseAngleDeg, size, metricRound ? 0 : Integer.parseInt(iso.group(3)) / 10.0);
    }
    // Round inserts marked 00 have inch diameters, of which the code keeps the whole millimetres.
    double inchSize = Math.ceil(size / EIGHTH_INCH_MM) * 3175 / 1000;
    double diameter = metricRound || inchSize >= size + 1 ? size : inchSize;
    return new IsoInsert(0, diameter, diameter / 2);
  }

  private static IsoInsert inch(InsertShape shape, AnsiCode.Reading reading) {
    return shape == InsertShape.R
        ? new IsoInsert(0, reading.circleMm(), reading.circleMm() / 2)
        : new IsoInsert(
            shape.noseAngleDeg, shape.isoSize(reading.circleMm()), reading.noseRadiusMm());
  }

  private static MechanicsException unknown(String code) {
    return new MechanicsException(
        "\"%s\" is not an insert code such as TNMG 16 04 04, RCMT 12 04 M0 or CCMT 32.51. Give the code, or the nose radius and the angles."
            .formatted(code));
  }
}
