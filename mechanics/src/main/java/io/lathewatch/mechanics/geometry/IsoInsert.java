package io.lathewatch.mechanics.geometry;

/**
 * What the metric code of an indexable insert (ISO 1832) says about its outline.
 *
 * @param noseAngleDeg zero for a round insert
 * @param sizeMm the length of the edge, or the diameter of a round insert
 */
public record IsoInsert(double noseAngleDeg, double sizeMm, double noseRadiusMm) {
  /** Reads an ISO or an ANSI code, as {@link InsertCode#parse} does. */
  public static IsoInsert parse(String code) {
    return InsertCode.parse(code).outline();
  }

  public boolean round() {
    return noseAngleDeg == 0;
  }

  /** The insert in a holder. A round insert looks the same at any entering angle. */
  public Profile heldAt(double enteringAngleDeg) {
    return round()
        ? new Profile.Round(noseRadiusMm)
        : new Profile.Nosed(noseRadiusMm, enteringAngleDeg, noseAngleDeg);
  }
}
