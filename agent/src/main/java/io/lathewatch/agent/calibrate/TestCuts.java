package io.lathewatch.agent.calibrate;

import io.lathewatch.drivers.table.CutRow;
import io.lathewatch.drivers.table.OrthogonalRow;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.calibration.OrthogonalCut;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a user's table into the cuts that the models take. */
public final class TestCuts {
  private TestCuts() {}

  public static MeasuredCut measured(CutRow row) {
    Forces forces = new Forces(row.fcN(), row.ffN(), row.fpN());
    return new MeasuredCut(row.apMm(), row.feedMm(), forces, row.vcMMin(), row.edge(), row.vbUm());
  }

  /** The rake is for a row that gives none. */
  static OrthogonalCut orthogonal(OrthogonalRow row, @Nullable Double rakeDeg) {
    Double rake = row.rakeDeg() == null ? rakeDeg : row.rakeDeg();
    if (rake == null) {
      throw new MechanicsException(
          "The rake of the tests is not given. Add --test-rake DEG, or a column rake_deg.");
    }
    return new OrthogonalCut(
        measured(row.cut()), rake, Objects.requireNonNullElse(row.chipMm(), Double.NaN));
  }

  /** The mean of the rows that give one, else the usual. */
  public static double edgeRadiusUm(List<OrthogonalRow> rows) {
    return 1000
        * rows.stream()
            .map(OrthogonalRow::edgeRadiusMm)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .average()
            .orElse(Tool.USUAL_EDGE_RADIUS_UM / 1000);
  }
}
