package io.lathewatch.agent.config.calibration;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Basis;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Correction;
import io.lathewatch.mechanics.calibration.CutRange;
import io.lathewatch.mechanics.calibration.CutSize;
import io.lathewatch.mechanics.calibration.Interval;
import io.lathewatch.mechanics.calibration.Refinement;
import io.lathewatch.mechanics.calibration.SpeedLaw;
import io.lathewatch.mechanics.calibration.Uncertainty;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.EdgeRounding;
import io.lathewatch.mechanics.model.ModelKind;
import io.lathewatch.mechanics.model.ModelSpec;
import io.lathewatch.mechanics.wear.WearLaw;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a calibration, from a file or by the name of a shipped one. */
public final class CalibrationFile {
  public static final List<String> SHIPPED =
      List.of(
          "c45",
          "ko36",
          "as12",
          "aisi410",
          "aisi410-mm",
          "aisi410-round",
          "ti6al4v",
          "aisi1045",
          "al7075");

  /**
   * The second added speed, forces that were not measured, the fitted rounding and learned cuts.
   */
  static final int VERSION = 2;

  static final List<String> FORCES = List.of("fc", "ff", "fp");

  private static final Interval STAND_IN = new Interval(1, 1);

  private CalibrationFile() {}

  /** A relative path starts at the folder. A file there wins over a shipped one of its name. */
  public static Calibration load(String nameOrPath, Path folder) {
    Path file = resolve(nameOrPath, folder);
    if (Files.isRegularFile(file) || !nameOrPath.matches("[\\w -]*")) {
      return TomlFile.read(file, CalibrationFile::read).orElseThrow();
    }
    String name = nameOrPath.toLowerCase(Locale.ROOT).replace(" ", "");
    return TomlFile.shipped("calibrations/" + name + ".toml", CalibrationFile::read)
        .flatMap(Function.identity())
        .orElseThrow(
            () ->
                new BadInputException(
                    "\"%s\" is neither a file nor a shipped calibration. Give a file from 'lathewatch calibrate', or one of %s."
                        .formatted(nameOrPath, String.join(", ", SHIPPED))));
  }

  private static Path resolve(String path, Path folder) {
    try {
      return folder.resolve(path);
    } catch (InvalidPathException e) {
      throw new BadInputException("The calibration is not a path: " + e.getReason() + ".", e);
    }
  }

  /** Empty only after a fault. */
  private static Optional<Calibration> read(Section file) {
    if (!knownVersion(file)) {
      file.ignoreRest();
      return Optional.empty();
    }
    String source = file.text("source", "");
    Tool tool = ToolToml.read(file.section("tool"));
    ModelSpec spec = spec(file, "model", tool);
    Correction correction = file.has("correction") ? correction(file.section("correction")) : null;
    ModelSpec guide = file.has("beyond_range") ? spec(file, "beyond_range", tool) : null;
    CutRange range = range(file.section("range"));
    Uncertainty uncertainty = uncertainty(file.section("uncertainty"), spec);
    WearLaw wear = WearLawToml.read(file.section("wear"));
    return Optional.of(
        new Calibration(
            source,
            tool,
            spec,
            correction,
            guide,
            range,
            uncertainty,
            wear,
            file.has("speed") ? speed(file.section("speed")) : null,
            file.has("rounding") ? rounding(file.section("rounding"), tool) : null,
            file.choice("basis", List.of(Basis.values()), Basis.TEST_CUTS),
            learned(file)));
  }

  private static boolean knownVersion(Section file) {
    String key = "calibration_version";
    if (!file.has(key)) {
      file.fault(
          key, "is missing, so this is no calibration. Make one with 'lathewatch calibrate'.");
    } else if (file.integer(key, 1, Integer.MAX_VALUE) > VERSION) {
      file.fault(key, "is newer than this lathewatch reads. Upgrade, or calibrate again.");
    }
    return !file.faulty();
  }

  private static ModelSpec spec(Section file, String key, Tool tool) {
    Section model = file.section(key);
    ModelKind kind = model.choice("name", List.of(ModelKind.values()));
    Map<String, Double> coefficients = new LinkedHashMap<>();
    model.keys().stream()
        .filter(name -> !name.equals("name"))
        .forEach(n -> coefficients.put(n, model.number(n, -ModelSpec.LARGEST, ModelSpec.LARGEST)));
    ModelSpec spec = new ModelSpec(kind, coefficients);
    if (!file.faulty()) {
      file.attempt(key, () -> spec.on(tool));
    }
    return spec;
  }

  private static @Nullable Correction correction(Section correction) {
    List<List<Double>> cuts = correction.rows("cuts");
    List<Double> speedsMMin =
        correction.has("vc_m_min") ? correction.numbers("vc_m_min") : List.of();
    List<Correction.Surface> surfaces =
        FORCES.stream().flatMap(force -> surface(correction.section(force)).stream()).toList();
    return correction
        .attempt(
            "cuts", () -> new Correction(TomlPairs.read(cuts, CutSize::new), surfaces, speedsMMin))
        .orElse(null);
  }

  private static Optional<Correction.Surface> surface(Section surface) {
    double depthScale = surface.number("depth_scale", 0.01, 1000);
    double feedScale = surface.number("feed_scale", 0.01, 1000);
    double speedScale =
        surface.number("speed_scale", 0.01, Correction.ANY_SPEED, Correction.ANY_SPEED);
    double offset = surface.number("offset", -1e9, 1e9);
    List<Double> weights = surface.numbers("weights");
    return surface.attempt(
        "weights",
        () -> new Correction.Surface(depthScale, feedScale, offset, weights, speedScale));
  }

  private static CutRange range(Section range) {
    Interval apMm = interval(range, "ap_mm");
    Interval feedMm = interval(range, "feed_mm");
    List<List<Double>> rows = range.has("corners") ? range.rows("corners") : List.of();
    List<CutSize> corners =
        range.attempt("corners", () -> TomlPairs.read(rows, CutSize::new)).orElse(List.of());
    return range
        .attempt("feed_mm", () -> new CutRange(apMm, feedMm, corners))
        .orElse(new CutRange(STAND_IN, STAND_IN, List.of()));
  }

  private static Interval interval(Section range, String key) {
    List<Double> ends = range.numbers(key);
    return range.attempt(key, () -> TomlPairs.one(ends, Interval::new)).orElse(STAND_IN);
  }

  private static Uncertainty uncertainty(Section percent, ModelSpec spec) {
    List<String> missing = percent.has("not_measured") ? percent.texts("not_measured") : List.of();
    if (!FORCES.containsAll(missing) || missing.containsAll(FORCES)) {
      percent.fault("not_measured", "must name one or two of \"fc\", \"ff\" and \"fp\".");
    }
    double[] sigmas =
        FORCES.stream()
            .mapToDouble(
                force -> missing.contains(force) ? Double.NaN : percent(percent, force, spec))
            .toArray();
    return new Uncertainty(sigmas[0], sigmas[1], sigmas[2]);
  }

  /** Version 1 fitted a column of zeros as a force of exactly zero. */
  private static double percent(Section percent, String force, ModelSpec spec) {
    double given = percent.number(force + "_percent", 0, 1e15);
    Double constant =
        spec.coefficients()
            .get("k" + force.charAt(1) + (spec.kind() == ModelKind.KIENZLE ? "11" : ""));
    return constant != null && constant == 0 ? Double.NaN : given;
  }

  private static @Nullable SpeedLaw speed(Section speed) {
    List<Double> ends = speed.numbers("vc_m_min");
    List<Double> exponents =
        FORCES.stream()
            .map(
                force ->
                    speed.number(
                        force + "_exponent", -SpeedLaw.MAX_EXPONENT, SpeedLaw.MAX_EXPONENT, 0))
            .toList();
    return speed
        .attempt(
            "vc_m_min",
            () -> TomlPairs.one(ends, (least, most) -> new SpeedLaw(least, most, exponents)))
        .orElse(null);
  }

  private static EdgeRounding rounding(Section slopes, Tool tool) {
    return new EdgeRounding(
        tool.edgeRadiusUm() / 1000,
        slopes.number("cutting_slope_mpa", 0, 1e12),
        slopes.number("thrust_slope_mpa", -1e12, 1e12));
  }

  private static List<MeasuredCut> learned(Section file) {
    List<MeasuredCut> cuts = file.sections("learned").stream().map(CalibrationFile::cut).toList();
    if (cuts.size() > Refinement.MAX_CUTS) {
      file.fault(
          "learned",
          "has more than " + Refinement.MAX_CUTS + " cuts. Calibrate from a table instead.");
    }
    return cuts;
  }

  private static MeasuredCut cut(Section cut) {
    double[] forcesN =
        FORCES.stream()
            .mapToDouble(force -> cut.number(force + "_n", -1e7, 1e7, Double.NaN))
            .toArray();
    return new MeasuredCut(
        cut.number("ap_mm", Limits.MIN_CUT_MM, Limits.MAX_DEPTH_MM),
        cut.number("feed_mm", Limits.MIN_CUT_MM, Limits.MAX_FEED_MM),
        new Forces(forcesN[0], forcesN[1], forcesN[2]),
        cut.has("vc_m_min")
            ? cut.number("vc_m_min", SpeedLaw.SLOWEST_M_MIN, SpeedLaw.FASTEST_M_MIN)
            : null,
        null,
        null);
  }
}
