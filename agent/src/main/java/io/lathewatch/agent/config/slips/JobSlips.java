package io.lathewatch.agent.config.slips;

import io.lathewatch.agent.config.toml.Section;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Likely slips in the {@code [[job]]} rows. */
final class JobSlips {
  private static final List<UsualRange> USUAL =
      List.of(
          new UsualRange("ap_mm", 0.03, 12, UsualRange.FOR_MM),
          new UsualRange("feed_mm", 0.02, 1.2, UsualRange.FOR_MM),
          new UsualRange("diameter_mm", BeamSlips.THINNEST_MM, 1000, UsualRange.FOR_MM));

  private JobSlips() {}

  static void check(List<Section> jobs, List<Integer> tools) {
    Set<Integer> seen = new HashSet<>(tools);
    for (Section job : jobs) {
      int tool = job.given("tool").orElseThrow().intValue();
      if (seen.add(tool)) {
        job.slip(
            "tool",
            "is %d, and no [[tool]] has that number. %s"
                .formatted(
                    tool,
                    tools.isEmpty()
                        ? "Add one."
                        : "Add one, or name one of " + tools.stream().limit(12).toList() + "."));
      }

      double apMm = job.given("ap_mm").orElse(Double.NaN);
      double feedMm = job.given("feed_mm").orElse(Double.NaN);
      // A finishing cut may well be shallower than its feed, but not by much at a coarse feed.
      boolean sameUnit =
          job.spelled("ap_mm").endsWith("mm") == job.spelled("feed_mm").endsWith("mm");
      if (sameUnit && feedMm > apMm && (feedMm > 0.7 || (feedMm >= 0.3 && feedMm > 2.4 * apMm))) {
        job.slip(
            "feed_mm",
            "is %s for each revolution, at a depth of only %s. If the two are swapped, write %s = %s and %s = %s."
                .formatted(
                    job.shown("feed_mm", feedMm),
                    job.shown("ap_mm", apMm),
                    job.spelled("ap_mm"),
                    job.shown("ap_mm", feedMm),
                    job.spelled("feed_mm"),
                    job.shown("feed_mm", apMm)));
      } else {
        USUAL.forEach(usual -> usual.check(job));
      }
    }
  }
}
