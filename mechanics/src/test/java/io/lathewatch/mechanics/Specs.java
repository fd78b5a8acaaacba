package io.lathewatch.mechanics;

import io.lathewatch.mechanics.model.ModelKind;
import io.lathewatch.mechanics.model.ModelSpec;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Models with their coefficients, written as on the command line. */
public final class Specs {
  /** Hajdu et al., section 4. */
  public static final String AL7075 = "kuc=229,kvc=856,kue=87,kve=15";

  /** Hajdu et al., table 1. */
  public static final String TI6AL4V =
      "tau_s=613,beta=0.34,beta_rake=0.441,c0=0.88,c0_rake=0.63,c1=0.35,c1_rake=0.12";

  private Specs() {}

  public static ModelSpec of(String model, String coefficients) {
    return new ModelSpec(
        ModelKind.named(model),
        Arrays.stream(coefficients.split(","))
            .map(pair -> pair.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1]))));
  }
}
