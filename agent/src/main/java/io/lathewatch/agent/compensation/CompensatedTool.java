package io.lathewatch.agent.compensation;

import io.lathewatch.mechanics.ForcePredictor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tool whose passes get offsets.
 *
 * @param model null where the tool has no calibration
 */
public record CompensatedTool(
    int number,
    CompensationSettings settings,
    @Nullable ForcePredictor model,
    Ploughing ploughing) {

  /** Warns of a cut too thin for the edge's rounding. */
  public interface Ploughing {
    Ploughing UNKNOWN = (apMm, feedMm) -> Optional.empty();

    Optional<String> warning(double apMm, double feedMm);
  }
}
