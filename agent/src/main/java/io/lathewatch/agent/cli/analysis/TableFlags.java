package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.calibrate.TestCuts;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.table.CutTable;
import io.lathewatch.drivers.table.OrthogonalRow;
import io.lathewatch.drivers.table.TableOptions;
import io.lathewatch.drivers.text.DecimalMark;
import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Quantity;
import io.lathewatch.drivers.text.TextFile;
import io.lathewatch.mechanics.MeasuredCut;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that reads a table of cuts. */
final class TableFlags {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"--column", "--columns"},
      split = ",",
      paramLabel = "WHAT=NAME",
      description =
          "The name or number of the column for ap, feed, fc, ff, fp, vc, edge or vb, as in"
              + " fc=Fz,ff=-Fx. A minus turns the sign.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--unit",
      split = ",",
      paramLabel = "WHAT=UNIT",
      description = "A column's unit, where the table gives none or a wrong one: fc=kN,ap=inch.")
  private Map<String, String> units = new LinkedHashMap<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where a number like 1,234 leaves it open.")
  private @Nullable DecimalMark decimal;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an xlsx workbook.")
  private @Nullable String sheet;

  /** Says on standard error what it assumed or left out. */
  List<MeasuredCut> read(Path table) {
    return CutTable.read(table, options(CutTable.QUANTITIES), this::note).stream()
        .map(TestCuts::measured)
        .toList();
  }

  List<OrthogonalRow> readOrthogonal(Path table) {
    return CutTable.readOrthogonal(table, options(CutTable.ORTHOGONAL_QUANTITIES), this::note);
  }

  private TableOptions options(List<Quantity> known) {
    return new TableOptions(
        byQuantity("--column", columns, known), byQuantity("--unit", units, known), decimal, sheet);
  }

  private void note(String note) {
    command.commandLine().getErr().println("Note: " + note);
  }

  private static Map<Quantity, String> byQuantity(
      String flag, Map<String, String> typed, List<Quantity> known) {
    Map<Quantity, String> values = new EnumMap<>(Quantity.class);
    typed.forEach((name, value) -> values.put(quantity(flag, name, known), value.strip()));
    return values;
  }

  private static Quantity quantity(String flag, String name, List<Quantity> known) {
    String fault = "%s: %s is not one of %s.".formatted(flag, TextFile.quote(name), known);
    return known.stream()
        .filter(quantity -> quantity.names(Heading.of(name)))
        .findFirst()
        .orElseThrow(() -> new BadInputException(fault));
  }
}
