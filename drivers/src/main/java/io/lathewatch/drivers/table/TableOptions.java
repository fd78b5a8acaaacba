package io.lathewatch.drivers.table;

import io.lathewatch.drivers.text.DecimalMark;
import io.lathewatch.drivers.text.Quantity;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says where a table does not speak for itself.
 *
 * @param columns a column's name or number, with a minus sign in front to turn its sign
 * @param units these override the file's
 */
public record TableOptions(
    Map<Quantity, String> columns,
    Map<Quantity, String> units,
    @Nullable DecimalMark decimal,
    @Nullable String sheet) {
  public static final TableOptions NONE = new TableOptions(Map.of(), Map.of(), null, null);
}
