package io.lathewatch.mechanics.geometry;

import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.MechanicsException;
import java.util.List;

/** The shape of a cutting edge in the reference plane, as the holder presents it. */
public sealed interface Profile {
  /** The depth at which the cut runs off the edge. */
  double deepestCutMm();

  /**
   * Two straight flanks and a nose.
   *
   * @param enteringAngleDeg κr, between the main edge and the feed
   * @param noseAngleDeg ε, between the two flanks
   */
  record Nosed(double noseRadiusMm, double enteringAngleDeg, double noseAngleDeg)
      implements Profile {
    public Nosed {
      Limits.within("The nose radius", noseRadiusMm, 0.0001, 100, "mm");
      Limits.within("The entering angle", enteringAngleDeg, 1, 170, "degrees");
      Limits.within("The nose angle", noseAngleDeg, 1, 179, "degrees");
      if (enteringAngleDeg + noseAngleDeg > 180 + 1e-9) {
        throw new MechanicsException(
            "An entering angle of %s and a nose angle of %s add up to more than 180 degrees, so the trailing edge would dig into the finished surface. Check both angles."
                .formatted(Limits.plain(enteringAngleDeg), Limits.plain(noseAngleDeg)));
      }
    }

    /** A threading tooth. Flank angles are to the radial line: 30 and 30 for a metric thread. */
    public static Nosed thread(double rootRadiusMm, double leadingDeg, double trailingDeg) {
      Limits.within("The leading flank angle", leadingDeg, 0, 80, "degrees");
      Limits.within("The trailing flank angle", trailingDeg, 0, 80, "degrees");
      return new Nosed(rootRadiusMm, 90 - leadingDeg, leadingDeg + trailingDeg);
    }

    /** The depth at which the straight main edge begins. */
    public double noseHeightMm() {
      return noseRadiusMm * (1 - Math.cos(Math.toRadians(enteringAngleDeg)));
    }

    double trailingAngleDeg() {
      double angle = 180 - enteringAngleDeg - noseAngleDeg;
      return angle < 1e-9 ? 0 : angle;
    }

    @Override
    public double deepestCutMm() {
      return Limits.MAX_DEPTH_MM;
    }
  }

  /** A round insert. */
  record Round(double radiusMm) implements Profile {
    public Round {
      Limits.within("The radius of a round insert", radiusMm, 0.01, 100, "mm");
    }

    @Override
    public double deepestCutMm() {
      return radiusMm;
    }
  }

  /** One tooth, as points from the trailing flank, through the tip, to the leading flank. */
  record Drawn(List<Point> points) implements Profile {
    public Drawn {
      points = DrawnPoints.checked(points);
    }

    @Override
    public double deepestCutMm() {
      return points.get(points.size() - 1).x();
    }
  }
}
