package io.lathewatch.mechanics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.Specs;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases of Hajdu et al., with values from an independent calculation. */
class ObliqueModelTest {
  private static final String UNIT = "kuc=1,kvc=1";
  private static final Tool EXAMPLE = Tool.nosed(0.2, 60, 60);

  @ParameterizedTest
  @CsvSource({"colwell, 0.720, 0.694, 0.0005", "curved-chip, 0.762, 0.595, 0.02"})
  void theFrictionForceOnTheDcmwInsert(String model, double ff, double fp, double tolerance) {
    Forces forces =
        Specs.of(model, UNIT).on(Tool.nosed(0.4, 62.5, 55)).forces(0.8, 0.2).times(1 / 0.15916);
    assertThat(forces.fcN()).isCloseTo(1, within(1e-4));
    assertThat(forces.ffN()).isCloseTo(ff, within(tolerance));
    assertThat(forces.fpN()).isCloseTo(fp, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "colwell, 1.3856, 0, 1.000, 0.0005", "curved-chip, 1.3856, 0, 0.764, 0.02",
    "colwell, 0.6928, 0.371, 0.642, 0.0005", "curved-chip, 0.6928, 0.343, 0.543, 0.02",
  })
  void theFirstExample(String model, double feedMm, double ff, double fp, double tolerance) {
    Forces forces = Specs.of(model, UNIT).on(EXAMPLE).forces(1, feedMm).times(1 / 0.8040);
    assertThat(forces.ffN()).isCloseTo(ff, within(tolerance));
    assertThat(forces.fpN()).isCloseTo(fp, within(tolerance));
  }

  @Test
  void aFinerMeshMovesTheCurvedChipByUnderAHundredth() {
    RakeFace flat = new RakeFace(0, 0);
    CuttingLaw law = CuttingLaw.read(new Coefficients(Specs.of("curved-chip", UNIT)));
    Chip chip = EXAMPLE.chip(1, 0.6928);
    Forces usual = new ObliqueModel(new CurvedChip(flat), law, flat).forces(chip);
    Forces fine = new ObliqueModel(new CurvedChip(flat, 48, 30), law, flat).forces(chip);
    assertThat(fine.minus(usual).magnitudeN() / chip.areaMm2()).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 21.46, 739.7, 2091.2", "-7.5, 5, 19.26, 708.9, 2444.4"})
  void orthogonalDataOfTi6Al4VBecomeObliqueCoefficients(
      double rakeDeg, double tiltDeg, double shearDeg, double kuc, double kvc) {
    OrthogonalData data = OrthogonalData.read(new Coefficients(Specs.of("colwell", Specs.TI6AL4V)));
    CuttingLaw.Pressures pressures =
        data.at(() -> 0.1, Math.toRadians(rakeDeg), Math.toRadians(tiltDeg));
    assertThat(Math.toDegrees(data.shearAngleRad(0.1, Math.toRadians(rakeDeg))))
        .isCloseTo(shearDeg, within(0.005));
    assertThat(pressures.kuc()).isCloseTo(kuc, within(0.05));
    assertThat(pressures.kvc()).isCloseTo(kvc, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"colwell", "young", "curved-chip", "restricted-flow"})
  void anOrthogonalCutResolvesAsInMerchantsCircle(String model) {
    Tool raked = new Tool(new Profile.Nosed(0.001, 90, 60), 10, 0, 25);
    Forces forces = Specs.of(model, "kuc=400,kvc=1000").on(raked).forces(40, 0.1);
    double rake = Math.toRadians(10);
    assertThat(forces.fcN())
        .isCloseTo(4 * (1000 * Math.cos(rake) + 400 * Math.sin(rake)), withinPercentage(1));
    assertThat(forces.ffN())
        .isCloseTo(4 * (400 * Math.cos(rake) - 1000 * Math.sin(rake)), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"colwell", "young", "curved-chip"})
  void theLawsOfAisi1045SeeTheTrueThicknessOnAStraightEdge(String model) {
    Forces forces =
        Specs.of(model, "kuc=691.6,kuc_exp=-0.534,kvc=1204.3,kvc_exp=-0.384")
            .on(Tool.nosed(0.01, 60, 60))
            .forces(30, 0.1);
    double h = 0.1 * Math.sin(Math.PI / 3);
    assertThat(forces.fcN()).isCloseTo(3 * 1204.3 * Math.pow(h, -0.384), withinPercentage(1));
    assertThat(Math.hypot(forces.ffN(), forces.fpN()))
        .isCloseTo(3 * 691.6 * Math.pow(h, -0.534), withinPercentage(1));
  }

  @Test
  void aSymmetricThreadHasNoFeedForce() {
    Tool metric = new Tool(Profile.Nosed.thread(0.1, 30, 30));
    for (String model : List.of("colwell", "young", "curved-chip", "restricted-flow")) {
      Forces forces =
          Specs.of(model, Specs.AL7075).chipModel(metric).forces(metric.threadingChip(0.6, 0.1));
      assertThat(Math.abs(forces.ffN())).as(model).isLessThan(0.01 * forces.fpN());
    }
  }

  @Test
  void edgeForcesFollowTheEngagedLengthAndItsChord() {
    Forces forces =
        Specs.of("young", "kuc=0,kvc=0,kue=87,kve=15")
            .on(Tool.nosed(0.4, 62.5, 55))
            .forces(0.8, 0.2);
    double feedMarkMm = 0.4 - Math.sqrt(0.4 * 0.4 - 0.1 * 0.1);
    assertThat(forces.fcN()).isCloseTo(15 * 1.1966, withinPercentage(0.01));
    assertThat(forces.ffN()).isCloseTo(87 * (0.8 - feedMarkMm), withinPercentage(0.01));
  }

  @Test
  void fpLevelsOffAboveTheNoseRadius() {
    ForceModel young = Specs.of("young", Specs.AL7075).on(Tool.nosed(0.4, 91, 60));
    double atRadius = young.forces(0.4, 0.1).fpN();
    assertThat(young.forces(0.1, 0.1).fpN()).isLessThan(0.7 * atRadius);
    assertThat(young.forces(1.2, 0.1).fpN()).isCloseTo(atRadius, withinPercentage(5));
  }

  @Test
  void theLeadAngleFactorTurnsTheFrictionForce() {
    Forces turned =
        new LeadAngleFactor(0.5, 0.25).turned(new Forces(100, 10, 10 * Math.sqrt(3)), 1);
    assertThat(turned.minus(new Forces(100, Math.sqrt(200), Math.sqrt(200))).magnitudeN())
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "colwell | kuc=1 | needs the coefficient kvc",
            "colwell | kuc=1,kvc=1,km=2 | has no use for km",
        "young | kuc=1,kvc=-1 | kvc must be from 0", "merchant | kuc=1 | Choose from kienzle",
      })
  void wrongCoefficientsAreNamed(String model, String coefficients, String words) {
    assertThatThrownBy(() -> Specs.of(model, coefficients).on(EXAMPLE))
        .isInstanceOf(MechanicsException.class)
        .hasMessageContaining(words);
  }
}
