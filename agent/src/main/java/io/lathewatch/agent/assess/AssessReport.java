package io.lathewatch.agent.assess;

import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.report.HtmlReport;
import io.lathewatch.agent.report.SvgPlot;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.wear.EdgeStatus;
import io.lathewatch.agent.wear.TableMonitor;
import io.lathewatch.agent.wear.WearScore;
import io.lathewatch.mechanics.MeasuredCut;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An assessment for people: a line for each edge, then the evidence for each level raised. */
public final class AssessReport {
  private static final List<String> HEADINGS =
      List.of("Edge", "Rows", "Last VB, µm", "Measured", "State", "Time left, s");
  private static final int MAX_PLOTS = 100;

  private final WearAssessment assessment;
  private final List<MeasuredCut> cuts;
  private final Map<String, List<Integer>> rowsByEdge = new LinkedHashMap<>();

  public AssessReport(WearAssessment assessment, List<MeasuredCut> cuts) {
    this.assessment = assessment;
    this.cuts = cuts;
    for (int i = 0; i < cuts.size(); i++) {
      String edge = Objects.requireNonNullElse(row(i).edge(), "-");
      rowsByEdge.computeIfAbsent(edge, name -> new ArrayList<>()).add(i);
    }
  }

  public void print(PrintWriter out) {
    Stream.concat(Stream.of(HEADINGS), edges().stream())
        .forEach(
            cells ->
                out.println(
                    OneLine.of("%-10s %6s  %11s  %8s  %-5s  %s".formatted(cells.toArray()))));
    out.println();
    paragraphs().forEach(text -> out.println(OneLine.of(text)));
  }

  public HtmlReport page(Path table) {
    HtmlReport page =
        new HtmlReport("Flank wear in " + table.getFileName()).table(HEADINGS, edges());
    paragraphs().forEach(page::paragraph);
    rowsByEdge.keySet().stream().limit(MAX_PLOTS).forEach(edge -> page.plot(plot(edge)));
    return page;
  }

  private List<List<String>> edges() {
    return rowsByEdge.entrySet().stream()
        .map(edge -> cells(edge.getKey(), edge.getValue()))
        .toList();
  }

  private List<String> cells(String edge, List<Integer> rows) {
    int index = rows.get(rows.size() - 1);
    TableMonitor.Row last = row(index);
    Double measuredUm = cuts.get(index).vbUm();
    EdgeStatus.Remaining left = last.remaining();
    return List.of(
        edge,
        String.valueOf(rows.size()),
        last.vbUm() == null ? "-" : "%.0f ± %.0f".formatted(last.vbUm(), last.vbSigmaUm()),
        measuredUm == null ? "-" : "%.0f".formatted(measuredUm),
        last.state().toString(),
        left == null
            ? "-"
            : "%.0f (%.0f to %.0f)".formatted(left.likelyS(), left.leastS(), left.mostS()));
  }

  private List<String> paragraphs() {
    List<String> texts = new ArrayList<>();
    Stream.concat(assessment.warnings().stream(), assessment.alarms().stream())
        .sorted(Comparator.comparingInt(TableMonitor.Raised::row))
        .forEach(raised -> texts.add(sentence(raised)));
    texts.add(basis());
    long outside =
        assessment.rows().stream().filter(row -> Boolean.FALSE.equals(row.inRange())).count();
    if (outside > 0) {
      texts.add(
          "Rows outside the calibrated range, where VB is less certain: %d of %d."
              .formatted(outside, cuts.size()));
    }
    Optional.ofNullable(assessment.score()).ifPresent(score -> texts.add(sentence(score)));
    return texts;
  }

  private static String sentence(TableMonitor.Raised raised) {
    return "%s at row %d%s: %s %s"
        .formatted(
            raised.level() == Level.ALARM ? "Alarm" : "Warning",
            raised.row(),
            raised.edge() == null ? "" : ", edge " + raised.edge(),
            raised.evidence(),
            raised.nextStep());
  }

  private String sentence(WearScore score) {
    return "Against measured VB below %.0f µm (rows: %d): mean error %.1f µm, bias %+.1f µm, %.0f %% within 2 σ."
        .formatted(
            assessment.scoredBelowUm(),
            score.rows(),
            score.meanErrorUm(),
            score.biasUm(),
            score.withinTwoSigmaPercent());
  }

  private String basis() {
    return switch (assessment.basis()) {
      case "trend" ->
          "With no --calibration there is no VB: each depth and feed is judged against its first rows.";
      case "uncalibrated" ->
          "The wear law is the uncalibrated default. To fit one, calibrate on a table with vb_um.";
      default -> "The wear law is calibrated.";
    };
  }

  private SvgPlot plot(String edge) {
    List<Integer> rows = Objects.requireNonNull(rowsByEdge.get(edge));
    double[] numbers = series(rows, i -> i + 1.0);
    if (assessment.basis().equals("trend")) {
      return new SvgPlot("Edge " + edge, "Row", "N")
          .size(480, 300)
          .line("Fc", numbers, series(rows, i -> cuts.get(i).forces().fcN()))
          .line("Ff", numbers, series(rows, i -> cuts.get(i).forces().ffN()))
          .line("Fp", numbers, series(rows, i -> cuts.get(i).forces().fpN()));
    }
    return new SvgPlot("Edge " + edge, "Row", "VB, µm")
        .size(480, 300)
        .line("estimated", numbers, series(rows, i -> row(i).vbUm()))
        .line("limit", numbers, series(rows, i -> assessment.vbLimitUm()))
        .scatter("measured", numbers, series(rows, i -> cuts.get(i).vbUm()));
  }

  private static double[] series(List<Integer> rows, IntFunction<@Nullable Double> value) {
    return rows.stream()
        .mapToDouble(i -> Objects.requireNonNullElse(value.apply(i), Double.NaN))
        .toArray();
  }

  private TableMonitor.Row row(int index) {
    return assessment.rows().get(index);
  }
}
