package io.lathewatch.agent.cli.records;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.agent.quality.records.BoreRecord;
import io.lathewatch.agent.quality.records.Conformity;
import io.lathewatch.agent.quality.records.FoundParts;
import io.lathewatch.agent.quality.records.PartSheet;
import io.lathewatch.agent.quality.records.PartSummary;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.quality.records.Records;
import io.lathewatch.agent.quality.records.Sizing;
import io.lathewatch.agent.service.OneLine;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds parts, and writes the record of one. */
@Command(
    name = "part",
    description = "Find a part, and write its record as one HTML file.",
    footer = {
      "%nExamples:",
      "  lathewatch part lathe.toml PO-2291",
      "  lathewatch part lathe.toml SN-0412 --out SN-0412.html"
    })
public final class PartCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "CONFIG", description = Flags.PLACE_HELP)
  private Path config;

  @Mixin private Output output;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PART",
      description = "A serial, a part's number, an order or a batch (default: the last parts).")
  private @Nullable String text;

  @Option(
      names = "--number",
      paramLabel = "N",
      description = "The part with this number, in place of PART.")
  private @Nullable Long number;

  @Option(names = "--out", paramLabel = "FILE.html", description = "Write the part's record here.")
  private @Nullable Path out;

  @Override
  public void run() {
    OutputKind.PAGE.require(out);
    if (out != null) {
      Overwriting.allowIf(
          out, "only a part record is replaced", old -> old.contains("<title>Part record"));
    }
    AgentPlace place = AgentPlace.of(config);
    DisplayUnits units = place.displayUnits();
    try (RecordFile file = RecordFile.toRead(place.dataFolder())) {
      Flags.require(number == null || text == null, "Give PART or --number, but not both.");
      FoundParts parts = FoundParts.of(new Records(file), number, text);
      ZonedDateTime now = ZonedDateTime.now(ZoneId.systemDefault());
      FoundParts found =
          out == null ? parts : parts.writtenTo(out, record -> PartSheet.html(record, units, now));
      output.result(found, people -> print(found, units, people));
    }
  }

  private static void print(FoundParts found, DisplayUnits units, PrintWriter people) {
    for (PartSummary part : found.parts()) {
      people.println(
          OneLine.of(
              "Part "
                  + part.part()
                  + field("serial", part.serial())
                  + field("order", part.order())
                  + field("batch", part.batch())
                  + ": "
                  + part.result()));
    }
    for (BoreRecord bore :
        found.record() == null ? List.<BoreRecord>of() : found.record().standing()) {
      Sizing size = bore.sizing();

      people.println(
          OneLine.of(
              "  %s: %s. %s".formatted(size.feature(), size(size, units), Conformity.of(size))));
    }
    if (found.file() != null) {
      people.println("The record is in " + found.file() + ".");
    } else if (found.parts().size() == Records.MOST_FOUND) {
      people.println(
          "These are the newest %d. 'lathewatch spc --out FILE.csv' exports all."
              .formatted(Records.MOST_FOUND));
    }
  }

  private static String size(Sizing size, DisplayUnits units) {
    if (size.measuredMm() != null) {
      return "%s %s, measured".formatted(units.size(size.measuredMm()), units.sizeUnit());
    }
    return size.estimatedMm() == null
        ? "size not known"
        : units.sentence("%.4f mm, estimated".formatted(size.estimatedMm()));
  }

  private static String field(String name, @Nullable String value) {
    return value == null ? "" : ", " + name + " " + value;
  }
}
