package io.lathewatch.agent.signal.stream;

import java.util.OptionalDouble;

/**
 * What a {@code [[tool]]} table says of the signal. An empty limit is that of {@code [signal]}.
 *
 * @param axes how this tool sits, compared with the mapping of {@code [sensor]}
 */
public record ToolSignal(
    OptionalDouble overloadN, OptionalDouble collisionN, ToolAxes axes, Operation operation) {
  public static final ToolSignal DEFAULT =
      new ToolSignal(
          OptionalDouble.empty(), OptionalDouble.empty(), ToolAxes.AS_SENSOR, Operation.TURNING);
}
