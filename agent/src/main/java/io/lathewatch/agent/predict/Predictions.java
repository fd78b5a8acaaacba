package io.lathewatch.agent.predict;

import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.SpeedLaw;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.Drill;
import io.lathewatch.mechanics.model.ModelSpec;
import io.lathewatch.mechanics.model.RakedEdge;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to predict: each is given what is known of the tool and the material. */
public final class Predictions {
  private Predictions() {}

  public static List<PredictedPoint> fromCoefficients(Tool tool, ModelSpec spec, Cuts cuts) {
    return cuts.by(new CutPredictor(tool, spec, null, Double.NaN));
  }

  /** With no speeds, at the calibration's middle one. */
  public static List<PredictedPoint> fromCalibration(
      Calibration calibration, @Nullable Sweep speeds, Cuts cuts) {
    ModelSpec spec = calibration.material();
    List<Double> speedsMMin =
        speeds == null
            ? List.of(Double.NaN)
            : speeds.values().stream().map(SpeedLaw::checked).toList();
    return speedsMMin.stream()
        .flatMap(
            vc -> cuts.by(new CutPredictor(calibration.tool(), spec, calibration, vc)).stream())
        .toList();
  }

  public static List<PredictedPoint> onRakeFace(
      RakedEdge edge, double edgeRadiusUm, ModelSpec spec, Cuts cuts) {
    return cuts.by(new CutPredictor(edge.tool(edgeRadiusUm), spec, null, Double.NaN, edge));
  }

  /** With no travels, for lips that are fully in. */
  public static List<PredictedPoint> drilling(
      Drill drill, ModelSpec spec, Sweep feeds, @Nullable Sweep travels) {
    return feeds.values().stream()
        .flatMap(
            feed ->
                travels == null
                    ? Stream.of(CutPredictor.drilling(drill, spec, feed, null))
                    : travels.values().stream()
                        .map(mm -> CutPredictor.drilling(drill, spec, feed, mm)))
        .toList();
  }

  /** Marks points whose coefficients were taken from another tool's calibration, if they were. */
  public static List<PredictedPoint> carriedOver(
      List<PredictedPoint> points, @Nullable Calibration from) {
    if (from != null) {
      points.forEach(point -> point.outOfRange(CutPredictor.ofAnotherTool(from.spec())));
    }
    return points;
  }
}
