package io.lathewatch.agent.cli.analysis;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code calibrate} for a table of orthogonal tests. */
final class OrthogonalFlags {
  @SuppressWarnings("UnusedVariable") // Its presence makes the group.
  @Option(
      names = "--orthogonal",
      required = true,
      description =
          "The table holds orthogonal tests: ap_mm is the width, with a column chip_thickness_um. The geometry is that of the tool to predict.")
  private boolean orthogonal;

  @Option(
      names = "--test-rake",
      paramLabel = "DEG",
      description = "The rake of the tests, for rows with no rake_deg.")
  private @Nullable Double rakeDeg;

  @Nullable Double rakeDeg() {
    return rakeDeg;
  }
}
