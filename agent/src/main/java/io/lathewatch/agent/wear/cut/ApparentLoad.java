package io.lathewatch.agent.wear.cut;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.wear.LandLoad;
import io.lathewatch.mechanics.wear.LandLoadSolver;
import java.util.function.DoubleBinaryOperator;

/**
 * The load that a stretch of cutting seems to put on the flank: its thrust, less the share of Fc
 * that a sharp edge would turn into thrust. That is linear in the forces, so the model's error adds
 * to it and does not scale it.
 *
 * @param material the id of its {@link WearModel}
 * @param fitted with depth and hardness left free, which takes a model that is right
 * @param hardness the chip's Fc over the model's
 * @param thrustNPerMm the load that would double a sharp edge's ratio of thrust to Fc
 * @param edgeMm the newtons of thrust for each N/mm of load
 */
public record ApparentLoad(
    String material,
    CutConditions conditions,
    LandLoad fitted,
    Doubt doubt,
    double nPerMm,
    double apMm,
    double feedMm,
    double hardness,
    double thrustNPerMm,
    double edgeMm) {

  /**
   * A stated depth stands until the forces miss it by this, as a logarithm, and gives way at twice
   * that.
   */
  private static final double DEPTH_SLACK = 0.25;

  /**
   * The first two are one standard deviation, as a fraction.
   *
   * @param model of the predicted thrust
   * @param speed the share of that which comes from a speed that was not calibrated
   * @param depth by how much the forces miss the stated one, as a logarithm with its sign
   */
  public record Doubt(double model, double speed, double depth) {}

  /**
   * The direction in which the land presses, in the forces that both the sensor and the model have.
   */
  private record Thrust(double feedShareMm, double passiveShareMm) {
    static Thrust of(Forces measured, Prediction sharp) {
      Forces both = measured.plus(sharp.forces());
      return new Thrust(
          Double.isNaN(both.ffN()) ? 0 : sharp.edge().feedShareMm(),
          Double.isNaN(both.fpN()) ? 0 : sharp.edge().passiveShareMm());
    }

    double edgeMm() {
      return Math.hypot(feedShareMm, passiveShareMm);
    }

    double newtons(Forces forces) {
      return ((feedShareMm == 0 ? 0 : feedShareMm * forces.ffN())
              + (passiveShareMm == 0 ? 0 : passiveShareMm * forces.fpN()))
          / edgeMm();
    }

    /** A thrust near zero is no measure for anything. */
    double scaleN(Prediction sharp) {
      return Math.max(newtons(sharp.forces()), 0.1 * sharp.forces().fcN());
    }

    double doubt(Prediction sharp) {
      return newtons(sharp.sigma()) / scaleN(sharp);
    }
  }

  /**
   * Sets a measured force against the sharp one.
   *
   * @param stated the prediction at the stated depth, or at the fitted one where none is stated
   */
  public static ApparentLoad of(
      WearModel model,
      CutConditions conditions,
      double statedMm,
      double feedMm,
      Forces measured,
      LandLoad fitted,
      Prediction stated) {
    double byDirection = Math.log(fitted.apMm() / statedMm);
    double bySize = Math.log(measured.fcN() / stated.forces().fcN());
    double miss = byDirection * bySize > 0 ? Math.min(Math.abs(byDirection), Math.abs(bySize)) : 0;
    double apMm =
        statedMm
            * Math.exp(
                Math.copySign(Math.max(0, Math.min(miss, 2 * (miss - DEPTH_SLACK))), bySize));
    Prediction sharp =
        apMm == statedMm
            ? stated
            : WearModel.atSpeedOf(model.sharp(), conditions).predict(apMm, feedMm);
    Thrust thrust = Thrust.of(measured, sharp);
    double ratio = thrust.newtons(sharp.forces()) / sharp.forces().fcN();
    double frictionMm = LandLoadSolver.FRICTION * sharp.edge().lengthMm();
    double netMm = Math.max(0.3 * thrust.edgeMm(), thrust.edgeMm() - ratio * frictionMm);
    double nPerMm = (thrust.newtons(measured) - ratio * measured.fcN()) / netMm;
    double hardness = Math.max(0.1, (measured.fcN() - frictionMm * nPerMm) / sharp.forces().fcN());
    double doubt = thrust.doubt(sharp);
    double usual =
        conditions.speedMMin() == null ? doubt : thrust.doubt(model.sharp().predict(apMm, feedMm));
    return new ApparentLoad(
        model.id(),
        conditions,
        fitted,
        new Doubt(
            doubt,
            Math.sqrt(Math.max(0, doubt * doubt - usual * usual)),
            Math.copySign(miss, bySize)),
        nPerMm,
        apMm,
        feedMm,
        hardness,
        hardness * thrust.scaleN(sharp) / netMm,
        thrust.edgeMm());
  }

  /** In a material whose flank pressure is this many times that of the edge's law. */
  public ApparentLoad over(double ratio) {
    return new ApparentLoad(
        material,
        conditions,
        fitted,
        doubt,
        nPerMm / ratio,
        apMm,
        feedMm,
        hardness,
        thrustNPerMm / ratio,
        edgeMm * ratio);
  }

  /** The mean with a later stretch that has this share of the time. */
  public ApparentLoad blend(ApparentLoad later, double share) {
    DoubleBinaryOperator mean = (before, now) -> before + share * (now - before);
    return new ApparentLoad(
        material,
        later.conditions,
        later.fitted,
        later.doubt,
        mean.applyAsDouble(nPerMm, later.nPerMm),
        mean.applyAsDouble(apMm, later.apMm),
        mean.applyAsDouble(feedMm, later.feedMm),
        mean.applyAsDouble(hardness, later.hardness),
        mean.applyAsDouble(thrustNPerMm, later.thrustNPerMm),
        mean.applyAsDouble(edgeMm, later.edgeMm));
  }

  /**
   * The share of an excess that is put down to something other than wear: all up to a bound, and
   * none from a fade beyond it.
   */
  public static double excused(double excess, double bound, double fade) {
    return Math.max(0, Math.min(1, 1 - (excess - bound) / fade));
  }
}
