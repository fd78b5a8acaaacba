package io.lathewatch.agent.cli.records;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.quality.records.Records;
import io.lathewatch.agent.quality.spc.ControlChart;
import io.lathewatch.agent.quality.spc.Exports;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.drivers.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints each feature's capability, or exports the bores. */
@Command(
    name = "spc",
    description = "Show each feature's capability, or export its bores as CSV or Q-DAS DFQ.",
    footer = {
      "%nExamples:",
      "  lathewatch spc lathe.toml --last 50",
      "  lathewatch spc lathe.toml --feature \"Bearing seat\" --out seat.dfq"
    })
public final class SpcCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "CONFIG", description = Flags.PLACE_HELP)
  private Path config;

  @Mixin private Output output;

  @Option(names = "--feature", paramLabel = "NAME", description = "Only this feature.")
  private @Nullable String feature;

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "Judge the last N measured sizes (default: 125).")
  private @Nullable Integer last;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Export all bores to a .csv, or all measured sizes to a .dfq.")
  private @Nullable Path out;

  @Override
  public void run() {
    if (last != null && (last < 1 || last > ControlChart.MOST_POINTS || out != null)) {
      throw new BadInputException(
          "--last must be from 1 to %d, and does not go with --out."
              .formatted(ControlChart.MOST_POINTS));
    }
    AgentPlace place = AgentPlace.of(config);
    DisplayUnits units = place.displayUnits();
    try (RecordFile file = RecordFile.toRead(place.dataFolder())) {
      Records records = new Records(file);
      if (out != null) {
        Exports.toFile(records, feature, units, ZoneId.systemDefault(), out);
        output.result(
            Map.of("file", out.toString()), people -> people.println("Written to " + out + "."));
        return;
      }
      List<ControlChart> charts =
          (feature == null ? records.features() : List.of(feature))
              .stream()
                  .map(
                      name ->
                          ControlChart.of(
                              records, name, last == null ? ControlChart.USUAL_POINTS : last))
                  .toList();
      output.result(
          Map.of("features", charts),
          people -> charts.forEach(chart -> print(chart, units, people)));
      if (charts.isEmpty()) {
        output.progress().println("No bore has been made yet.");
      }
    }
  }

  private static void print(ControlChart chart, DisplayUnits units, PrintWriter people) {
    Status.Capability gauged = chart.gauged();
    people.printf(
        "%s: %d measured%s%n",
        OneLine.of(chart.feature()),
        gauged.count(),
        gauged.meanUm() == null
            ? ""
            : units.sentence(
                ", mean %+.1f µm from %.4f mm".formatted(gauged.meanUm(), chart.targetMm())));
    index(people, "Cp", gauged.cp(), gauged.cpInterval());
    index(people, "Cpk", gauged.cpk(), gauged.cpkInterval());
    index(people, "Pp", gauged.pp(), gauged.ppInterval());
    index(people, "Ppk", gauged.ppk(), gauged.ppkInterval());
    Optional.ofNullable(gauged.note()).ifPresent(note -> people.println("  " + note));
    for (ControlChart.Point point : chart.points()) {
      point
          .breaks()
          .forEach(
              rule ->
                  people.printf(
                      "  Part %d, %s %s: %s%n",
                      point.part(), units.size(point.sizeMm()), units.sizeUnit(), rule));
    }
  }

  private static void index(
      PrintWriter people, String name, @Nullable Double value, @Nullable List<Double> interval) {
    if (value != null && interval != null) {
      people.printf(
          "  %-3s %5.2f  (95 %%: %.2f to %.2f)%n", name, value, interval.get(0), interval.get(1));
    }
  }
}
