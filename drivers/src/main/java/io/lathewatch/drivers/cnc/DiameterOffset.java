package io.lathewatch.drivers.cnc;

/** A difference of diameters. A positive offset makes the machined diameter larger. */
public record DiameterOffset(double mm) {
  public static final DiameterOffset ZERO = new DiameterOffset(0);

  public static DiameterOffset ofUm(double um) {
    return new DiameterOffset(um / 1000);
  }

  public double um() {
    return mm * 1000;
  }
}
