package io.lathewatch.agent.replay;

import io.lathewatch.agent.report.HtmlReport;
import io.lathewatch.agent.report.SvgPlot;
import java.util.List;

/** A result as one page that needs nothing else: the plot, the cuts and the findings. */
final class ReplayPage {
  private ReplayPage() {}

  static String html(ReplayResult result, Envelope trace) {
    ReplayText text = new ReplayText(result);
    HtmlReport page =
        new HtmlReport("Replay of " + result.file())
            .paragraph(text.summary() + ". Channels: " + result.channels() + ". " + text.verdict())
            .plot(plot(result, trace));
    if (!result.cuts().isEmpty()) {
      page.heading("Cuts")
          .paragraph("Steady means, net of zero.")
          .table(text.headings(), text.rows());
    }
    findings(page, "Alarms", result.alarms());
    findings(page, "Warnings", result.warnings());
    if (!result.notes().isEmpty()) {
      page.heading("Notes");
      result.notes().forEach(page::paragraph);
    }
    return page.html();
  }

  private static SvgPlot plot(ReplayResult result, Envelope trace) {
    double[] timesS = trace.timesS();
    SvgPlot plot =
        new SvgPlot("Filtered force, net of zero", "Time, s", "Force, N")
            .line("Fc", timesS, trace.forcesN(0))
            .line("Ff", timesS, trace.forcesN(1))
            .line("Fp", timesS, trace.forcesN(2));
    int number = 0;
    for (ReplayResult.Cut cut : result.cuts()) {
      plot.span("Cut " + ++number, cut.startS(), cut.endS());
    }
    result.alarms().forEach(alarm -> plot.marker(alarm.kind().toString(), alarm.timeS()));
    return plot;
  }

  private static void findings(HtmlReport page, String heading, List<ReplayResult.Found> findings) {
    if (!findings.isEmpty()) {
      page.heading(heading)
          .table(
              List.of("Time s", "Kind", "Evidence", "Next step"),
              findings.stream()
                  .map(
                      f ->
                          List.of(
                              "%.2f".formatted(f.timeS()),
                              "" + f.kind(),
                              f.evidence(),
                              f.nextStep()))
                  .toList());
    }
  }
}
