package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.Spelling;
import io.lathewatch.agent.event.DisplayUnits;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A diameter and a length that no bar or part is likely to have, and what would mend them.
 *
 * @param shortest in diameters, as is {@code longest}
 */
record BeamSlips(double thickestMm, double shortest, double longest) {
  /**
   * The longest damped bars are 18 diameters, and a turning tool may stick out by less than one.
   */
  static final BeamSlips BAR = new BeamSlips(300, 0.6, 20);

  static final double THINNEST_MM = 3;

  private static final String DIAMETER = "diameter_mm";
  private static final String LENGTH = "length_mm";

  /** What was typed, and what one of its units is in mm. */
  private record Typed(String key, double value, double unitMm) {
    static Typed of(Section table, String key, double mm) {
      String spelled = table.spelled(key);
      double unitMm = spelled.equals(key) ? 1 : DisplayUnits.MM_PER_INCH;
      return new Typed(spelled, mm / unitMm, unitMm);
    }

    double mm() {
      return value * unitMm;
    }

    Typed inOtherUnit() {
      return unitMm == 1
          ? new Typed(key.replace("_mm", "_in"), value, DisplayUnits.MM_PER_INCH)
          : new Typed(key.replace("_in", "_mm"), value, 1);
    }

    Typed with(double other) {
      return new Typed(key, other, unitMm);
    }

    String unit() {
      return unitMm == 1 ? "mm" : "inches";
    }

    @Override
    public String toString() {
      return key + " = " + Spelling.rounded(value);
    }
  }

  private record Mend(String cause, Typed diameter, Typed length) {}

  boolean usual(double diameterMm, double lengthMm) {
    double diameters = lengthMm / diameterMm;
    return diameterMm >= THINNEST_MM
        && diameterMm <= thickestMm
        && diameters >= shortest
        && diameters <= longest;
  }

  /** False where the table's diameter and length are unusual, confirmed or not. */
  boolean check(Section table) {
    double diameterMm = table.given(DIAMETER).orElse(0.0);
    double lengthMm = table.given(LENGTH).orElse(0.0);
    if (diameterMm == 0 || usual(diameterMm, lengthMm)) {
      return true;
    }
    Typed diameter = Typed.of(table, DIAMETER, diameterMm);
    Typed length = Typed.of(table, LENGTH, lengthMm);
    List<Mend> mends =
        mends(diameter, length)
            .filter(mend -> usual(mend.diameter().mm(), mend.length().mm()))
            .limit(2)
            .toList();
    boolean ofDiameter =
        diameterMm < THINNEST_MM || (diameterMm > thickestMm && lengthMm > diameterMm);
    table.slip(
        ofDiameter ? DIAMETER : LENGTH,
        "is %s. With %s that is %s mm thick and %.1f diameters long, which is unusual.%s"
            .formatted(
                Spelling.rounded((ofDiameter ? diameter : length).value()),
                ofDiameter ? length : diameter,
                Spelling.rounded(diameterMm),
                lengthMm / diameterMm,
                mends.isEmpty()
                    ? " Measure both again; the length is what sticks out of the clamp."
                    : mends.stream()
                        .map(
                            mend ->
                                " If %s, write %s and %s."
                                    .formatted(mend.cause(), mend.diameter(), mend.length()))
                        .collect(Collectors.joining())));
    return false;
  }

  /** For sizes that come from flags. Empty where they are usual. */
  Optional<String> doubt(double diameterMm, double lengthMm) {
    return usual(diameterMm, lengthMm)
        ? Optional.empty()
        : Optional.of(
            "%s mm thick and %.1f diameters long, which is unusual. Give the diameter first, and both in mm."
                .formatted(Spelling.rounded(diameterMm), lengthMm / diameterMm));
  }

  /** The likeliest first. Only what is thicker than long can have been swapped. */
  private static Stream<Mend> mends(Typed diameter, Typed length) {
    Typed otherDiameter = diameter.inOtherUnit();
    Typed otherLength = length.inOtherUnit();
    return Stream.of(
            new Mend(
                "the two are swapped",
                diameter.with(length.value()),
                length.with(diameter.value())),
            new Mend("both are in " + otherDiameter.unit(), otherDiameter, otherLength),
            new Mend("the length has a digit too many", diameter, length.with(length.value() / 10)),
            new Mend("the diameter lacks a digit", diameter.with(diameter.value() * 10), length),
            new Mend("the diameter is in " + otherDiameter.unit(), otherDiameter, length),
            new Mend("the length is in " + otherLength.unit(), diameter, otherLength))
        .skip(diameter.value() > length.value() ? 0 : 1);
  }
}
