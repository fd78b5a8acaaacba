package io.lathewatch.agent.quality.spc;

import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.quality.records.BoreRecord;
import io.lathewatch.agent.quality.records.Part;
import io.lathewatch.agent.quality.records.Records;
import io.lathewatch.agent.quality.records.Sizing;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.CsvOutput;
import io.lathewatch.drivers.text.PendingFile;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The records for other programs. Each export streams, and covers all features or one. */
public final class Exports {
  private static final List<String> COLUMNS =
      List.of(
          "bore",
          "part",
          "serial",
          "order",
          "batch",
          "ended",
          "feature",
          "finished",
          "low_mm",
          "high_mm",
          "measured_mm",
          "estimated_mm",
          "estimate_sigma_um",
          "verdict",
          "tool",
          "edge",
          "vb_um",
          "alarms");

  /** Q-DAS programs expect it. A letter that it lacks becomes '?'. */
  private static final Charset DFQ_TEXT = Charset.forName("windows-1252");

  private static final DateTimeFormatter DFQ_TIME =
      DateTimeFormatter.ofPattern("dd.MM.yyyy/HH:mm:ss", Locale.ROOT);

  /** About a nanometre, as the records keep a size. */
  private static final int INCH_DECIMALS = 7;

  private static final int THOU_DECIMALS = 3;

  private Exports() {}

  /** The file's ending chooses the format. */
  public static void toFile(
      Records records, @Nullable String feature, DisplayUnits units, ZoneId zone, Path target) {
    String name = target.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(".dfq")) {
      throw new BadInputException(
          target + ": end the name with .csv or .dfq, to choose the format.");
    }
    try (PendingFile file = new PendingFile(target)) {
      if (name.endsWith(".csv")) {
        csv(records, feature, units, file.bytes());
      } else {
        dfq(records, feature, units, zone, file.bytes());
      }
      file.commit();
    }
  }

  /** A row for each bore. A measured and an estimated size never share a column. */
  public static void csv(
      Records records, @Nullable String feature, DisplayUnits units, OutputStream to) {
    List<String> features = features(records, feature);
    PrintWriter out = new PrintWriter(to, false, StandardCharsets.UTF_8);
    // Without the byte order mark, Excel misreads µ and Ø.
    out.print('\uFEFF');
    CsvOutput csv = new CsvOutput(out);
    csv.row(
        COLUMNS.stream()
            .map(column -> units == DisplayUnits.MM ? column : inInches(column))
            .toList());
    records.forEach(
        made -> {
          if (features.contains(made.bore().sizing().feature())) {
            row(csv, made.part(), made.bore(), units);
          }
        });
    finish(out);
  }

  private static String inInches(String column) {
    return column.replaceFirst("_mm$", "_in").replaceFirst("_um$", "_thou");
  }

  private static @Nullable Double size(@Nullable Double mm, DisplayUnits units) {
    return mm == null ? null : units.value(mm, INCH_DECIMALS);
  }

  private static @Nullable Double fine(@Nullable Double um, DisplayUnits units) {
    return um == null ? null : units.value(um, THOU_DECIMALS);
  }

  private static void row(CsvOutput csv, Part part, BoreRecord bore, DisplayUnits units) {
    Sizing sizing = bore.sizing();
    List<Double> limits = sizing.limitsMm();
    Long endedMs = bore.making().endedMs();
    csv.row(
        bore.id(),
        part.id(),
        part.serial(),
        part.order(),
        part.batch(),
        endedMs == null ? null : Instant.ofEpochSecond(endedMs / 1000),
        sizing.feature(),
        sizing.finished(),
        limits == null ? null : size(limits.get(0), units),
        limits == null ? null : size(limits.get(1), units),
        size(sizing.measuredMm(), units),
        size(sizing.estimatedMm(), units),
        fine(sizing.sigmaUm(), units),
        sizing.verdict(),
        bore.tool(),
        bore.making().edge(),
        fine(bore.making().vbUm(), units),
        bore.acts().stream().filter(act -> act.alarm() != null).count());
  }

  /** Q-DAS text with the measured sizes alone, under the limits of each feature's last bore. */
  public static void dfq(
      Records records, @Nullable String feature, DisplayUnits units, ZoneId zone, OutputStream to) {
    List<String> features = features(records, feature);
    PrintWriter out = new PrintWriter(to, false, DFQ_TEXT);
    String machine = records.latest(1).stream().map(Part::machine).findFirst().orElse("");
    field(out, "K0100", "" + features.size(), 5);
    field(out, "K1001/1", machine, 30);
    field(out, "K1002/1", "Diameters cut on " + machine, 80);
    List<Feature> latest = new ArrayList<>();
    for (String name : features) {
      latest.add(ControlChart.feature(records.lastOf(name)));
      describe(out, latest.size(), latest.get(latest.size() - 1), units);
    }
    records.forEach(
        made -> {
          BoreRecord bore = made.bore();
          int index = features.indexOf(bore.sizing().feature());
          if (index >= 0 && latest.get(index).meantBy(bore.tool(), bore.sizing().targetMm())) {
            value(out, index + 1, made, units, zone);
          }
        });
    finish(out);
  }

  private static void describe(PrintWriter out, int index, Feature feature, DisplayUnits units) {
    field(out, "K2001/" + index, "" + index, 20);
    field(out, "K2002/" + index, feature.name(), 80);
    number(out, "K2101/" + index, feature.targetMm(), units);
    SizeLimits limits = feature.limits();
    if (limits != null) {
      number(out, "K2110/" + index, limits.lowMm(), units);
      number(out, "K2111/" + index, limits.highMm(), units);
    }
    field(out, "K2142/" + index, units.toString(), 20);
  }

  private static void value(
      PrintWriter out, int index, Records.Made made, DisplayUnits units, ZoneId zone) {
    Double measuredMm = made.bore().sizing().measuredMm();
    Long endedMs = made.bore().making().endedMs();
    if (measuredMm == null) {
      return;
    }
    number(out, "K0001/" + index, measuredMm, units);
    if (endedMs != null) {
      field(out, "K0004/" + index, DFQ_TIME.format(Instant.ofEpochMilli(endedMs).atZone(zone)), 20);
    }
    if (made.part().batch() != null) {
      field(out, "K0006/" + index, made.part().batch(), 14);
    }
    field(out, "K0014/" + index, made.part().title(), 40);
  }

  private static void number(PrintWriter out, String key, double mm, DisplayUnits units) {
    field(out, key, BigDecimal.valueOf(units.value(mm, INCH_DECIMALS)).toPlainString(), 22);
  }

  /** Control codes part the lines and fields of this format, so none of a user's gets through. */
  private static void field(PrintWriter out, String key, String text, int longest) {
    String plain = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    out.print(key + " " + plain.substring(0, Math.min(longest, plain.length())) + "\r\n");
  }

  private static List<String> features(Records records, @Nullable String one) {
    return one == null ? records.features() : List.of(records.lastOf(one).sizing().feature());
  }

  private static void finish(PrintWriter out) {
    if (out.checkError()) {
      throw new BadInputException(
          "The export was cut short: its reader has gone, or its disk is full.");
    }
  }
}
