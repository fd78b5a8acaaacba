package io.lathewatch.bench.accuracy;

import java.util.Locale;
import java.util.SplittableRandom;

/** Made-up shapes of a breakage, as factors on the force that the cut would have had. */
enum Fracture {
  SPIKE_THEN_COLLAPSE("1.5 to 3 times for 1 to 5 ms, then 0 to 40 %"),
  SUDDEN_LOSS("falls to 0 to 50 %"),
  LASTING_STEP("rises by 40 to 100 %"),
  CHIPPED_EDGE("Ff and Fp alone rise by 50 to 100 %");

  /** The factor on one of Fc, Ff and Fp at a time after the fracture. */
  interface Gain {
    double at(int axis, double ageS);
  }

  private final String shape;

  Fracture(String shape) {
    this.shape = shape;
  }

  String caption() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + shape;
  }

  /** Each edge of a shape takes 0.1 to 2 ms. */
  Gain draw(SplittableRandom random) {
    double edgeS = random.nextDouble(0.0001, 0.002);
    return switch (this) {
      case SPIKE_THEN_COLLAPSE -> {
        Gain spike = step(random.nextDouble(1.5, 3), edgeS);
        double widthS = Math.max(edgeS, random.nextDouble(0.001, 0.005));
        Gain fall = step(random.nextDouble(0.4) / spike.at(0, widthS), edgeS);
        yield (axis, ageS) -> spike.at(axis, ageS) * fall.at(axis, ageS - widthS);
      }
      case SUDDEN_LOSS -> step(random.nextDouble(0.5), edgeS);
      case LASTING_STEP -> step(random.nextDouble(1.4, 2), edgeS);
      case CHIPPED_EDGE -> {
        Gain rise = step(random.nextDouble(1.5, 2), edgeS);
        yield (axis, ageS) -> axis == 0 ? 1 : rise.at(axis, ageS);
      }
    };
  }

  private static Gain step(double factor, double edgeS) {
    return (axis, ageS) -> 1 + (factor - 1) * Math.max(0, Math.min(1, ageS / edgeS));
  }
}
