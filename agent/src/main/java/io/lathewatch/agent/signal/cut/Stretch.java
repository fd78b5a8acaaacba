package io.lathewatch.agent.signal.cut;

import io.lathewatch.agent.signal.cut.zero.Zero;
import io.lathewatch.agent.signal.stream.ForceHistory;
import io.lathewatch.agent.signal.stream.MachineMotion;
import io.lathewatch.agent.signal.stream.Vectors;
import io.lathewatch.mechanics.Forces;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A time under load: a whole cut, or the part of one between feed holds. */
final class Stretch {
  /** Left out of the steady mean at each end, at the least. */
  private static final double MARGIN_S = 0.5;

  /** Of a short cut, this share is left out, and the same share gives the taper. */
  static final double MARGIN_SHARE = 0.25;

  /** However slow its ends, the middle third of a cut counts as steady. */
  private static final double CLIMB_SHARE = 1 / 3.0;

  /** The entry is measured by this age, while the history still holds it. */
  private static final double ENTRY_DUE_S = 15;

  /** Levels near an end are compared over this, which averages a few revolutions. */
  private static final double SPAN_S = 0.25;

  /** The means that give the taper are at most this long. */
  private static final double END_MEAN_S = 1;

  /** The slowest entry or exit that is looked through. */
  private static final double LONGEST_RAMP_S = 4;

  /** A force under this share of the mean near an end is a light touch, and not yet the cut. */
  private static final double TOUCH_SHARE = 0.2;

  /** Growth from one span to the next by this factor means that the force is still climbing. */
  private static final double CLIMBING = 1.04;

  /** A mean of the force, zero included, and the span that it covers. */
  record Mean(Forces level, double fromS, double toS) {
    double spanS() {
      return toS - fromS;
    }

    double middleS() {
      return (fromS + toS) / 2;
    }

    Forces net(Zero.Line zero) {
      return level.minus(zero.at(middleS()));
    }
  }

  /** The start and the end are where the force passes half of its level near by. */
  record Measured(double startS, double endS, Mean steady, Mean first, Mean last) {
    Measured startingAt(double timeS) {
      return new Measured(timeS, endS, steady, first, last);
    }
  }

  private record Entry(double startS, Mean first, Forces impulse) {}

  private final ForceHistory history;
  private final MachineMotion motion;
  private final Forces zero;
  private final double contactS;
  private @Nullable Entry entry;

  Stretch(ForceHistory history, MachineMotion motion, Forces zero, double contactS) {
    this.history = history;
    this.motion = motion;
    this.zero = zero;
    this.contactS = contactS;
  }

  void step() {
    if (entry == null && ageS() >= ENTRY_DUE_S) {
      entry = measureEntry(history.nowS());
    }
  }

  double ageS() {
    return history.nowS() - contactS;
  }

  Measured end(double lastLoadedS) {
    double leftS = Math.max(lastLoadedS, contactS + history.stepS());
    double endS = halfForceS(leftS, -1, leftS - contactS);
    Entry in =
        entry != null && entry.first().toS() < endS - 2 * MARGIN_S ? entry : measureEntry(endS);
    double fromS = in.first().fromS();
    double untrimmedS = endS - marginS(endS, -1, endS - in.startS());
    double spanS = motion.wholeRevolutionsS(Math.max(untrimmedS - fromS, history.stepS()));
    double toS = Math.min(fromS + spanS, history.nowS());
    Forces level =
        fromS >= history.oldestS()
            ? history.mean(fromS, toS)
            : history.impulse(toS).minus(in.impulse()).times(1 / (toS - fromS));
    Mean last = mean(toS - endMeanS(spanS), toS);
    return new Measured(
        in.startS(), Math.max(endS, in.startS()), new Mean(level, fromS, toS), in.first(), last);
  }

  private Entry measureEntry(double endS) {
    double startS = halfForceS(contactS, 1, endS - contactS);
    double fromS = startS + marginS(startS, 1, endS - startS);
    double steadyS = endS - fromS - Math.min(MARGIN_S, MARGIN_SHARE * (endS - startS));
    return new Entry(startS, mean(fromS, fromS + endMeanS(steadyS)), history.impulse(fromS));
  }

  private double endMeanS(double steadyS) {
    return motion.wholeRevolutionsS(
        Math.max(history.stepS(), Math.min(END_MEAN_S, MARGIN_SHARE * steadyS)));
  }

  private Mean mean(double fromS, double toS) {
    return new Mean(history.mean(fromS, toS), fromS, toS);
  }

  /** Walks inwards from an end: forwards for an {@code inwards} of 1, backwards for -1. */
  private double halfForceS(double edgeS, int inwards, double lengthS) {
    double reachS = Math.min(lengthS, LONGEST_RAMP_S);
    double levelN = firstPlateauN(edgeS, inwards, reachS);
    double stepS = history.stepS();
    int steps = 0;
    while (steps * stepS < reachS
        && forceN(edgeS + inwards * steps * stepS, inwards * stepS) < levelN / 2) {
      steps++;
    }
    return edgeS + inwards * steps * stepS;
  }

  /** Where the force first stops climbing, a light touch before the cut left aside. */
  private double firstPlateauN(double edgeS, int inwards, double reachS) {
    double[] levelsN = new double[Math.max(2, (int) (reachS / SPAN_S))];
    double spanS = inwards * reachS / levelsN.length;
    Arrays.setAll(levelsN, span -> forceN(edgeS + span * spanS, spanS));
    double touchN = TOUCH_SHARE * Arrays.stream(levelsN).average().orElseThrow();
    int span = 0;
    while (span + 1 < levelsN.length
        && (levelsN[span] < touchN || levelsN[span + 1] > CLIMBING * levelsN[span])) {
      span++;
    }
    return levelsN[span];
  }

  /** The least margin, and more for as long as the force still climbs towards the middle. */
  private double marginS(double edgeS, int inwards, double lengthS) {
    double marginS = Math.max(0, Math.min(MARGIN_S, MARGIN_SHARE * lengthS));
    double spanS = Math.max(motion.wholeRevolutionsS(SPAN_S), motion.revolutionS());
    while (marginS + spanS <= Math.min(CLIMB_SHARE * lengthS, LONGEST_RAMP_S)) {
      double hereS = edgeS + inwards * marginS;
      if (forceN(hereS + inwards * spanS, inwards * spanS)
          <= CLIMBING * forceN(hereS, inwards * spanS)) {
        break;
      }
      marginS += spanS;
    }
    return marginS;
  }

  private double forceN(double fromS, double signedSpanS) {
    double toS = fromS + signedSpanS;
    return Vectors.distanceN(history.mean(Math.min(fromS, toS), Math.max(fromS, toS)), zero);
  }
}
