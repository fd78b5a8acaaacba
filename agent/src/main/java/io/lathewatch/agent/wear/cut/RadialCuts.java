package io.lathewatch.agent.wear.cut;

import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.wear.LandLoadSolver;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Picks what shows wear in the cuts of a facing or grooving tool. Towards the centre the speed
 * falls and the thrust rises, as if the edge wore, and the agent is not told the diameter. So each
 * cut is judged once, by its entry.
 *
 * <p>A later peck enters at a smaller diameter, and a widening plunge with a part of the edge. Both
 * show in the chip's own force, which wear leaves alone: a lower speed raises it, and a narrower
 * chip lowers it. Such cuts count only as cutting time.
 */
public final class RadialCuts {
  /** Plunges with less air between them are in one workpiece. */
  private static final double ONE_PART_S = 3;

  /** From the first of those, the chip's force may rise or fall by this, as a logarithm. */
  private static final double MOST_RISE = 0.02;

  private static final double MOST_FALL = 0.1;

  /** A chip this much smaller than another is narrower, and not just in a softer part. */
  private static final double NARROWER = 0.15;

  /** If none of so many parts is cut as the earlier ones were, the work has changed. */
  private static final int MOST_PARTS_UNJUDGED = 6;

  /** So has it after this much cutting in what seems to be one part. */
  private static final double LONGEST_UNJUDGED_S = 60;

  /** The force grows with the feed to about this power in any metal: 1 − mc. */
  private static final double FEED_POWER = 0.77;

  /**
   * A cut as the monitor is to see it.
   *
   * @param telling whether it shows the wear
   */
  public record Entry(Forces forces, CutConditions conditions, boolean telling) {}

  /** The chip is the logarithm of its force, at a feed of 1 mm and for each stated mm of width. */
  private record Plunge(double chip, CutConditions conditions) {}

  private final Operation operation;
  private @Nullable CutConditions atEntry;
  private @Nullable Plunge full;
  private boolean fullInThisPart;
  private double lastChip;
  private double lastEndS = Double.NEGATIVE_INFINITY;
  private int partsUnjudged;
  private double unjudgedS;

  public RadialCuts(Operation operation) {
    this.operation = operation;
  }

  /** Gives it as one that moves no estimate. */
  public Window window(Window window, CutConditions conditions) {
    atEntry = atEntry == null ? conditions : atEntry;
    return new Window(window.startS(), window.endS(), againstTheFeed(window.mean()), false);
  }

  /** A job's diameter is that of the entry, so it gives the speed only with the rpm of then. */
  public Entry cutEnded(CutSummary cut, CutConditions whole) {
    Double speedMMin = atEntry == null ? null : atEntry.speedMMin();
    CutConditions conditions = speedMMin == null ? whole : whole.atSpeed(speedMMin);
    atEntry = null;
    Forces forces = againstTheFeed(cut.first());
    double chip = chip(forces, conditions);
    if (Math.abs(cut.startS() - lastEndS) > ONE_PART_S) {
      fullInThisPart = false;
      partsUnjudged++;
    }
    lastEndS = cut.endS();
    if (operation == Operation.FACING || !cut.usable() || !Double.isFinite(chip)) {
      return new Entry(forces, conditions, cut.usable());
    }
    Plunge like = fullPlungeLike(new Plunge(chip, conditions));
    lastChip = chip;
    if (like == null) {
      unjudgedS += cut.endS() - cut.startS();
      return new Entry(forces, conditions, false);
    }
    full = like;
    fullInThisPart = true;
    partsUnjudged = 0;
    unjudgedS = 0;
    return new Entry(forces, conditions.atSpeed(like.conditions().speedMMin()), true);
  }

  /** This part's first full plunge, which may be this one. Null if this is slower or narrower. */
  private @Nullable Plunge fullPlungeLike(Plunge now) {
    if (full == null
        || !full.conditions().material().equals(now.conditions().material())
        || partsUnjudged > MOST_PARTS_UNJUDGED
        || unjudgedS > LONGEST_UNJUDGED_S) {
      return now;
    }
    double rise = now.chip() - full.chip();
    if (!fullInThisPart) {
      return rise > -NARROWER ? now : null;
    }
    if (rise > NARROWER && now.chip() - lastChip > NARROWER) {
      return now;
    }
    return rise > -MOST_FALL && rise < MOST_RISE ? full : null;
  }

  private static double chip(Forces forces, CutConditions conditions) {
    double feedMm = Objects.requireNonNullElse(conditions.feedMm(), 1.0);
    double widthMm = Objects.requireNonNullElse(conditions.apMm(), 1.0);
    double chipN = forces.fcN() - LandLoadSolver.FRICTION * forces.ffN();
    return Math.log(chipN / widthMm / Math.pow(feedMm, FEED_POWER));
  }

  /**
   * Ff opposes the feed, inwards or outwards, whatever sign the sensor gives it. All thrust on a
   * straight edge is Ff, also in a groove in the face.
   */
  private Forces againstTheFeed(Forces forces) {
    if (operation == Operation.FACING) {
      return new Forces(forces.fcN(), Math.abs(forces.ffN()), forces.fpN());
    }
    double acrossN = Double.isNaN(forces.fpN()) ? 0 : forces.fpN();
    return new Forces(forces.fcN(), Math.hypot(forces.ffN(), acrossN), Double.NaN);
  }
}
