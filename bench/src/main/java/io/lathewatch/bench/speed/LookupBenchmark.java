package io.lathewatch.bench.speed;

import io.lathewatch.agent.config.CalibrationFile;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.LookupTable;
import io.lathewatch.mechanics.model.ForceModel;
import java.nio.file.Path;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The forces of Ti6Al4V at random cuts in range, from the table and from curved-chip itself. */
@State(Scope.Thread)
public class LookupBenchmark {
  private static final int CUTS = 4096;

  private final Calibration calibration = CalibrationFile.load("ti6al4v", Path.of(""));
  private final ForceModel model = calibration.model();
  private final LookupTable table = calibration.table();
  private final Random random = new Random(1);
  private final double[] depthsMm =
      random.doubles(CUTS).map(calibration.range().apMm()::at).toArray();
  private final double[] feedsMm =
      random.doubles(CUTS).map(calibration.range().feedMm()::at).toArray();
  private final double[] forcesN = new double[3];
  private int cut;

  @Benchmark
  public double[] lookUp() {
    cut = (cut + 1) % CUTS;
    table.forcesInto(depthsMm[cut], feedsMm[cut], forcesN);
    return forcesN;
  }

  @Benchmark
  public Forces solve() {
    cut = (cut + 1) % CUTS;
    return model.forces(depthsMm[cut], feedsMm[cut]);
  }
}
