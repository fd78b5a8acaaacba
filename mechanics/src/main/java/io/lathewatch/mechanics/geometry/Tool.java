package io.lathewatch.mechanics.geometry;

import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.MechanicsException;
import java.util.stream.DoubleStream;

/**
 * A cutting tool with a flat rake face.
 *
 * @param sideRakeDeg γf, the slope of the rake face against the feed
 * @param backRakeDeg γp, its slope away from the machined surface
 * @param edgeRadiusUm the rounding of the edge, which sets the minimum chip thickness
 */
public record Tool(Profile profile, double sideRakeDeg, double backRakeDeg, double edgeRadiusUm) {
  /** Taken where no edge radius is given: a honed carbide edge. */
  public static final double USUAL_EDGE_RADIUS_UM = 25;

  /** Published largest feeds are rounded, so that much more is let through. */
  private static final double FEED_SLACK = 1.001;

  public Tool {
    Limits.within("The side rake", sideRakeDeg, -45, 45, "degrees");
    Limits.within("The back rake", backRakeDeg, -45, 45, "degrees");
    Limits.within("The edge radius", edgeRadiusUm, 0, 500, "µm");
  }

  public Tool(Profile profile) {
    this(profile, 0, 0, USUAL_EDGE_RADIUS_UM);
  }

  public static Tool nosed(double noseRadiusMm, double enteringAngleDeg, double noseAngleDeg) {
    return new Tool(new Profile.Nosed(noseRadiusMm, enteringAngleDeg, noseAngleDeg));
  }

  /** From the angles that a holder's catalogue gives: orthogonal rake γo and inclination λs. */
  public Tool rakedAsHolder(double rakeDeg, double inclinationDeg) {
    if (!(profile instanceof Profile.Nosed nosed)) {
      throw new MechanicsException(
          "Rake and inclination are measured from a straight main edge, which this tool lacks. Give side and back rake.");
    }
    double entering = Math.toRadians(nosed.enteringAngleDeg());
    double rake = Math.tan(Math.toRadians(Limits.within("The rake", rakeDeg, -45, 45, "degrees")));
    double tilt =
        Math.tan(
            Math.toRadians(Limits.within("The inclination", inclinationDeg, -45, 45, "degrees")));
    double side = Math.atan(Math.sin(entering) * rake - Math.cos(entering) * tilt);
    double back = Math.atan(Math.cos(entering) * rake + Math.sin(entering) * tilt);
    return new Tool(profile, Math.toDegrees(side), Math.toDegrees(back), edgeRadiusUm);
  }

  /** The steady chip in turning. Beyond the largest feed it is the whole groove. */
  public Chip chip(double apMm, double feedMm) {
    Limits.cut(apMm, feedMm);
    return Chip.turning(outline(), apMm, feedMm, Double.NEGATIVE_INFINITY);
  }

  /** The chip when the tool has fed {@code travelMm} past its first touch on a square shoulder. */
  public Chip entryChip(double apMm, double feedMm, double travelMm) {
    Limits.cut(apMm, feedMm);
    Limits.within("The travel into the cut", travelMm, 0, 10_000, "mm");
    Outline outline = outline();
    double top = outline.leadingAt(apMm);
    double front =
        DoubleStream.concat(Outline.joints(outline.leadingAt(0), top), DoubleStream.of(top))
            .map(place -> outline.pointAt(place).z())
            .max()
            .orElseThrow();
    return Chip.turning(outline, apMm, feedMm, front - travelMm);
  }

  /** A threading pass with radial infeed, which deepens the groove to {@code depthMm}. */
  public Chip threadingChip(double depthMm, double infeedMm) {
    Limits.within("The thread's depth", depthMm, Limits.MIN_CUT_MM, profile.deepestCutMm(), "mm");
    Limits.within("The infeed", infeedMm, Limits.MIN_CUT_MM, depthMm, "mm");
    Chip chip = Chip.plunge(outline(), depthMm, infeedMm);
    if (chip.edgeSegments(2).stream().anyMatch(piece -> piece.tangentAt(0.5).z() < -1e-9)) {
      throw new MechanicsException(
          "A flank of this tool overhangs, so it cannot cut a thread. Give a threading profile.");
    }
    return chip;
  }

  /** The feed at which successive turns stop overlapping. */
  public double largestFeedMm(double apMm) {
    return outline().widthAt(apMm);
  }

  /** Refuses a cut that this tool cannot make as a turning pass. */
  public void requireTurnable(double apMm, double feedMm) {
    Limits.cut(apMm, feedMm);
    if (apMm > profile.deepestCutMm()) {
      throw new MechanicsException(
          "A depth of %s mm runs off this tool's edge, which reaches %s mm. Take a shallower cut."
              .formatted(Limits.plain(apMm), Limits.plain(profile.deepestCutMm())));
    }
    if (feedMm > largestFeedMm(apMm) * FEED_SLACK) {
      throw new MechanicsException(
          "A feed of %s mm/rev is above the largest feed at this depth, %s mm/rev: the tool would cut a groove and leave stock between the turns. Lower the feed."
              .formatted(Limits.plain(feedMm), Limits.plain(largestFeedMm(apMm))));
    }
  }

  private Outline outline() {
    if (profile instanceof Profile.Nosed nosed) {
      return Outline.nosed(
          nosed.noseRadiusMm(),
          Math.toRadians(nosed.enteringAngleDeg()),
          Math.toRadians(nosed.trailingAngleDeg()));
    }
    if (profile instanceof Profile.Round round) {
      return Outline.nosed(round.radiusMm(), Math.PI / 2, Math.PI / 2);
    }
    return Outline.through(((Profile.Drawn) profile).points());
  }
}
