package io.lathewatch.drivers.cnc;

/** The diameter of a bore or a shaft. */
public record Diameter(double mm) {
  public Diameter plus(DiameterOffset offset) {
    return new Diameter(mm + offset.mm());
  }

  public DiameterOffset minus(Diameter other) {
    return new DiameterOffset(mm - other.mm);
  }
}
