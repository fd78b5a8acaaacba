package io.lathewatch.bench.speed;

import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.SpeedLaw;
import io.lathewatch.mechanics.model.ForceModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Ti6Al4V at random depths, feeds and speeds: the call that the agent makes, and curved-chip
 * itself.
 */
@State(Scope.Thread)
public class LookupBenchmark {
  private static final int CUTS = 4096;
  private static final SpeedLaw SPEEDS = new SpeedLaw(20, 80, List.of(-0.1, -0.2, -0.2));

  private final Calibration calibration = withSpeeds("ti6al4v");
  private final ForceModel model = calibration.spec().on(calibration.tool());
  private final ForcePredictor table = calibration.table();
  private final Random random = new Random(1);
  private final double[] depthsMm =
      random.doubles(CUTS).map(calibration.range().apMm()::at).toArray();
  private final double[] feedsMm =
      random.doubles(CUTS).map(calibration.range().feedMm()::at).toArray();
  private final double[] speedsMMin =
      random.doubles(CUTS, SPEEDS.leastMMin(), SPEEDS.mostMMin()).toArray();
  private int cut;

  /** A shipped calibration with a usual speed law, so that its table has all three dimensions. */
  static Calibration withSpeeds(String name) {
    Calibration one = CalibrationFile.load(name, Path.of(""));
    return new Calibration(
        name,
        one.tool(),
        one.spec(),
        null,
        null,
        one.range(),
        one.uncertainty(),
        one.wear(),
        SPEEDS,
        null,
        one.basis(),
        List.of());
  }

  @Benchmark
  public Prediction lookUp() {
    cut = (cut + 1) % CUTS;
    return table.atSpeed(speedsMMin[cut]).predict(depthsMm[cut], feedsMm[cut]);
  }

  @Benchmark
  public Forces solve() {
    cut = (cut + 1) % CUTS;
    return model.forces(depthsMm[cut], feedsMm[cut]);
  }
}
