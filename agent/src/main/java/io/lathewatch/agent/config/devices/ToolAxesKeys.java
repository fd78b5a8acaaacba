package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.agent.signal.stream.ToolAxes;
import io.lathewatch.drivers.dynamometer.SensorMapping;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.mechanics.Forces;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** A tool's own {@code fc}, {@code ff} and {@code fp}, or its {@code matrix}. */
public final class ToolAxesKeys {
  private static final double ROUNDING = 1e-9;

  private ToolAxesKeys() {}

  public static ToolAxes read(Section tool, ChannelMapping mapping, Operation operation) {
    String key = Stream.of("matrix", "fc", "ff", "fp").filter(tool::has).findFirst().orElse("");
    if (key.isEmpty()) {
      return operation.radial() ? ToolAxes.RADIAL : ToolAxes.AS_SENSOR;
    }
    if (!(mapping instanceof SensorMapping sensor)) {
      tool.fault(key, "needs a [sensor] table that says what the axes are.");
      return ToolAxes.AS_SENSOR;
    }
    List<List<Double>> rows = MappingKeys.toolMatrix(tool, sensor.channels());
    return tool.faulty() ? ToolAxes.AS_SENSOR : relative(tool, key, of(rows), of(sensor.matrix()));
  }

  private static ToolAxes relative(Section tool, String key, RealMatrix own, RealMatrix sensor) {
    RealMatrix turn = own.multiply(new SingularValueDecomposition(sensor).getSolver().getInverse());
    if (turn.multiply(sensor).subtract(own).getFrobeniusNorm() > Math.sqrt(ROUNDING)) {
      tool.fault(key, "and its fellows use an axis that [sensor] leaves out. Map it there too.");
    }
    turn.mapToSelf(
        share -> Math.abs(share - Math.rint(share)) < ROUNDING ? Math.rint(share) + 0.0 : share);
    return new ToolAxes(row(turn, 0), row(turn, 1), row(turn, 2));
  }

  private static Forces row(RealMatrix matrix, int row) {
    return new Forces(matrix.getEntry(row, 0), matrix.getEntry(row, 1), matrix.getEntry(row, 2));
  }

  private static RealMatrix of(List<List<Double>> rows) {
    return MatrixUtils.createRealMatrix(
        rows.stream()
            .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new));
  }
}
