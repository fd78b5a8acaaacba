package io.lathewatch.agent.compensation;

import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far one tool falls short of the programmed diameter, and what it has learned of that. */
final class SizeModel {
  /** Thermal growth and whatever else moves the tip from one bore to the next. */
  private static final double DRIFT_UM_PER_BORE = 0.5;

  /** How well an indexed insert repeats, on diameter. */
  private static final double NEW_EDGE_SIGMA_UM = 25;

  private static final double EXCESS_WEIGHT = 0.3;
  private static final Forces UNIT_LOAD = new Forces(1, 1, 1);

  /**
   * What is kept across restarts.
   *
   * @param barUm the config's deflection under a unit load; with another bar, learning starts anew
   * @param excessUm measured less predicted deflection in recent passes: mostly wear
   * @param creep from the second pass to the third
   * @param doubtedUm how far off the last reading was, if it was refused
   * @param offsetsUm of the last finished bore's passes
   */
  record Memory(
      double barUm,
      SizeEstimate estimate,
      int gaugings,
      double excessUm,
      Creep creep,
      @Nullable Double doubtedUm,
      List<Double> offsetsUm) {}

  private final CompensatedTool tool;
  private SizeEstimate estimate = SizeEstimate.untaught();
  private int gaugings;
  private double excessUm;
  private Creep creep = Creep.NONE;
  private @Nullable Double doubtedUm;
  private List<Double> offsetsUm = List.of();

  SizeModel(CompensatedTool tool, @Nullable Memory saved) {
    this.tool = tool;
    if (saved != null && Math.abs(saved.barUm() - deflectionUm(UNIT_LOAD)) < 1e-9) {
      estimate = saved.estimate();
      gaugings = saved.gaugings();
      excessUm = saved.excessUm();
      creep = saved.creep();
      doubtedUm = saved.doubtedUm();
      offsetsUm = saved.offsetsUm();
    }
  }

  Memory memory() {
    return new Memory(
        deflectionUm(UNIT_LOAD), estimate, gaugings, excessUm, creep, doubtedUm, offsetsUm);
  }

  CompensatedTool tool() {
    return tool;
  }

  CompensationSettings settings() {
    return tool.settings();
  }

  SizeEstimate estimate() {
    return estimate;
  }

  boolean taught() {
    return gaugings > 0;
  }

  /** The diameter that a usable pass has left, by its force. */
  Diameter left(Pass pass) {
    return pass.programmed().plus(onDiameter(-estimate.shortfallUm(causes(pass))));
  }

  /** The diameter at the exit less that at the entry. */
  double taperUm(Pass pass) {
    return onDiameter(-estimate.complianceFactor() * deflectionUm(pass.riseAlongPass())).um();
  }

  double sigmaUm(Pass pass) {
    return estimate.sigmaUm(causes(pass));
  }

  /** What must be added to the programmed diameter for a cut that is to be this deep. */
  DiameterOffset allowance(double apMm, double feedMm, double vbUm) {
    double deflectionUm = sharpDeflectionUm(apMm, feedMm) + excessUm;
    return onDiameter(
        estimate.shortfallUm(new SizeEstimate.Causes(deflectionUm, recessionUm(vbUm))));
  }

  /** The depth really cut when this depth is programmed. */
  double realDepthMm(double programmedMm, double feedMm, double vbUm) {
    double depthMm = programmedMm;
    for (int step = 0; step < 20; step++) {
      double lostMm = settings().side().sign() * allowance(depthMm, feedMm, vbUm).mm() / 2;
      depthMm = (depthMm + programmedMm - lostMm) / 2;
    }
    return depthMm;
  }

  void measured(Pass pass) {
    double sharpUm = sharpDeflectionUm(pass.apMm(), pass.request().feedMmRev());
    excessUm += EXCESS_WEIGHT * (deflectionUm(pass.force()) - sharpUm - excessUm);
  }

  /**
   * How much further the third pass will fall short than the second. The method takes that as zero,
   * but the third is a little deeper, and the edge a little more worn.
   */
  DiameterOffset beyondSecond(Pass second, Diameter target) {
    return onDiameter(
        deeperUm(second, settings().side().depthMm(second.result(), target)) + creep.um());
  }

  private double deeperUm(Pass second, double thirdMm) {
    double feedMm = second.request().feedMmRev();
    double sharpUm = sharpDeflectionUm(thirdMm, feedMm) - sharpDeflectionUm(second.apMm(), feedMm);
    return estimate.complianceFactor()
        * (sharpUm + Math.max(0, excessUm) * longerEdge(second.apMm(), thirdMm, feedMm));
  }

  /** By what fraction a wear land pushes harder in the deeper cut, where more of it is engaged. */
  private double longerEdge(double fromMm, double toMm, double feedMm) {
    ForcePredictor model = tool.model();
    if (model == null || fromMm <= 0 || toMm <= 0) {
      return 0;
    }
    double beforeMm = model.predict(fromMm, feedMm).edge().passiveShareMm();
    return beforeMm > 0 ? model.predict(toMm, feedMm).edge().passiveShareMm() / beforeMm - 1 : 0;
  }

  private void learnCreep(Pass second, Pass third) {
    double grownUm = estimate.shortfallUm(causes(third)) - estimate.shortfallUm(causes(second));
    creep =
        creep.with(
            grownUm
                - deeperUm(
                    second, settings().side().depthMm(second.result(), third.request().target())));
  }

  void finished(List<Pass> passes) {
    if (passes.size() == 3 && passes.get(2).isUsable()) {
      learnCreep(passes.get(1), passes.get(2));
    }
    offsetsUm = passes.stream().map(pass -> pass.offset().um()).toList();
    estimate = estimate.unsettled(DRIFT_UM_PER_BORE);
  }

  void newEdge() {
    estimate = estimate.unsettled(NEW_EDGE_SIGMA_UM);
    excessUm = 0;
  }

  /** The last bore's offset for this pass, if that bore had as many passes. */
  @Nullable DiameterOffset usualOffset(MailboxRequest request) {
    return offsetsUm.size() == request.passes()
        ? DiameterOffset.ofUm(offsetsUm.get(request.pass() - 1))
        : null;
  }

  DiameterOffset lastFinishingOffset() {
    return DiameterOffset.ofUm(offsetsUm.isEmpty() ? 0 : offsetsUm.get(offsetsUm.size() - 1));
  }

  void learn(Pass pass, Diameter reading, double tipMovedUm) {
    double shortfallUm = settings().side().sign() * pass.programmed().minus(reading).um();
    estimate =
        estimate.unsettled(tipMovedUm).gauged(causes(pass), shortfallUm, settings().gaugeSigmaUm());
    gaugings++;
    doubtedUm = null;
  }

  /** Takes back a reading that was learned when the estimate was this. */
  void unlearn(SizeEstimate before) {
    estimate = before;
  }

  void doubt(double surpriseUm) {
    doubtedUm = surpriseUm;
  }

  @Nullable Double doubtedUm() {
    return doubtedUm;
  }

  private SizeEstimate.Causes causes(Pass pass) {
    return new SizeEstimate.Causes(deflectionUm(pass.force()), recessionUm(pass.vbUm()));
  }

  private double sharpDeflectionUm(double apMm, double feedMm) {
    ForcePredictor model = tool.model();
    return model == null || apMm <= 0 ? 0 : deflectionUm(model.predict(apMm, feedMm).forces());
  }

  private double deflectionUm(Forces forces) {
    return 2000 * settings().bar().radialDeflectionMm(forces);
  }

  private double recessionUm(double vbUm) {
    return 2 * vbUm * Math.tan(Math.toRadians(settings().clearanceDeg()));
  }

  private DiameterOffset onDiameter(double intoTheWorkUm) {
    return DiameterOffset.ofUm(settings().side().sign() * intoTheWorkUm);
  }
}
