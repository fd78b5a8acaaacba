package io.lathewatch.agent.replay;

import io.lathewatch.drivers.text.CsvOutput;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** The cuts of a recording as the table that {@code calibrate} and {@code assess} read. */
public final class ReplayTable {
  private ReplayTable() {}

  /** An unusable cut becomes a comment line, so that it is seen but never fitted. */
  public static String csv(ReplayResult result, @Nullable Double apMm, @Nullable Double feedMm) {
    StringWriter text = new StringWriter();
    CsvOutput csv = new CsvOutput(text);
    csv.row("cut", "start_s", "end_s", "ap_mm", "feed_mm", "fc_n", "ff_n", "fp_n");
    int number = 0;
    for (ReplayResult.Cut cut : result.cuts()) {
      number++;
      if (cut.usable()) {
        csv.row(
            number,
            round(cut.startS()),
            round(cut.endS()),
            apMm,
            feedMm,
            round(cut.fcN()),
            round(cut.ffN()),
            round(cut.fpN()));
      } else {
        text.write(
            "# cut " + number + " is unusable: " + String.join(" and ", cut.defects()) + "\n");
      }
    }
    return text.toString();
  }

  /** With two decimals, since three could be read as thousands. */
  private static double round(double value) {
    return Math.round(value * 100) / 100.0;
  }
}
