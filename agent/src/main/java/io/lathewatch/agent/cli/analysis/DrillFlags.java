package io.lathewatch.agent.cli.analysis;

import io.lathewatch.mechanics.model.Drill;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe a twist drill. */
final class DrillFlags {
  @Option(
      names = "--drill",
      required = true,
      paramLabel = "MM",
      description = "The drill's diameter. Needs restricted-flow, and no --ap.")
  private double diameterMm;

  @Option(names = "--point-angle", paramLabel = "DEG", description = "Default 118.")
  private double pointAngleDeg = 118;

  @Option(names = "--lip-rake", paramLabel = "DEG", description = "Default 20.")
  private double rakeDeg = 20;

  @Option(
      names = "--web",
      paramLabel = "MM",
      description = "The web's thickness. Default 15%% of the diameter.")
  private @Nullable Double webMm;

  @Option(
      names = "--pilot",
      paramLabel = "MM",
      description = "The diameter inside which nothing is cut. Default: the web.")
  private @Nullable Double pilotMm;

  Drill drill() {
    double web = Objects.requireNonNullElse(webMm, 0.15 * diameterMm);
    return new Drill(
        diameterMm, pointAngleDeg, rakeDeg, web, Objects.requireNonNullElse(pilotMm, web));
  }
}
