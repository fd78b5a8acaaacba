package io.lathewatch.agent.cli.analysis;

import io.lathewatch.agent.config.calibration.OutlineFile;
import io.lathewatch.agent.config.slips.ShapeSlips;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Grooving;
import io.lathewatch.mechanics.geometry.InsertCode;
import io.lathewatch.mechanics.geometry.IsoInsert;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that describe a tool. */
final class GeometryFlags {
  private static final String WAYS =
      "Give --nose-radius MM --entering-angle DEG --nose-angle DEG; or --insert CODE --entering-angle DEG; or --round-radius MM; or --thread-flanks DEG,DEG --nose-radius MM; or --outline FILE; or --grooving.";

  @Option(names = "--nose-radius", paramLabel = "MM", description = "The radius of the corner.")
  private @Nullable Double noseRadiusMm;

  @Option(
      names = "--entering-angle",
      paramLabel = "DEG",
      description = "Between the main edge and the feed.")
  private @Nullable Double enteringDeg;

  @Option(names = "--nose-angle", paramLabel = "DEG", description = "Between the two edges.")
  private @Nullable Double noseDeg;

  @Option(
      names = "--insert",
      paramLabel = "CODE",
      description =
          "An ISO or ANSI code such as \"TNMG 16 04 04\" or \"CCMT 32.51\", for the nose radius and angle.")
  private @Nullable String insert;

  @Option(
      names = "--round-radius",
      paramLabel = "MM",
      description = "The radius of a round insert.")
  private @Nullable Double roundRadiusMm;

  @Option(
      names = "--thread-flanks",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "DEG,DEG",
      description = "A threading tooth's leading and trailing flank, to the radial line.")
  private List<Double> flanksDeg = new ArrayList<>();

  @Option(
      names = "--outline",
      paramLabel = "FILE",
      description = "Your own edge, as rows of z_mm and x_mm.")
  private @Nullable Path outline;

  @Option(
      names = "--grooving",
      description = "A grooving or parting insert. The depth is then the width that it cuts.")
  private boolean grooving;

  @Option(names = "--side-rake", paramLabel = "DEG", description = "Default 0.")
  private @Nullable Double sideRakeDeg;

  @Option(names = "--back-rake", paramLabel = "DEG", description = "Default 0.")
  private @Nullable Double backRakeDeg;

  @Option(
      names = "--rake",
      paramLabel = "DEG",
      description =
          "The holder's orthogonal rake; with --inclination, in place of side and back rake.")
  private @Nullable Double rakeDeg;

  @Option(names = "--inclination", paramLabel = "DEG", description = "Of the main edge.")
  private @Nullable Double inclinationDeg;

  @Option(
      names = "--edge-radius-um",
      paramLabel = "UM",
      description = "The edge's rounding, for the ploughing warning. Default 25.")
  private @Nullable Double edgeRadiusUm;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private final Set<String> warned = new HashSet<>();

  private Calibration withEdgeRadius(Calibration calibration) {
    return edgeRadiusUm == null ? calibration : calibration.withEdgeRadius(edgeRadiusUm);
  }

  /** Whether they describe a shape or a rake. The edge radius alone makes no other tool. */
  boolean given() {
    return !shapeFlags().isEmpty() || any(sideRakeDeg, backRakeDeg, rakeDeg, inclinationDeg);
  }

  double edgeRadiusUm(double unlessGivenUm) {
    return Objects.requireNonNullElse(edgeRadiusUm, unlessGivenUm);
  }

  /** The calibration itself where they describe its tool, or none; else carried to theirs. */
  Calibration applyTo(Calibration calibration) {
    warn("The calibration was made with ", ShapeSlips.inInches(calibration.tool().profile()));
    Calibration rounded = withEdgeRadius(calibration);
    return !given() || rounded.madeWith(tool())
        ? rounded
        : Grooving.withoutFp(rounded.carriedTo(tool()));
  }

  Tool tool() {
    return tool(Tool.USUAL_EDGE_RADIUS_UM);
  }

  Tool tool(double edgeRadiusUnlessGivenUm) {
    double roundingUm = edgeRadiusUm(edgeRadiusUnlessGivenUm);
    Tool tool = new Tool(profile(), orZero(sideRakeDeg), orZero(backRakeDeg), roundingUm);
    if (flanksDeg.isEmpty()) {
      warn("The flags give ", ShapeSlips.inInches(tool.profile()));
    }
    if (!any(rakeDeg, inclinationDeg)) {
      return tool;
    }
    if (any(sideRakeDeg, backRakeDeg)) {
      throw new BadInputException(
          "Give either --rake and --inclination, or --side-rake and --back-rake: both pairs describe the same face.");
    }
    return tool.rakedAsHolder(orZero(rakeDeg), orZero(inclinationDeg));
  }

  private Profile profile() {
    String flags = shapeFlags();
    return switch (flags) {
      case "--nose-radius --entering-angle --nose-angle" -> nosed();
      case "--insert", "--entering-angle --insert" -> insert();
      case "--round-radius" -> new Profile.Round(orZero(roundRadiusMm));
      case "--nose-radius --thread-flanks" -> thread();
      case "--outline" -> OutlineFile.read(Objects.requireNonNull(outline));
      case "--grooving" -> Grooving.EDGE;
      case "" -> throw new BadInputException("The tool is not described. " + WAYS);
      default ->
          throw new BadInputException("The flags " + flags + " do not describe one tool. " + WAYS);
    };
  }

  private String shapeFlags() {
    return Stream.of(
            noseRadiusMm == null ? "" : "--nose-radius",
            enteringDeg == null ? "" : "--entering-angle",
            noseDeg == null ? "" : "--nose-angle",
            insert == null ? "" : "--insert",
            roundRadiusMm == null ? "" : "--round-radius",
            flanksDeg.isEmpty() ? "" : "--thread-flanks",
            outline == null ? "" : "--outline",
            grooving ? "--grooving" : "")
        .filter(flag -> !flag.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private Profile nosed() {
    if (orZero(noseDeg) == 0 || orZero(noseDeg) >= 180) {
      throw new BadInputException(
          "--nose-angle must be from 1 to 179 degrees. For a round insert, give --round-radius MM alone.");
    }
    return new Profile.Nosed(orZero(noseRadiusMm), orZero(enteringDeg), orZero(noseDeg));
  }

  private Profile insert() {
    InsertCode code = InsertCode.parse(Objects.requireNonNull(insert));
    warn("--insert is ", ShapeSlips.swappedDigits(code));
    IsoInsert parsed = code.outline();
    if (enteringDeg == null && !parsed.round()) {
      throw new BadInputException(
          "An insert's code does not say how it is held. Add the holder's --entering-angle DEG.");
    }
    return parsed.heldAt(orZero(enteringDeg));
  }

  private Profile thread() {
    if (flanksDeg.size() != 2) {
      throw new BadInputException("--thread-flanks takes two angles: 30,30 for a metric thread.");
    }
    return Profile.Nosed.thread(orZero(noseRadiusMm), flanksDeg.get(0), flanksDeg.get(1));
  }

  private void warn(String subject, Optional<String> slip) {
    slip.filter(warned::add)
        .ifPresent(
            text ->
                command.commandLine().getErr().printf("WARNING: %s%s%n", subject, text).flush());
  }

  private static boolean any(@Nullable Double... values) {
    return Arrays.stream(values).anyMatch(Objects::nonNull);
  }

  private static double orZero(@Nullable Double value) {
    return value == null ? 0 : value;
  }
}
