package io.lathewatch.mechanics.geometry;

import io.lathewatch.mechanics.MechanicsException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the metric code of an indexable insert (ISO 1832) says about its outline.
 *
 * @param noseAngleDeg zero for a round insert
 * @param sizeMm the length of the edge, or the diameter of a round insert
 */
public record IsoInsert(double noseAngleDeg, double sizeMm, double noseRadiusMm) {
  private static final Pattern CODE =
      Pattern.compile("([A-Z])[A-Z]{3}(\\d\\d)[\\dT]\\d(\\d\\d|M[0O])(?:[-A-Z].*)?");
  private static final String SHAPES = "ABCDEHKLMOPRSTVW";
  private static final int[] NOSE_ANGLES_DEG = {
    85, 82, 80, 55, 75, 120, 55, 90, 86, 135, 108, 0, 90, 60, 35, 80
  };

  /** Round inserts marked 00 have inch diameters, of which the code keeps the whole millimetres. */
  private static final double EIGHTH_INCH_MM = 3.175;

  /** Reads a code such as {@code TNMG 16 04 04-MF}, with or without spaces. */
  public static IsoInsert parse(String code) {
    Matcher parts = CODE.matcher(code.toUpperCase(Locale.ROOT).replaceAll("[\\h]", ""));
    int shape = parts.matches() ? SHAPES.indexOf(parts.group(1)) : -1;
    if (shape < 0 || parts.group(2).equals("00")) {
      throw new MechanicsException(
          "\"%s\" is not a metric ISO insert code such as TNMG 16 04 04 or RCMT 12 04 M0. Give the code, or the nose radius and the angles."
              .formatted(code));
    }
    double size = Integer.parseInt(parts.group(2));
    boolean metricRound = parts.group(3).startsWith("M");
    if (NOSE_ANGLES_DEG[shape] == 0) {
      double inchSize = Math.ceil(size / EIGHTH_INCH_MM) * EIGHTH_INCH_MM;
      double diameter = metricRound || inchSize >= size + 1 ? size : inchSize;
      return new IsoInsert(0, diameter, diameter / 2);
    }
    if (metricRound || parts.group(3).equals("00")) {
      throw new MechanicsException(
          "The code \"%s\" gives no nose radius. Give the nose radius and the angles instead."
              .formatted(code));
    }
    return new IsoInsert(NOSE_ANGLES_DEG[shape], size, Integer.parseInt(parts.group(3)) / 10.0);
  }

  public boolean round() {
    return noseAngleDeg == 0;
  }

  /** The insert in a holder. A round insert looks the same at any entering angle. */
  public Profile heldAt(double enteringAngleDeg) {
    return round()
        ? new Profile.Round(noseRadiusMm)
        : new Profile.Nosed(noseRadiusMm, enteringAngleDeg, noseAngleDeg);
  }
}
