package io.lathewatch.agent.report;

import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.HeldOut;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A calibration's evidence as one page. */
public final class CalibrationReport {
  private static final List<String> FORCES = List.of("Fc", "Ff", "Fp");
  private static final int MAX_LISTED_CUTS = 500;

  private CalibrationReport() {}

  public static HtmlReport of(CalibrationResult result) {
    HtmlReport page = new HtmlReport("Calibration: " + result.calibration().source());
    page.table(List.of("Item", "Result"), summary(result));
    result.notes().forEach(page::paragraph);
    if (!result.heldOut().isEmpty()) {
      page.heading("Predicted against measured");
      page.paragraph("Each point is predicted by a calibration that did not see it.");
      IntStream.range(0, 3).forEach(axis -> page.plot(plot(result.heldOut(), axis)));
    }
    if (!result.ranking().isEmpty()) {
      page.heading("Ranking").paragraph(choice(result));
      page.table(List.of("Model", "Mean error, %"), ranking(result));
    }
    page.heading("Coefficients").table(List.of("Name", "Value"), coefficients(result));
    return result.heldOut().isEmpty() ? page : withCuts(page, result.heldOut());
  }

  public static String error(CalibrationResult result) {
    Double percent = result.meanErrorPercent();
    String method = result.validation().words();
    return percent == null ? method : decimal(percent) + " %, " + method;
  }

  public static String choice(CalibrationResult result) {
    return result.ranking().get(0).candidate().equals(result.chosen())
        ? "The chosen model has the lowest error."
        : "No model beats the chosen one by more than chance would, so it is kept.";
  }

  private static List<List<String>> summary(CalibrationResult result) {
    Calibration calibration = result.calibration();
    String sigmas =
        IntStream.range(0, 3)
            .mapToObj(
                i -> FORCES.get(i) + " " + decimal(calibration.uncertainty().percent(i)) + " %")
            .collect(Collectors.joining(", "));
    return List.of(
        List.of("Model", result.chosen().toString()),
        List.of("Mean error", error(result)),
        List.of("One standard deviation", sigmas),
        List.of("Range", calibration.range().toString()),
        List.of(
            "Wear law", calibration.wear().calibrated() ? "fitted to vb_um" : "default for steel"));
  }

  private static SvgPlot plot(List<HeldOut> cuts, int axis) {
    return new SvgPlot(FORCES.get(axis), "Measured, N", "Predicted, N")
        .size(320, 330)
        .diagonal()
        .scatter(
            "mean error " + decimal(HeldOut.meanErrorPercent(cuts, axis)) + " %",
            cuts.stream().mapToDouble(row -> row.cut().forces().component(axis)).toArray(),
            cuts.stream().mapToDouble(row -> row.predicted().component(axis)).toArray());
  }

  private static List<List<String>> ranking(CalibrationResult result) {
    return result.ranking().stream()
        .map(
            s ->
                List.of(
                    s.candidate() + (s.candidate().equals(result.chosen()) ? " (chosen)" : ""),
                    decimal(s.meanErrorPercent())))
        .toList();
  }

  private static List<List<String>> coefficients(CalibrationResult result) {
    return result.calibration().spec().coefficients().entrySet().stream()
        .map(entry -> List.of(entry.getKey(), Limits.plain(entry.getValue())))
        .toList();
  }

  private static HtmlReport withCuts(HtmlReport page, List<HeldOut> cuts) {
    return page.heading(
            cuts.size() > MAX_LISTED_CUTS ? "The first " + MAX_LISTED_CUTS + " cuts" : "Cuts")
        .table(
            List.of(
                "ap, mm",
                "Feed, mm/rev",
                "Fc, N",
                "Error, %",
                "Ff, N",
                "Error, %",
                "Fp, N",
                "Error, %"),
            cuts.stream().limit(MAX_LISTED_CUTS).map(CalibrationReport::row).toList());
  }

  private static List<String> row(HeldOut row) {
    List<String> cells = new ArrayList<>();
    cells.add(Limits.plain(row.cut().apMm()));
    cells.add(Limits.plain(row.cut().feedMm()));
    for (int axis = 0; axis < 3; axis++) {
      cells.add(decimal(row.cut().forces().component(axis)));
      cells.add(decimal(row.errorPercent(axis)));
    }
    return cells;
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
