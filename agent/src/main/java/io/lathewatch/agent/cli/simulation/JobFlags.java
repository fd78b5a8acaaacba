package io.lathewatch.agent.cli.simulation;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.demo.ShaftMachine;
import io.lathewatch.agent.demo.ShopMachine;
import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.shop.Effect;
import io.lathewatch.simulator.shop.Shop;
import io.lathewatch.simulator.turning.TurningJob;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose what the virtual lathe does. */
final class JobFlags {
  /** The short job: so few bores need faster wear for the alarm to show. */
  static final int SHORT_BORES = 6;

  private static final double SHORT_WEAR_UM_PER_BORE = 75;

  private static final List<String> JOBS = List.of("reference", "shaft", "roughing", "chatter");

  @Option(
      names = "--job",
      paramLabel = "JOB",
      description =
          "reference (default; boring), shaft (form along Z), roughing (adaptive feed) or chatter (spindle variation).")
  private String name = "reference";

  @Option(
      names = "--bores",
      paramLabel = "N",
      description = "Cut N bores, then stop. Without it or --shop, the edge wears much faster.")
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

  @Option(
      names = "--shop",
      arity = "0..1",
      fallbackValue = "",
      paramLabel = "EFFECT,...",
      description =
          "Work in an ordinary shop, with all or some of: coolant, turret, rapids, features, station, override, materials, g96, cast, keyway, warm-up, operator.")
  private @Nullable String shop;

  @Option(
      names = "--hand-gauge",
      description =
          "No probe: the program waits while you gauge each pass. It implies --mode gauged; with simulate, the machine file needs that mode too.")
  private boolean handGauge;

  /** Empty for a job that asks for offsets, which {@link #job} gives. */
  Optional<TurningJob> turning() {
    Flags.require(JOBS.contains(name), "--job must be one of " + String.join(", ", JOBS) + ".");
    Flags.require(bores == null || bores > 0, "--bores must be 1 or more.");
    Optional<TurningJob> job =
        switch (name) {
          case "roughing" -> Optional.of(TurningJob.roughing());
          case "chatter" -> Optional.of(TurningJob.chatter());
          default -> Optional.empty();
        };
    Flags.require(
        job.isEmpty() || (shop == null && mode.equals("force") && !noGauge && !handGauge),
        "--job "
            + name
            + " asks for no offsets, so it takes no --shop, --mode, --no-gauge or --hand-gauge.");
    return job;
  }

  /** Whether no flag chooses what is cut, or how it is gauged. */
  boolean plain() {
    return reference() && shop == null && mode.equals("force") && !noGauge && !handGauge;
  }

  boolean reference() {
    return name.equals("reference");
  }

  Job job() {
    Flags.require(
        List.of("force", "gauged", "single-pass").contains(mode),
        "--mode must be force, gauged or single-pass.");
    Flags.require(
        !noGauge || mode.equals("force"),
        "--no-gauge goes only with --mode force: the other modes need a gauge.");
    Flags.require(!noGauge || !handGauge, "--no-gauge and --hand-gauge contradict each other.");
    if (name.equals("shaft")) {
      Flags.require(
          shop == null && mode.equals("force") && !noGauge && !handGauge,
          "--job shaft is gauged in its own way, so it takes no --shop, --mode, --no-gauge or --hand-gauge.");
      return Job.slenderShaft();
    }
    Job job =
        shop != null
            ? Job.reference().in(new Shop(effects(shop), seed))
            : bores == null && !handGauge
                ? Job.reference().withWear(SHORT_WEAR_UM_PER_BORE)
                : Job.reference();
    if (handGauge) {
      return job.withGauging(Job.Gauging.BY_HAND);
    }
    return switch (mode) {
      case "gauged" -> job.withGauging(Job.Gauging.EVERY_PASS);
      case "single-pass" -> job.inSinglePasses();
      default -> noGauge ? job.withGauging(Job.Gauging.NEVER) : job;
    };
  }

  private static Set<Effect> effects(String names) {
    Map<String, Effect> known = new LinkedHashMap<>();
    Arrays.stream(Effect.values()).forEach(effect -> known.put(Json.label(effect), effect));
    Set<Effect> effects = EnumSet.noneOf(Effect.class);
    for (String name : names.isBlank() ? known.keySet() : List.of(names.split(",", -1))) {
      Effect effect = known.get(name.strip().toLowerCase(Locale.ROOT));
      if (effect == null) {
        throw new BadInputException(
            "--shop has no effect \"%s\". The effects are %s."
                .formatted(name, String.join(", ", known.keySet())));
      }
      effects.add(effect);
    }
    return effects;
  }

  /** The machine file for the job; the folder takes any file that it names. */
  DemoMachine machine(Job job, boolean unaided, Path folder) {
    if (job.shaft() != null) {
      return ShaftMachine.of(DemoMachine.shipped(), !unaided);
    }
    DemoMachine tidy = DemoMachine.shipped().withMode(handGauge ? "gauged" : mode);
    return shop == null ? tidy : ShopMachine.of(tidy, job.shop(), folder);
  }

  int bores(int otherwise) {
    return bores == null ? otherwise : bores;
  }

  double speed(double otherwise) {
    Flags.require(
        speed == null || (speed >= 0.1 && speed <= 50), "--speed must be from 0.1 to 50.");
    return speed == null ? otherwise : speed;
  }

  long seed() {
    return seed;
  }
}
