package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.config.calibration.OutlineFile;
import io.lathewatch.agent.predict.Cuts;
import io.lathewatch.agent.predict.PredictedPoint;
import io.lathewatch.agent.predict.Predictions;
import io.lathewatch.agent.predict.Sweep;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Grooving;
import io.lathewatch.mechanics.calibration.Handbook;
import io.lathewatch.mechanics.deflection.Compliance;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.Drill;
import io.lathewatch.mechanics.model.ModelKind;
import io.lathewatch.mechanics.model.ModelSpec;
import io.lathewatch.mechanics.model.RakedEdge;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = {
      "Predicts cutting forces, from a calibration, a material's name or a model's coefficients.",
      "--ap, --feed, --speed, --entry and --infeed also take FROM:TO:COUNT, which prints CSV."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lathewatch predict --calibration c45 --ap 0.5 --feed 0.1",
      "  lathewatch predict --material 42CrMo4 --insert CNMG120408 --entering-angle 95 \\",
      "      --ap 2 --feed 0.25 --speed 220",
      "  lathewatch predict --calibration aisi410 --ap 0.1:1.2:12 --feed 0.1 --bar 40x320",
      "  lathewatch predict --calibration ti6al4v --ap 1 --feed 0.2 --entry 0:1:21",
      "  lathewatch predict --calibration aisi1045 --ap 0.4 --infeed 0.1",
      "  lathewatch predict --model curved-chip --set kuc=229,kvc=856,kue=87,kve=15 \\",
      "      --insert DCMW11T304 --entering-angle 62.5 --ap 0.8 --feed 0.2",
      "  lathewatch predict --model restricted-flow --set ka=800,mu=0.4,kue=30,kve=20 \\",
      "      --drill 6.8 --feed 0.2",
    })
public final class PredictCommand implements Runnable {
  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description =
          "A file from calibrate, or c45, ko36, as12, aisi410, aisi410-mm, aisi410-round, ti6al4v, aisi1045 or al7075.")
  private @Nullable String calibrationName;

  @Option(
      names = "--material",
      paramLabel = "NAME",
      description =
          "With no calibration: an ISO group (P, M, K, N, S, H), or a name such as C45, 4140, 316L or Ti6Al4V. Needs the tool's geometry.")
  private @Nullable String material;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "kienzle, fine-turning, power-law, colwell, young, curved-chip or restricted-flow.")
  private @Nullable String model;

  @Option(
      names = "--set",
      split = ",",
      paramLabel = "NAME=VALUE",
      description = "The model's coefficients.")
  private Map<String, Double> coefficients = new LinkedHashMap<>();

  @Option(
      names = "--ap",
      paramLabel = "MM",
      converter = ToSweep.class,
      description = "The depth of cut, or of the thread after this pass.")
  private @Nullable Sweep depths;

  @Option(
      names = "--feed",
      paramLabel = "MM",
      converter = ToSweep.class,
      description = "The feed for each revolution.")
  private @Nullable Sweep feeds;

  @Option(
      names = "--speed",
      paramLabel = "M_MIN",
      converter = ToSweep.class,
      description = "The cutting speed. Default: the calibration's middle one.")
  private @Nullable Sweep speeds;

  @Option(
      names = "--entry",
      paramLabel = "MM",
      converter = ToSweep.class,
      description = "The travel since first touch, for the entry into the cut.")
  private @Nullable Sweep travels;

  @Option(
      names = "--infeed",
      paramLabel = "MM",
      converter = ToSweep.class,
      description = "A threading pass's radial infeed, in place of --feed.")
  private @Nullable Sweep infeeds;

  @Option(
      names = "--rake-face",
      paramLabel = "FILE",
      description =
          "An edge whose rake changes along it, for restricted-flow: rows of z_mm, x_mm, y_mm, rake_z, rake_x and rake_y.")
  private @Nullable Path rakeFace;

  @Mixin private GeometryFlags geometry;
  @Mixin private BarFlags bar;
  @Mixin private Output output;

  @ArgGroup(exclusive = false, heading = "Drilling:%n")
  private @Nullable DrillFlags drill;

  static final class ToSweep implements CommandLine.ITypeConverter<Sweep> {
    @Override
    public Sweep convert(String text) {
      try {
        return Sweep.parse(text);
      } catch (BadInputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  @Override
  public void run() {
    List<Sweep> sweeps =
        Stream.of(depths, feeds, speeds, travels, infeeds).filter(Objects::nonNull).toList();
    Sweep.requireFewPoints(sweeps);
    List<PredictedPoint> points = points(calibration());
    if (sweeps.stream().anyMatch(Sweep::swept)) {
      output.result(
          Map.of("points", points.stream().map(PredictedPoint::json).toList()),
          out -> PredictedPoint.printCsv(points, out, output.progress()));
    } else {
      output.result(points.get(0).json(), points.get(0)::print);
    }
  }

  private @Nullable Calibration calibration() {
    if (Stream.of(calibrationName, material, model).filter(Objects::nonNull).count() != 1
        || (model == null && !coefficients.isEmpty())) {
      throw new BadInputException(
          "Give either --calibration FILE; or --material NAME and the tool's geometry; or --model NAME with --set and the tool's geometry.");
    }
    refuse(
        speeds != null && (model != null || drill != null || infeeds != null),
        "--speed",
        "--model, --drill or --infeed");
    refuse(
        rakeFace != null
            && (geometry.given() || material != null || drill != null || speeds != null),
        "--rake-face",
        "another geometry, --material, --drill or --speed");
    refuse(material != null && drill != null, "--material", "--drill");
    if (material != null) {
      return Grooving.withoutFp(Handbook.FITTED.start(material, geometry.tool()));
    }
    return calibrationName == null ? null : CalibrationFile.load(calibrationName, Path.of(""));
  }

  private List<PredictedPoint> points(@Nullable Calibration calibration) {
    boolean partial =
        calibration != null && !IntStream.range(0, 3).allMatch(calibration.uncertainty()::measured);
    refuse(
        partial && (rakeFace != null || drill != null),
        "A calibration that lacks a force",
        "--drill or --rake-face");
    if (rakeFace != null) {
      ModelSpec spec = spec(calibration);
      RakedEdge edge = OutlineFile.readRakeFace(rakeFace);
      double roundingUm = geometry.edgeRadiusUm(Tool.USUAL_EDGE_RADIUS_UM);
      return Predictions.carriedOver(
          Predictions.onRakeFace(edge, roundingUm, spec, cuts()), calibration);
    }
    if (drill != null) {
      ModelSpec spec = spec(calibration);
      return Predictions.carriedOver(drilling(drill.drill(), spec), calibration);
    }
    return calibration == null
        ? Predictions.fromCoefficients(geometry.tool(), spec(null), cuts())
        : Predictions.fromCalibration(geometry.applyTo(calibration), speeds, cuts());
  }

  private ModelSpec spec(@Nullable Calibration calibration) {
    if (calibration != null) {
      return calibration.spec();
    }
    Map<String, Double> named = new LinkedHashMap<>();
    coefficients.forEach((name, value) -> named.put(name.strip().toLowerCase(Locale.ROOT), value));
    return new ModelSpec(ModelKind.named(Objects.requireNonNull(model)), named);
  }

  private Cuts cuts() {
    Compliance compliance = bar.compliance();
    Sweep entry = travels;
    if (infeeds != null) {
      refuse(
          feeds != null || entry != null || compliance != null,
          "--infeed",
          "--feed, --entry or a bar");
      return Cuts.threading(needed(depths, "--ap"), infeeds);
    }
    refuse(entry != null && compliance != null, "--entry", "a bar");
    Sweep feed = needed(feeds, "--feed");
    Sweep ap = needed(depths, "--ap");
    return entry == null ? Cuts.turning(ap, feed, compliance) : Cuts.entering(ap, feed, entry);
  }

  private List<PredictedPoint> drilling(Drill tool, ModelSpec spec) {
    boolean turningFlags =
        depths != null || infeeds != null || geometry.given() || bar.compliance() != null;
    refuse(turningFlags, "--drill", "--ap, --infeed, an insert's geometry or a bar");
    return Predictions.drilling(tool, spec, needed(feeds, "--feed"), travels);
  }

  private static Sweep needed(@Nullable Sweep value, String flag) {
    if (value == null) {
      throw new BadInputException(flag + " MM is missing. See 'lathewatch predict --help'.");
    }
    return value;
  }

  private static void refuse(boolean clash, String flag, String others) {
    if (clash) {
      throw new BadInputException(flag + " cannot be used with " + others + ".");
    }
  }
}
