package io.lathewatch.agent.wear.growth;

import io.lathewatch.agent.wear.cut.ApparentLoad;
import java.util.HashMap;
import java.util.Map;

/**
 * For rows of a table, which may lie far apart in an edge's life: a step between two rows is wear.
 * Only the first row at a speed that was not calibrated is excused, as far as the model doubts
 * itself there.
 */
public final class SampledLoads implements LoadSorter {
  private static final double EXCUSED_SIGMAS = 2;

  /** Speeds that differ by less than about this share count as one. */
  private static final double SAME_SPEED = 0.1;

  private final Map<Long, Double> excessBySpeed = new HashMap<>();
  private double lastNPerMm;
  private double lastCalibratedNPerMm;

  @Override
  public WornLoad sort(ApparentLoad cut, double seconds, double endS) {
    Double speedMMin = cut.conditions().speedMMin();
    double excess =
        speedMMin == null || cut.doubt().speed() == 0
            ? 0
            : excessBySpeed.computeIfAbsent(
                Math.round(Math.log(speedMMin) / SAME_SPEED), speed -> excess(cut));
    double excusedNPerMm = excess * cut.thrustNPerMm();
    lastNPerMm = cut.fitted().nPerMm() - excusedNPerMm;
    lastCalibratedNPerMm = cut.doubt().speed() == 0 ? lastNPerMm : lastCalibratedNPerMm;
    return new WornLoad(lastNPerMm, cut.fitted().sigmaNPerMm(), Math.max(0, excusedNPerMm), false);
  }

  /** Only wear that was seen at a calibrated speed outlasts a row that shows less. */
  private double excess(ApparentLoad cut) {
    double seenNPerMm = cut.fitted().nPerMm();
    double wornNPerMm = Math.min(lastNPerMm, Math.max(seenNPerMm, lastCalibratedNPerMm));
    double excess = (seenNPerMm - wornNPerMm) / cut.thrustNPerMm();
    double bound = EXCUSED_SIGMAS * cut.doubt().speed();
    return excess * ApparentLoad.excused(Math.abs(excess), bound, bound);
  }

  @Override
  public void cutEnded() {}

  @Override
  public boolean inUsualSteel() {
    return true;
  }

  @Override
  public ContinuousLoads.State state() {
    return ContinuousLoads.State.NEW;
  }
}
