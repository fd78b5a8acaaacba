package io.lathewatch.mechanics.model;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Point;

/**
 * A flat rake face, and the oblique cut that it makes with each flow direction (Hajdu, Astarloa and
 * Dombovari, arXiv:2111.00795, eq. 1 and 8 to 13).
 */
final class RakeFace {
  /**
   * The local oblique cut, with Stabler's rule for the chip flow angle.
   *
   * @param normal the force on the tool from one newton that presses on the face
   * @param friction the force on the tool from one newton along the chip's flow
   */
  record Oblique(double rakeRad, double inclinationRad, Forces normal, Forces friction) {
    Forces load(double frictionN, double normalN) {
      return friction.times(frictionN).plus(normal.times(normalN));
    }
  }

  private final double normalSide;
  private final double normalBack;

  RakeFace(double sideRakeDeg, double backRakeDeg) {
    double side = Math.tan(Math.toRadians(sideRakeDeg));
    double back = Math.tan(Math.toRadians(backRakeDeg));
    double length = Math.sqrt(1 + side * side + back * back);
    normalSide = side / length;
    normalBack = back / length;
  }

  /** The cut where the chip leaves along a unit vector of the reference plane. */
  Oblique along(Point flow) {
    double cosFlow = -flow.z();
    double sinFlow = flow.x();
    double sinRake = normalBack * sinFlow + normalSide * cosFlow;
    double cosRake = Math.sqrt(1 - sinRake * sinRake);
    double sinTilt = (normalSide * sinFlow - normalBack * cosFlow) / cosRake;
    double cosTilt = Math.sqrt(1 - sinTilt * sinTilt);
    return new Oblique(
        Math.asin(sinRake),
        Math.asin(sinTilt),
        onTool(flow, cosTilt * cosRake, sinTilt * cosRake, -sinRake),
        onTool(
            flow,
            cosTilt * cosTilt * sinRake + sinTilt * sinTilt,
            sinTilt * cosTilt * (sinRake - 1),
            cosRake * cosTilt));
  }

  /** How far below the tip the face lies at a point, along the cutting speed. */
  double dropMm(Point point) {
    double upright = Math.sqrt(1 - normalSide * normalSide - normalBack * normalBack);
    return (normalBack * point.x() - normalSide * point.z()) / upright;
  }

  private static Forces onTool(Point flow, double tangential, double axial, double radial) {
    return new Forces(
        tangential, -radial * flow.z() - axial * flow.x(), radial * flow.x() - axial * flow.z());
  }
}
