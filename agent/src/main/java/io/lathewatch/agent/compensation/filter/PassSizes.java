package io.lathewatch.agent.compensation.filter;

import io.lathewatch.agent.compensation.bore.Along;
import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Pass;
import io.lathewatch.agent.compensation.bore.PassCut;
import io.lathewatch.agent.compensation.filter.Unknown.Kind;
import io.lathewatch.agent.event.FormTable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The diameters that one pass left, by its force and by what the filter knows at this moment. */
final class PassSizes {
  /** A reading, or the mean of several whose places cannot be told apart. */
  record Gauged(@Nullable Double zMm, double diameterMm) {}

  private final Gaussian state;
  private final Bore bore;
  private final Pass pass;
  private final PassCut cut;
  private final Shortfall shortfall;

  PassSizes(Gaussian state, Bore bore, Pass pass, PassCut cut) {
    this.state = state;
    this.bore = bore;
    this.pass = pass;
    this.cut = cut;
    shortfall = new Shortfall(state, bore);
  }

  /** By rising Z, and so in an order that does not depend on when they came. */
  List<Gauged> readings() {
    if (cut.along().isEmpty()) {
      return bore.gaugedMm(pass.number()).stream()
          .mapToObj(mm -> new Gauged(pass.middleZMm(), mm))
          .toList();
    }
    double middleMm = Objects.requireNonNull(pass.middleZMm());
    return bore.readingsOf(pass.number()).stream()
        .map(one -> new Gauged(Objects.requireNonNullElse(one.zMm(), middleMm), one.diameterMm()))
        .sorted(
            Comparator.<Gauged>comparingDouble(one -> Objects.requireNonNull(one.zMm()))
                .thenComparingDouble(Gauged::diameterMm))
        .toList();
  }

  Sum shortfallAt(@Nullable Double zMm) {
    Sum sum = shortfall.under(cut.forceAt(zMm), pass.form(), zMm);
    FormTable form = pass.form();
    if (form == null || zMm == null || cut.along().isEmpty()) {
      return sum;
    }
    double cutMm = cut.along().get(cut.along().size() - 1).zMm() - cut.along().get(0).zMm();
    double laterMm =
        (zMm - Objects.requireNonNull(pass.middleZMm()))
            * Math.signum(form.zEndMm() - form.zStartMm());
    double growth = new EdgeWear(state, bore).loadGrowth(cut.seconds() * laterMm / cutMm);
    return sum.plus(growth, Kind.RECESSION_PER_LOAD.of(bore.tool()));
  }

  double noiseUm() {
    return shortfall.noiseUm(cut);
  }

  Assessment.Estimate at(@Nullable Double zMm, double misfit) {
    Sum sum = shortfallAt(zMm);
    return new Assessment.Estimate(leftMm(zMm, sum), sigmaUm(sum, misfit), taperUm());
  }

  private double sigmaUm(Sum fallsShort, double misfit) {
    return Math.sqrt((state.variance(fallsShort) + Math.pow(noiseUm(), 2)) * misfit);
  }

  private double taperUm() {
    FormTable form = pass.form();
    if (form == null || cut.along().isEmpty()) {
      return -bore.tooling().sign() * shortfall.giveUm(cut.rise());
    }
    return 1000
        * (leftMm(Along.within(cut.along(), form.zEndMm(), 0))
            - leftMm(Along.within(cut.along(), form.zStartMm(), 0)));
  }

  private double leftMm(double zMm) {
    return leftMm(zMm, shortfallAt(zMm));
  }

  private double leftMm(@Nullable Double zMm, Sum fallsShort) {
    return pass.programmedMm(zMm) - bore.tooling().sign() * state.mean(fallsShort) / 1000;
  }

  List<Assessment.SizeAt> along(double misfit) {
    return cut.along().stream()
        .map(
            place -> {
              Sum sum = shortfallAt(place.zMm());
              return new Assessment.SizeAt(
                  place.zMm(), leftMm(place.zMm(), sum), sigmaUm(sum, misfit));
            })
        .toList();
  }
}
