package io.lathewatch.agent.core.settings;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.agent.signal.stream.ToolSignal;
import io.lathewatch.agent.steering.SteeringSettings;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.mechanics.calibration.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * One tool of the machine file.
 *
 * @param widthMm of a grooving insert; null for any other
 */
public record ToolSettings(
    int number,
    String name,
    @Nullable Calibration calibration,
    WearSettings wear,
    @Nullable CompensationSettings compensation,
    ToolSignal signal,
    SteeringSettings steering,
    @Nullable Double widthMm) {
  public Operation operation() {
    return signal.operation();
  }
}
