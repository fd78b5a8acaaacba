package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Limits;
import org.locationtech.jts.geom.Coordinate;

/** A depth and a feed. */
public record CutSize(double apMm, double feedMm) {
  public CutSize {
    Limits.cut(apMm, feedMm);
  }

  Coordinate inLogs() {
    return new Coordinate(Math.log(apMm), Math.log(feedMm));
  }
}
