package io.lathewatch.mechanics.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.mechanics.Cuts;
import io.lathewatch.mechanics.Cuts.Cut;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Specs;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import java.util.function.DoubleFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ForcePropertiesTest {
  private static final double LARGEST_STEP = 0.003;
  private static final List<ModelSpec> MODELS =
      List.of(
          Specs.of("kienzle", "kc11=1500,mc=0.25,kf11=400,mf=0.6,kp11=250,mp=0.5"),
          Specs.of(
              "fine-turning",
              "kc=2513,qc=-0.408,yc=0.094,kf=1556,qf=-0.764,yf=0.591,kp=858,qp=-0.557,yp=-1.121"),
          Specs.of("colwell", Specs.TI6AL4V),
          Specs.of("young", Specs.TI6AL4V),
          Specs.of("curved-chip", Specs.TI6AL4V),
          Specs.of("restricted-flow", Specs.AL7075));

  @Provide
  Arbitrary<Cut> cuts() {
    return Cuts.any();
  }

  @Provide
  Arbitrary<Double> enteringAngles() {
    return Cuts.between(30, 110);
  }

  @Property(tries = 60, seed = "4")
  void forcesAreFiniteAndContinuous(@ForAll("cuts") Cut cut) {
    for (ModelSpec spec : MODELS) {
      ForceModel model = spec.on(cut.tool());
      Forces here = model.forces(cut.apMm(), cut.feedMm());
      assertThat(here.fcN()).as("%s", spec.kind()).isPositive();
      assertThat(here.magnitudeN()).as("%s", spec.kind()).isFinite();
      assertNoJump(spec, t -> model.forces(cut.apMm() * (1 - 0.002 * t), cut.feedMm()));
      assertNoJump(spec, t -> model.forces(cut.apMm(), cut.feedMm() * (1 - 0.002 * t)));
    }
  }

  /** Random cuts seldom straddle the places where the chip gains or loses a side. */
  @Property(tries = 15, seed = "5")
  void forcesDoNotJumpWhereTheChipChangesItsShape(@ForAll("enteringAngles") double enteringDeg) {
    Tool tool = Tool.nosed(0.8, enteringDeg, 60);
    double noseTop = 0.8 * (1 - Math.cos(Math.toRadians(enteringDeg)));
    double trailingEnd = 1.6 * Math.sin(Math.toRadians(120 - enteringDeg));
    List<double[]> corners =
        List.of(
            new double[] {noseTop, 0.2},
            new double[] {noseTop / 2, 0.2},
            new double[] {0.8, 0.2},
            new double[] {1.5, trailingEnd},
            new double[] {0.5, tool.largestFeedMm(0.5)});
    for (ModelSpec spec : MODELS) {
      ForceModel model = spec.on(tool);
      for (double[] at : corners) {
        assertNoJump(
            spec, t -> model.forces(at[0] * (0.999 + 0.002 * t), at[1] * (1.001 - 0.002 * t)));
      }
    }
  }

  @Property(tries = 20, seed = "6")
  void onALongStraightEdgeTheChipModelsGiveTheTextbookForces(
      @ForAll("enteringAngles") double enteringDeg) {
    double entering = Math.toRadians(enteringDeg);
    double length = 30 / Math.sin(entering);
    double friction = 229 * 3 + 87 * length;
    Forces textbook =
        new Forces(
            856 * 3 + 15 * length, friction * Math.sin(entering), friction * Math.cos(entering));
    for (String model : List.of("colwell", "young", "curved-chip")) {
      Forces forces =
          Specs.of(model, Specs.AL7075).on(Tool.nosed(0.05, enteringDeg, 55)).forces(30, 0.1);
      assertThat(forces.minus(textbook).magnitudeN())
          .as(model)
          .isLessThan(0.005 * textbook.magnitudeN());
    }
  }

  /** Halves the path from 0 to 1 towards its larger change: a slope fades, and a jump stays. */
  private static void assertNoJump(ModelSpec spec, DoubleFunction<Forces> path) {
    double from = 0;
    double to = 1;
    while (change(path, from, to) > LARGEST_STEP) {
      assertThat(to - from).as("the width of a step in %s", spec.kind()).isGreaterThan(1e-6);
      double middle = (from + to) / 2;
      if (change(path, from, middle) > change(path, middle, to)) {
        to = middle;
      } else {
        from = middle;
      }
    }
  }

  private static double change(DoubleFunction<Forces> path, double from, double to) {
    Forces start = path.apply(from);
    return path.apply(to).minus(start).magnitudeN() / start.magnitudeN();
  }
}
