package io.lathewatch.agent.replay;

import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.mechanics.Forces;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a recording holds. Times count from its first frame.
 *
 * @param frames the rows read, without {@code framesLost} in gaps
 * @param firstTimeS the time that the file itself gives to its first frame
 * @param channels how Fc, Ff and Fp were made from the file's channels
 * @param warnings findings that would not have triggered a reaction
 * @param notes sentences on what was assumed or left out
 */
public record ReplayResult(
    String file,
    double sampleRateHz,
    long frames,
    long framesLost,
    double firstTimeS,
    String channels,
    List<Cut> cuts,
    List<Found> alarms,
    List<Found> warnings,
    List<String> notes) {

  /**
   * Steady means, net of zero.
   *
   * @param predicted for a sharp edge; null, like {@code vbUm}, where wear was not judged
   */
  public record Cut(
      double startS,
      double endS,
      double fcN,
      double ffN,
      double fpN,
      boolean usable,
      List<String> defects,
      @Nullable Forces predicted,
      @Nullable Double vbUm) {}

  public record Found(
      AlarmKind kind, double timeS, String cause, String evidence, String nextStep) {}

  double durationS() {
    return (frames + framesLost) / sampleRateHz;
  }
}
