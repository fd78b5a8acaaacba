package io.lathewatch.agent.config.calibration;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.mechanics.wear.WearLaw;

/** The [wear] table of a calibration file. */
public final class WearLawToml {
  private WearLawToml() {}

  /** A key that is left out takes the physical default, but a pressure alone is a constant one. */
  public static WearLaw read(Section wear) {
    WearLaw usual = WearLaw.physicalDefault();
    return new WearLaw(
        wear.number(
            "flank_pressure_mpa",
            WearLaw.MIN_PRESSURE_MPA,
            WearLaw.MAX_PRESSURE_MPA,
            usual.flankPressureMpa()),
        wear.number(
            "exponent",
            WearLaw.MIN_EXPONENT,
            WearLaw.MAX_EXPONENT,
            wear.has("flank_pressure_mpa") ? 1 : usual.exponent()),
        wear.number(
            "fresh_scatter_n_per_mm",
            0,
            WearLaw.MAX_FRESH_SCATTER_N_PER_MM,
            usual.freshScatterNPerMm()),
        wear.number("vb_scatter_fraction", 0, 1, usual.vbScatterFraction()),
        wear.flag("calibrated", false));
  }

  /** The table with its heading. It reads back as exactly the same law. */
  public static String write(WearLaw law) {
    return """
        [wear]
        calibrated = %s
        flank_pressure_mpa = %s
        exponent = %s
        fresh_scatter_n_per_mm = %s
        vb_scatter_fraction = %s
        """
        .formatted(
            law.calibrated(),
            law.flankPressureMpa(),
            law.exponent(),
            law.freshScatterNPerMm(),
            law.vbScatterFraction());
  }
}
