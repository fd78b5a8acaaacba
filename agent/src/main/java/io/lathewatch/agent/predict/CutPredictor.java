package io.lathewatch.agent.predict;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.calibration.Basis;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.SpeedLaw;
import io.lathewatch.mechanics.deflection.Compliance;
import io.lathewatch.mechanics.deflection.DeflectedCut;
import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.ChipModel;
import io.lathewatch.mechanics.model.Drill;
import io.lathewatch.mechanics.model.EdgeRounding;
import io.lathewatch.mechanics.model.EntryTransient;
import io.lathewatch.mechanics.model.ForceModel;
import io.lathewatch.mechanics.model.ModelSpec;
import io.lathewatch.mechanics.model.RakedEdge;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works out each kind of cut that {@code predict} offers.
 *
 * @param calibration null where the forces come from coefficients alone
 * @param vcMMin NaN for the middle speed
 * @param rakeFace null for the tool's own flat face
 */
record CutPredictor(
    Tool tool,
    ModelSpec spec,
    @Nullable Calibration calibration,
    double vcMMin,
    @Nullable RakedEdge rakeFace) {
  CutPredictor(Tool tool, ModelSpec spec, @Nullable Calibration calibration, double vcMMin) {
    this(tool, spec, calibration, vcMMin, null);
  }

  PredictedPoint turning(double apMm, double feedMm, @Nullable Compliance bar) {
    PredictedPoint point = start(apMm, feedMm);
    boolean bends =
        bar != null && !Double.isNaN(bar.radialDeflectionMm(model().forces(apMm, feedMm)));
    DeflectedCut cut = bar != null && bends ? DeflectedCut.solve(model(), bar, apMm, feedMm) : null;
    double realApMm = cut == null ? apMm : cut.apMm();
    point.put("_n", cut == null ? model().forces(apMm, feedMm) : cut.forces());
    if (calibration != null) {
      point.put("_sigma_n", calibration.atSpeed(vcMMin).predict(realApMm, feedMm).sigma());
    }
    if (bar != null) {
      double deflectionMm = cut == null ? Double.NaN : cut.deflectionMm();
      point
          .put("real_ap_mm", cut == null ? Double.NaN : realApMm)
          .put("radial_deflection_um", 1000 * deflectionMm);
      point.put("diameter_error_um", 2000 * deflectionMm);
    }
    if (bar != null && !bends) {
      point.warn(
          "The deflection needs a force that was not measured. The forces are those at the programmed depth.");
    }
    return judged(withChip(point, tool.chip(realApMm, feedMm)), realApMm, feedMm);
  }

  PredictedPoint entry(double apMm, double feedMm, double travelMm) {
    PredictedPoint point = start(apMm, feedMm).put("travel_mm", travelMm);
    Forces steady = model().forces(apMm, feedMm);
    point.put("_n", new EntryTransient(tool, chipModel(), apMm, feedMm, steady).at(travelMm));
    return judged(withChip(point, tool.entryChip(apMm, feedMm, travelMm)), apMm, feedMm);
  }

  PredictedPoint threading(double depthMm, double infeedMm) {
    Chip chip = tool.threadingChip(depthMm, infeedMm);
    PredictedPoint point = new PredictedPoint().put("ap_mm", depthMm).put("infeed_mm", infeedMm);
    Forces forces = chipModel().forces(chip);
    point.put("_n", calibration == null ? forces : calibration.uncertainty().masked(forces));
    if (calibration != null && calibration.guide() != null) {
      point.outOfRange(
          "The calibration was made in turning. Only its "
              + spec.kind()
              + " coefficients are used.");
    } else if (calibration != null && !calibration.range().contains(depthMm, infeedMm)) {
      point.outOfRange(
          "The depth and infeed are outside the calibrated range, " + calibration.range() + ".");
    }
    return withBasis(withChip(point, chip));
  }

  static PredictedPoint drilling(
      Drill drill, ModelSpec spec, double feedMm, @Nullable Double travelMm) {
    double reachedMm = Objects.requireNonNullElse(travelMm, drill.entryMm(feedMm));
    Drill.Load load = drill.load(spec.restrictedFlow(), feedMm, reachedMm);
    PredictedPoint point = new PredictedPoint().put("feed_mm", feedMm).put("travel_mm", reachedMm);
    point.put("thrust_n", load.thrustN()).put("torque_nm", load.torqueNm());
    point.put("lip_tangential_n", load.tangentialN()).put("lip_radial_n", load.radialN());
    point
        .put("half_turn_mean_fx_n", load.halfTurnMeanFxN())
        .put("half_turn_mean_fy_n", load.halfTurnMeanFyN());
    point.put("chip_radius_mm", load.chipRadiusMm());
    point.warn(
        "The thrust leaves out the chisel edge. Its authors found this model's feed force off by up to four times.");
    return point;
  }

  private ChipModel chipModel() {
    return rakeFace == null ? spec.chipModel(tool) : rakeFace.model(spec.restrictedFlow());
  }

  private ForceModel model() {
    if (rakeFace != null) {
      return (apMm, feedMm) -> chipModel().forces(tool.chip(apMm, feedMm));
    }
    return calibration == null ? spec.on(tool) : calibration.model(vcMMin);
  }

  /** A calibration answers for any cut, as it does in the daemon, and flags what is doubtful. */
  private PredictedPoint start(double apMm, double feedMm) {
    Limits.cut(apMm, feedMm);
    PredictedPoint point = new PredictedPoint().put("ap_mm", apMm).put("feed_mm", feedMm);
    try {
      tool.requireTurnable(apMm, feedMm);
    } catch (MechanicsException e) {
      if (calibration == null) {
        throw e;
      }
      point.outOfRange(String.valueOf(e.getMessage()));
    }
    return point;
  }

  private static PredictedPoint withChip(PredictedPoint point, Chip chip) {
    return point
        .put("chip_area_mm2", chip.areaMm2())
        .put("engaged_edge_mm", chip.engagedEdge().lengthMm());
  }

  private PredictedPoint judged(PredictedPoint point, double apMm, double feedMm) {
    if (calibration == null) {
      EdgeRounding.of(tool, model(), apMm, feedMm)
          .ploughingWarning(tool.chip(apMm, feedMm))
          .ifPresent(point::warn);
      return point;
    }
    Prediction there = calibration.atSpeed(vcMMin).predict(apMm, feedMm);
    if (!calibration.predict(apMm, feedMm).inRange() && !there.inRange()) {
      point.outOfRange(
          "The cut is outside the calibrated range, "
              + calibration.range()
              + ", so the forces are extrapolated.");
    }
    judgeSpeed(point, calibration, there.inRange());
    calibration.ploughingWarning(apMm, feedMm).ifPresent(point::warn);
    return withBasis(point);
  }

  private void judgeSpeed(PredictedPoint point, Calibration known, boolean inRange) {
    SpeedLaw speed = known.speed();
    double middleMMin = known.middleSpeedMMin();
    if (vcMMin > 0 || (speed != null && speed.varies())) {
      point.put("vc_m_min", vcMMin > 0 ? vcMMin : middleMMin);
    }
    if (vcMMin > 0 && Double.isNaN(middleMMin)) {
      point.outOfRange(
          "The calibration does not say at what speed it was made, so the speed changes nothing. Calibrate again with a column vc_m_min.");
    } else if (vcMMin > 0 && speed != null && !speed.contains(vcMMin) && !inRange) {
      point.outOfRange("The speed is outside the calibrated " + speed + ", so σ is wider.");
    }
  }

  private PredictedPoint withBasis(PredictedPoint point) {
    if (calibration != null && calibration.basis() == Basis.OTHER_TOOL) {
      point.outOfRange(ofAnotherTool(spec));
    } else if (calibration != null && calibration.basis() == Basis.MATERIAL) {
      int cuts = calibration.learned().size();
      point.warn(
          calibration.source()
              + (cuts == 0
                  ? ", with no test cut. Expect errors as large as σ."
                  : ", narrowed by " + cuts + (cuts == 1 ? " cut." : " different cuts.")));
    }
    return point;
  }

  static String ofAnotherTool(ModelSpec spec) {
    return "The calibration was made with another tool. Only its "
        + spec.kind()
        + " coefficients are used.";
  }
}
