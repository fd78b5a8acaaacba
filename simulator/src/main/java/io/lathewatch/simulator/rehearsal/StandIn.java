package io.lathewatch.simulator.rehearsal;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.nodeserver.ServerIdentity;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LoadedPrograms;
import io.lathewatch.simulator.RehearsalLathe;
import io.lathewatch.simulator.physics.BoringBar;
import io.lathewatch.simulator.physics.Load;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The person at the virtual lathe, who does what each cue asks and says what there is to see. A cue
 * is a word and its arguments, with lengths in mm.
 */
final class StandIn {
  private static final double WALK_S = 1.5;
  private static final double RISE_S = 0.4;
  private static final double HOLD_S = 3;
  private static final double WEIGHT_N = 5 * 9.81;

  /** No hand pushes straight: this share of it goes sideways, at most. */
  private static final double SKEW = 0.18;

  private final RehearsalLathe lathe;
  private final ServerIdentity identity;
  private final Map<String, String> sheets;
  private final SplittableRandom hand;
  private final BoringBar bar = Job.reference().bar();

  StandIn(RehearsalLathe lathe, ServerIdentity identity, Map<String, String> sheets, long seed) {
    this.lathe = lathe;
    this.identity = identity;
    this.sheets = sheets;
    hand = new SplittableRandom(seed);
  }

  String act(String cue) {
    String[] words = cue.split(" ", 2);
    String rest = words.length > 1 ? words[1] : "";
    return switch (words[0]) {
      case "tell" -> sheets.getOrDefault(rest, "");
      case "push" ->
          push(
              List.of("fc", "ff", "fp").indexOf(rest),
              hand.nextDouble(40, 90),
              "A hand pushes the tool.");
      case "bend" ->
          push(2, numbers(rest, 1)[0] / bar.complianceMmN(), "A hand bends the bar that far.");
      case "weight" ->
          handle(
              new RehearsalLathe.Handling(60, 0, atS -> new Load(WEIGHT_N * risen(atS), 0, 0)),
              "5 kg go onto the tool holder.");
      case "rest" -> handle(RehearsalLathe.Handling.NONE, "");
      case "cut" -> cut(numbers(rest, 3));
      case "trust" -> {
        identity.admitClients();
        yield "The control now trusts that certificate.";
      }
      case "load" -> {
        lathe.load(new LoadedPrograms(Path.of(rest)));
        yield "The programs are loaded.";
      }
      case "air-cut" ->
          "The air cut has run. The dial gauge shows %s, away from the axis."
              .formatted(lathe.airCut());
      case "feed" -> lathe.feedHeld() ? "The slide stands still." : "The slide is feeding.";
      default -> throw new BadInputException("There is no such cue.");
    };
  }

  private String push(int axis, double newtons, String seen) {
    double[] share = hand.doubles(3, -SKEW, SKEW).toArray();
    share[Math.max(0, axis)] = 1;
    Load full = new Load(share[0], share[1], share[2]).times(newtons);
    return handle(
        new RehearsalLathe.Handling(
            WALK_S + HOLD_S + RISE_S,
            0,
            atS -> full.times(held(atS) * (1 + 0.04 * Math.sin(11 * atS)))),
        seen);
  }

  private String cut(double[] depthFeedSpeed) {
    Load full =
        bar.insert().at(depthFeedSpeed[0], depthFeedSpeed[1], 1 + 0.01 * hand.nextGaussian(), 0);
    double rpm = 1000 * depthFeedSpeed[2] / (Math.PI * Job.TARGET_MM);
    return handle(
        new RehearsalLathe.Handling(2 * WALK_S + HOLD_S, rpm, atS -> full.times(held(atS))),
        String.format(
            Locale.ROOT,
            "The cut is %.3f mm (%.4f in) deep, at %.3f mm (%.4f in) a revolution.",
            depthFeedSpeed[0],
            depthFeedSpeed[0] / 25.4,
            depthFeedSpeed[1],
            depthFeedSpeed[1] / 25.4));
  }

  private String handle(RehearsalLathe.Handling handling, String seen) {
    lathe.handle(handling);
    return seen;
  }

  private static double risen(double atS) {
    return Math.max(0, Math.min(1, (atS - WALK_S) / RISE_S));
  }

  private static double held(double atS) {
    return risen(atS) - risen(atS - HOLD_S);
  }

  private static double[] numbers(String text, int count) {
    if (!text.matches("\\d{1,4}\\.\\d+( \\d{1,4}\\.\\d+){%d}".formatted(count - 1))) {
      throw new BadInputException("That cue takes %d numbers.".formatted(count));
    }
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
