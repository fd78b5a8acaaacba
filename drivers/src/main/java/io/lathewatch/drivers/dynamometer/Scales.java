package io.lathewatch.drivers.dynamometer;

import io.lathewatch.drivers.BadInputException;
import java.util.List;
import java.util.Optional;

/**
 * What turns raw values into newtons, and where they clip. Each list is empty, has one value for
 * all channels, three for Fx, Fy and Fz, or eight for the eight channels.
 *
 * @param unit overrides the unit that the stream states
 * @param pcPerN the dynamometer's sensitivity, negative for Kistler's
 * @param clipRaw the limits of the amplifier or DAQ, in the raw unit
 */
public record Scales(
    Optional<RawUnit> unit,
    List<Double> pcPerN,
    List<Double> nPerV,
    List<Double> pcPerV,
    List<Double> nPerCount,
    List<Span> rangeN,
    Optional<Span> clipRaw) {
  private static final Span AMPLIFIER_OUTPUT_V = Span.around(10);

  /** Where a raw channel sits: its axis (0 to 2), and its place among the eight, or -1. */
  record Place(int axis, int ofEight) {}

  double newtonsPer(RawUnit raw, Place place) {
    return switch (raw) {
      case NEWTON -> 1;
      case KILONEWTON -> 1e3;
      case VOLT -> newtonsPerVolt(place);
      case MILLIVOLT -> 1e-3 * newtonsPerVolt(place);
      case PICOCOULOMB -> 1 / sensitivity(place);
      case COUNT -> pick(nPerCount, place, "n_per_count");
    };
  }

  /** The tighter of the electrical limits and the dynamometer's range, in the raw unit. */
  Span clipLimits(RawUnit raw, Place place) {
    Span usual =
        switch (raw) {
          case VOLT -> AMPLIFIER_OUTPUT_V;
          case MILLIVOLT -> AMPLIFIER_OUTPUT_V.times(1e3);
          default -> Span.UNLIMITED;
        };
    Span range = rangeN.isEmpty() ? Span.UNLIMITED : pick(rangeN, place, "range_n");
    return clipRaw.orElse(usual).lessMargin().within(range.times(1 / newtonsPer(raw, place)));
  }

  // A charge amplifier inverts: negative charge gives a positive voltage.
  private double newtonsPerVolt(Place place) {
    return pcPerV.isEmpty()
        ? pick(nPerV, place, "n_per_v (the amplifier's scale) or pc_per_v")
        : -pick(pcPerV, place, "pc_per_v") / sensitivity(place);
  }

  private double sensitivity(Place place) {
    return pick(pcPerN, place, "dynamometer or pc_per_n");
  }

  private static <T> T pick(List<T> values, Place place, String key) {
    if (values.isEmpty()) {
      throw new BadInputException("set " + key + " under [sensor]");
    }
    if (values.size() <= 3) {
      return values.get(values.size() == 1 ? 0 : place.axis());
    }
    if (place.ofEight() < 0) {
      throw new BadInputException("give three values, not eight, for " + key);
    }
    return values.get(place.ofEight());
  }
}
