package io.lathewatch.agent.quality.records;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.PendingFile;
import io.lathewatch.drivers.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a search found, as the JSON of the command has them.
 *
 * @param record null unless one part is meant
 * @param file where the record was written
 */
public record FoundParts(
    List<PartSummary> parts, @Nullable PartRecord record, @Nullable String file) {
  /** The part with this number, else those that the text names, else the last ones. */
  public static FoundParts of(Records records, @Nullable Long number, @Nullable String text) {
    List<Part> parts =
        number != null
            ? List.of(records.record(number).part())
            : text == null ? records.latest(Records.MOST_FOUND) : records.find(text.strip());
    if (parts.isEmpty()) {
      throw new BadInputException(
          (text == null
                  ? "No part has a record yet."
                  : "No part has the serial, number, order or batch " + TextFile.quote(text) + ".")
              + records.caveat());
    }
    PartRecord record = parts.size() == 1 ? records.record(parts.get(0).id()) : null;
    return new FoundParts(PartSummary.of(records, parts), record, null);
  }

  /** Writes the record of the one part as a page. */
  public FoundParts writtenTo(Path target, Function<PartRecord, String> sheet) {
    if (record == null) {
      throw new BadInputException(
          "A record is of one part. Choose one with --number: "
              + parts.stream().map(part -> "" + part.part()).collect(Collectors.joining(", "))
              + ".");
    }
    PendingFile.write(target, sheet.apply(record));
    return new FoundParts(parts, record, target.toString());
  }
}
