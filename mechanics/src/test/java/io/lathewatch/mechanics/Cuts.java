package io.lathewatch.mechanics;

import io.lathewatch.mechanics.geometry.Chip;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** Random tools and the cuts that they can take, for property tests. */
public final class Cuts {
  public record Cut(Tool tool, double apMm, double feedMm) {
    public Chip chip() {
      return tool.chip(apMm, feedMm);
    }
  }

  private Cuts() {}

  /** From far below the nose radius to well above it, and up to the largest feed. */
  public static Arbitrary<Cut> any() {
    return Combinators.combine(
            Arbitraries.oneOf(nosed(), nosed(), round(), drawn()),
            between(0.02, 1),
            between(0.02, 1))
        .as(
            (profile, depth, feed) -> {
              Tool tool = new Tool(profile);
              double apMm =
                  depth * depth * Math.min(4, profile.deepestCutMm()) + 0.005 * (1 - depth);
              return new Cut(tool, apMm, feed * Math.min(2, tool.largestFeedMm(apMm)));
            });
  }

  public static Arbitrary<Double> between(double least, double most) {
    return Arbitraries.integers()
        .between(0, 10_000)
        .withDistribution(RandomDistribution.uniform())
        .edgeCases(ends -> ends.includeOnly(0, 10_000))
        .map(step -> least + (most - least) * step / 10_000);
  }

  private static Arbitrary<Profile> nosed() {
    return Combinators.combine(between(0.05, 2.4), between(30, 117.5), between(35, 100))
        .as(
            (radius, entering, nose) ->
                new Profile.Nosed(radius, entering, Math.min(nose, 177 - entering)));
  }

  private static Arbitrary<Profile> round() {
    return between(1, 12).map(Profile.Round::new);
  }

  /** A wiper flat with a chamfer before it. */
  private static Arbitrary<Profile> drawn() {
    return Combinators.combine(between(0.05, 1), between(0.1, 0.8), between(0, 3))
        .as(
            (flat, chamfer, lean) ->
                new Profile.Drawn(
                    List.of(
                        new Point(-flat - 10, 4),
                        new Point(-flat, 0),
                        Point.ORIGIN,
                        new Point(chamfer, chamfer),
                        new Point(chamfer + lean, 4))));
  }
}
