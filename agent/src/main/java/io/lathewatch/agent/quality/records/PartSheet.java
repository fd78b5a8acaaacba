package io.lathewatch.agent.quality.records;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.report.HtmlReport;
import io.lathewatch.agent.service.Resources;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part's record as one HTML file for A4, or in inches for US Letter. It loads nothing, and runs
 * nothing.
 */
public final class PartSheet {
  private static final String STYLE =
      Resources.text("/io/lathewatch/agent/quality/records/sheet.css").replace("\r", "");

  /** What a content security policy must allow for the sheet's style. */
  public static final String STYLE_SOURCE = HtmlReport.allowing(STYLE);

  private static final String NONE = "–";
  private static final String UNKNOWN = "not recorded";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final StringBuilder html = new StringBuilder();
  private final PartRecord record;
  private final DisplayUnits units;
  private final ZonedDateTime now;

  private PartSheet(PartRecord record, DisplayUnits units, ZonedDateTime now) {
    this.record = record;
    this.units = units;
    this.now = now;
  }

  public static String html(PartRecord record, DisplayUnits units, ZonedDateTime now) {
    PartSheet sheet = new PartSheet(record, units, now);
    sheet.head();
    sheet.results();
    sheet.passes();
    sheet.tools();
    sheet.events();
    sheet.foot();
    return sheet.html.toString();
  }

  private void head() {
    Part part = record.part();
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src %s">
        <style>%s</style>
        """
            .formatted(STYLE_SOURCE, STYLE));
    add("<title>Part record %s</title>", part.title());
    add("<body class='%s'>", units);
    Conformity worst = Conformity.of(record);
    add("<header><div><small>Part record</small><h1>%s</h1></div>", part.title());
    add("<p class='result %s'>%s</p></header>", worst.level(), worst);
    if (!record.intact()) {
      add("<p class='result alarm'>%s</p>", "This record has been altered since it was written.");
    }
    if (record.loss() != null) {
      add("<p class='result warn'>This record may be incomplete. %s</p>", record.loss());
    }
    String programs =
        record.bores().stream()
            .map(bore -> bore.sizing().program())
            .filter(name -> !name.isEmpty())
            .distinct()
            .collect(Collectors.joining(", "));
    facts(
        "Serial",
        part.serial(),
        "Order",
        part.order(),
        "Batch",
        part.batch(),
        "Machine",
        part.machine() + ", part no. " + part.id(),
        "NC program",
        programs.isEmpty() ? null : programs,
        "Made",
        time(part.madeMs()));
  }

  private void results() {
    html.append("<h2>Diameters</h2>\n<table class='sizes'>");
    row(
        "th",
        "Feature",
        "Limits, " + units.sizeUnit(),
        "Size, " + units.sizeUnit(),
        "Basis",
        "Place within limits",
        "Result");
    for (BoreRecord bore : record.standing()) {
      Sizing sizing = bore.sizing();
      List<Double> limits = sizing.limitsMm();
      Double sizeMm = sizing.measuredMm() == null ? sizing.estimatedMm() : sizing.measuredMm();
      boolean measured = sizing.measuredMm() != null;
      add("<tr><td><b>%s</b>", sizing.feature());
      limits(limits);
      add("<td class='size %s'>%s", measured ? "measured" : "estimated", size(sizing));
      add(
          "<td>%s<br><small>%s</small>",
          measured ? "Measured" : sizeMm == null ? "Not known" : "Estimated", certainty(sizing));
      html.append("<td>")
          .append(limits == null || sizeMm == null ? "" : scale(limits, sizeMm, sizing));
      Conformity result = Conformity.of(sizing);
      add(
          "<td><b class='%s'>%s</b><br><small>%s</small>",
          result.level(), result, units.sentence(sizing.reason()));
    }
    html.append("</table>\n");
    add(
        "<p class='note'>%s</p>",
        "A measured size (◆) is a gauge's reading, or the mean of readings along the feature. An estimated size (○) is"
            + " worked out from the cutting force and from other parts' readings; that feature was not measured."
            + " ± is two standard deviations, about 95 %; for a measured size it is what was set for the gauge."
            + " Only diameters cut under lathewatch are listed."
            + (units == DisplayUnits.INCH ? " A thou is 0.001 in." : ""));
  }

  /** The larger above the smaller, and with the same decimals. */
  private void limits(@Nullable List<Double> limitsMm) {
    if (limitsMm == null) {
      add("<td>%s", NONE);
      return;
    }
    BigDecimal low = new BigDecimal(units.size(limitsMm.get(0)));
    BigDecimal high = new BigDecimal(units.size(limitsMm.get(1)));
    int decimals = Math.max(low.scale(), high.scale());
    add("<td>%s<br>%s", high.setScale(decimals), low.setScale(decimals));
  }

  private String size(Sizing sizing) {
    return sizing.measuredMm() == null ? mm(sizing.estimatedMm()) : units.size(sizing.measuredMm());
  }

  private String certainty(Sizing sizing) {
    boolean measured = sizing.measuredMm() != null;
    Double sigmaUm = measured ? sizing.gaugeSigmaUm() : sizing.sigmaUm();
    return sigmaUm == null
        ? ""
        : "± %s %s".formatted(units.figure(2 * sigmaUm, 1), units.fineUnit());
  }

  /** The limits lie at 25 and 95 of 120. */
  private static String scale(List<Double> limits, double sizeMm, Sizing sizing) {
    boolean measured = sizing.measuredMm() != null;
    double perMm = 70 / (limits.get(1) - limits.get(0));
    double x = Math.max(4, Math.min(116, 25 + (sizeMm - limits.get(0)) * perMm));
    double reach =
        Objects.requireNonNullElse(measured ? sizing.gaugeSigmaUm() : sizing.sigmaUm(), 0.0)
            * perMm
            / 500;
    return String.format(
        Locale.ROOT,
        "<svg viewBox='0 0 120 20' aria-hidden='true'><path class='zone' d='M25 3h70v14H25z'/>"
            + "<path d='M25 1v18M95 1v18M%.1f 10H%.1f'/>"
            + (measured
                ? "<path class='solid' d='M%.1f 6l4 4-4 4-4-4z'/>"
                : "<circle cx='%.1f' cy='10' r='3.5'/>")
            + "</svg>",
        x - reach,
        x + reach,
        x);
  }

  private void passes() {
    html.append("<h2>Passes</h2>\n<table>");
    row(
        "th",
        "Feature, edge and flank wear",
        "Pass",
        "Nominal, " + units.sizeUnit(),
        "Offset given, " + units.fineUnit(),
        "Applied, " + units.fineUnit(),
        "Readings, " + units.sizeUnit());
    record.bores().forEach(this::making);
    html.append("</table>\n");
  }

  /** Once for each tool, however many of the features it made. */
  private void tools() {
    html.append("<h2>Tools</h2>\n<table class='tools'>");
    row("th", "Tool", "Force calibration", "Bores");
    Map<List<String>, List<String>> bores = new LinkedHashMap<>();
    for (BoreRecord bore : record.bores()) {
      BoreRecord.Making making = bore.making();
      String tool = "T" + bore.tool() + (making.toolName() == null ? "" : ", " + making.toolName());
      bores
          .computeIfAbsent(
              List.of(tool, Objects.requireNonNullElse(making.calibration(), UNKNOWN)),
              unused -> new ArrayList<>())
          .add("" + bore.id());
    }
    bores.forEach((tool, ids) -> row("td", tool.get(0), tool.get(1), String.join(", ", ids)));
    html.append("</table>\n");
  }

  private void making(BoreRecord bore) {
    BoreRecord.Making making = bore.making();
    Sizing sizing = bore.sizing();
    add(
        "<tbody class='bore'><tr><td rowspan='%s'><b>%s</b> <small>bore %s%s</small><br>T%s, %s",
        Math.max(1, sizing.passes().size()),
        sizing.feature(),
        bore.id(),
        sizing.finished() ? "" : ", stopped. " + units.sentence(sizing.reason()),
        bore.tool(),
        making.edge() == null ? "edge " + UNKNOWN : "edge " + making.edge());
    if (making.edge() != null) {
      add("<br>%s", wear(making));
    }
    String opening = "";
    for (Sizing.Pass pass : sizing.passes()) {
      String readings =
          sizing.readings().stream()
              .filter(reading -> reading.pass() == pass.number())
              .map(this::reading)
              .collect(Collectors.joining("; "));
      add(
          opening + "<td>%s<td>%s<td>%s<td>%s<td>%s",
          pass.number(),
          mm(pass.nominalMm()),
          um(pass.offsetUm()),
          um(pass.appliedUm()),
          readings.isEmpty() ? NONE : readings);
      opening = "<tr>";
    }
    html.append("</tbody>\n");
  }

  private String wear(BoreRecord.Making making) {
    if (making.vbUm() == null) {
      return "VB not known";
    }
    return "VB about %s%s %s"
        .formatted(
            units.figure(making.vbUm(), 0),
            making.vbSigmaUm() == null ? "" : " ± " + units.figure(2 * making.vbSigmaUm(), 0),
            units.fineUnit());
  }

  private String reading(Status.Reading reading) {
    return units.size(reading.diameterMm())
        + (reading.zMm() == null ? "" : " at Z " + units.figure(reading.zMm(), 1))
        + (reading.state().equals("taken") ? "" : " (" + reading.state() + ")");
  }

  private void events() {
    record Line(BoreRecord.Act act, String of, String text) {}
    List<Line> lines = new ArrayList<>();
    record.part().namings().forEach(act -> lines.add(new Line(act, "Part", act.text())));
    for (BoreRecord bore : record.bores()) {
      long startedMs = Objects.requireNonNullElse(bore.making().startedMs(), 0L);
      String feature = bore.sizing().feature();
      bore.acts()
          .forEach(
              act ->
                  lines.add(
                      new Line(
                          act,
                          (act.timeMs() < startedMs ? "Before " : "") + feature,
                          units.sentence(act.text()))));
    }
    lines.sort(Comparator.comparingLong(line -> line.act().timeMs()));
    html.append("<h2>Alarms and actions</h2>\n");
    if (record.bores().stream().anyMatch(bore -> bore.making().startedMs() == null)) {
      add(
          "<p>%s</p>",
          "Some of this part's events had left the journal before its record was made.");
    } else if (lines.stream().allMatch(line -> line.act().alarm() == null)) {
      add("<p>%s</p>", "No alarm or warning was raised while these diameters were cut.");
    }
    if (!lines.isEmpty()) {
      html.append("<table class='events'>");
      row("th", "Time", "Of", "What", "Who");
      lines.forEach(
          line ->
              row("td", time(line.act().timeMs()), line.of(), line.text(), who(line.act().who())));
      html.append("</table>\n");
    }
  }

  /** A customer has no use for the address of a device on the shop's network. */
  private static String who(String who) {
    return who.equals("cnc")
        ? "NC program"
        : who.replaceFirst(" \\([\\p{XDigit}\\[\\]]*[.:][\\p{XDigit}.:\\[\\]]+\\)$", "");
  }

  private void foot() {
    html.append(
        "<div class='signing'><span>Checked by</span><span>Date</span><span>Signature</span></div>\n");
    add(
        "<footer>Issued by lathewatch on %s from %s entries. Times are in the zone %s. A later reading can change this record."
            + " The seal lets the maker show that its entries are unchanged; it is no signature, and does not prove that a reading was right."
            + "<br>Seal <code>%s</code></footer></html>",
        TIME.format(now), record.entries(), now.getZone(), record.seal());
  }

  /** Each name is followed by its value. */
  private void facts(@Nullable String... pairs) {
    html.append("<dl>");
    for (int i = 0; i < pairs.length; i += 2) {
      add(
          "<div><dt>%s</dt><dd>%s</dd></div>",
          String.valueOf(pairs[i]), Objects.requireNonNullElse(pairs[i + 1], NONE));
    }
    html.append("</dl>\n");
  }

  private void row(String tag, String... cells) {
    html.append(tag.equals("th") ? "<thead><tr>" : "<tr>");
    Stream.of(cells).forEach(cell -> add("<%s>%s", tag, cell));
    html.append(tag.equals("th") ? "</thead>" : "");
  }

  /** Each value stays text. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void add(String markup, Object... values) {
    Object[] escaped =
        Stream.of(values).map(value -> HtmlReport.escape(value.toString())).toArray();
    html.append(markup.formatted(escaped)).append('\n');
  }

  private String time(@Nullable Long ms) {
    return ms == null ? UNKNOWN : TIME.format(Instant.ofEpochMilli(ms).atZone(now.getZone()));
  }

  private String mm(@Nullable Double value) {
    return value == null ? NONE : units.figure(value, 4);
  }

  private String um(@Nullable Double value) {
    if (value == null) {
      return NONE;
    }
    String figure = units.figure(value, 1);
    return figure.startsWith("-") ? figure.replace('-', '−') : "+" + figure;
  }
}
