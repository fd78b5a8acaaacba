package io.lathewatch.agent.cli;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.simulator.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose what the virtual lathe does. */
final class JobFlags {
  /** The short job: so few bores need faster wear for the alarm to show. */
  static final int SHORT_BORES = 6;

  private static final double SHORT_WEAR_UM_PER_BORE = 75;

  @Option(
      names = "--bores",
      paramLabel = "N",
      description =
          "Cut N bores of the reference job, then stop. Without it, the edge wears much faster.")
  private @Nullable Integer bores;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the parts and the noise (default: 1).")
  private long seed = 1;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "force (default), gauged (each pass is gauged) or single-pass.")
  private String mode = "force";

  @Option(names = "--no-gauge", description = "Never gauge a bore.")
  private boolean noGauge;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "How many times faster than real time, from 0.1 to 50.")
  private @Nullable Double speed;

  Job job() {
    require(bores == null || bores > 0, "--bores must be 1 or more.");
    require(
        List.of("force", "gauged", "single-pass").contains(mode),
        "--mode must be force, gauged or single-pass.");
    require(
        !noGauge || mode.equals("force"),
        "--no-gauge goes only with --mode force: the other modes need a gauge.");
    Job job = bores == null ? Job.reference().withWear(SHORT_WEAR_UM_PER_BORE) : Job.reference();
    return switch (mode) {
      case "gauged" -> job.withGauging(Job.Gauging.EVERY_PASS);
      case "single-pass" -> job.inSinglePasses();
      default -> noGauge ? job.withGauging(Job.Gauging.NEVER) : job;
    };
  }

  int bores(int otherwise) {
    return bores == null ? otherwise : bores;
  }

  double speed(double otherwise) {
    require(speed == null || (speed >= 0.1 && speed <= 50), "--speed must be from 0.1 to 50.");
    return speed == null ? otherwise : speed;
  }

  long seed() {
    return seed;
  }

  String mode() {
    return mode;
  }

  static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  static int port(String flag, int port) {
    require(port >= 0 && port <= 65_535, flag + " must be from 0 to 65535.");
    return port;
  }
}
