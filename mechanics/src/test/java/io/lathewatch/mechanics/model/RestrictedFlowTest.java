package io.lathewatch.mechanics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Specs;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestrictedFlowTest {
  /** Meier et al.: Ti6Al4V. */
  private static final ModelSpec TITANIUM =
      Specs.of("restricted-flow", "ka=1000,mu=0.37,kuf=0.9,iuf=1.8,kue=81,kve=86");

  private static final Tool FACING = Tool.nosed(1.2, 95, 80);

  @ParameterizedTest
  @ValueSource(doubles = {15, 30, 45, 60})
  void onASymmetricVTheChipForceRisesWithTheSquareOfTheTurn(double thetaDeg) {
    double theta = Math.toRadians(thetaDeg);
    double rise = 5 * Math.tan(theta);
    Tool v =
        new Tool(new Profile.Drawn(List.of(new Point(-5, rise), Point.ORIGIN, new Point(5, rise))));
    Chip chip = v.threadingChip(1, 0.05);
    Forces forces = Specs.of("restricted-flow", "ka=1000,mu=0.37").chipModel(v).forces(chip);
    assertThat(forces.fcN())
        .isCloseTo(1000 * chip.areaMm2() * (1 + 0.9 * theta * theta), withinPercentage(0.2));
    assertThat(forces.fpN()).isCloseTo(0.37 * forces.fcN(), withinPercentage(0.2));
  }

  @Test
  void aFreeChipOnAStraightEdgePaysNothingMore() {
    Forces forces = TITANIUM.on(Tool.nosed(0.001, 90, 60)).forces(40, 0.1);
    assertThat(forces.fcN()).isCloseTo(1000 * 4 + 86 * 40, withinPercentage(0.5));
    assertThat(forces.ffN()).isCloseTo(370 * 4 + 81 * 40, withinPercentage(0.5));
  }

  @Test
  void theForceKinksAfterOneFeedOfTravel() {
    EntryTransient entry = entry(TITANIUM.on(FACING).forces(1.5, 0.28));
    double before = entry.at(0.28).fcN() - entry.at(0.26).fcN();
    assertThat(before).isCloseTo(entry.at(0.26).fcN() - entry.at(0.24).fcN(), withinPercentage(5));
    assertThat(entry.at(0.32).fcN() - entry.at(0.30).fcN()).isBetween(0.0, 0.6 * before);
  }

  @Test
  void theEntryRunsFromZeroToTheCalibratedForces() {
    Forces steady = new Forces(700, 300, 200);
    assertThat(entry(steady).at(0).magnitudeN()).isZero();
    assertThat(entry(steady).at(3).minus(steady).magnitudeN()).isLessThan(1e-3);
  }

  @Test
  void aFlatDrillWithAFreeChipNeedsTheTextbookTorqueAndThrust() {
    Drill drill = new Drill(10, 180, 0, 0, 2);
    Drill.Load load = drill.load(new RestrictedFlow(400, 1000, 0, 0, 0, 0), 0.2, 1);
    assertThat(load.torqueNm())
        .isCloseTo(1000 * 0.2 * (100 - 4) / 8 / 1000, withinPercentage(0.01));
    assertThat(load.thrustN()).isCloseTo(400 * 0.2 * 4, withinPercentage(0.01));
  }

  @Test
  void theHalfTurnMeansAreThoseOfARotatingLip() {
    Drill.Load load = new Drill(6.8, 118, 20, 1, 1).load(TITANIUM.restrictedFlow(), 0.2, 5);
    double meanSine =
        IntStream.range(0, 1000).mapToDouble(i -> Math.sin(Math.PI * (i + 0.5) / 1000)).sum()
            / 1000;
    assertThat(load.halfTurnMeanFyN())
        .isCloseTo(meanSine * load.tangentialN(), withinPercentage(0.001));
    assertThat(load.halfTurnMeanFxN())
        .isCloseTo(meanSine * load.radialN(), withinPercentage(0.001));
  }

  @Test
  void aDrillsTorqueRisesUntilItsPointIsInAndThenStays() {
    Drill drill = new Drill(6.8, 118, 20, 1, 1);
    double full = drill.entryMm(0.2);
    List<Double> torques =
        Stream.of(0.0, 0.3, 0.6, 1.0, 2.0)
            .map(share -> drill.load(TITANIUM.restrictedFlow(), 0.2, share * full).torqueNm())
            .toList();
    assertThat(torques.subList(0, 4)).isSorted().doesNotHaveDuplicates().startsWith(0.0);
    assertThat(torques.get(4)).isCloseTo(torques.get(3), within(1e-9));
  }

  private static EntryTransient entry(Forces steady) {
    return new EntryTransient(FACING, TITANIUM.chipModel(FACING), 1.5, 0.28, steady);
  }
}
