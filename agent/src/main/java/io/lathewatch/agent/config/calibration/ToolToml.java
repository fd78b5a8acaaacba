package io.lathewatch.agent.config.calibration;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.mechanics.geometry.Point;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.List;
import java.util.Optional;

/** The [tool] table of a calibration file. */
public final class ToolToml {
  private static final Profile STAND_IN = new Profile.Round(1);

  private ToolToml() {}

  public static Tool read(Section tool) {
    return read(tool, profile(tool).orElse(STAND_IN));
  }

  public static Tool read(Section tool, Profile profile) {
    return new Tool(
        profile,
        tool.number("side_rake_deg", -45, 45, 0),
        tool.number("back_rake_deg", -45, 45, 0),
        tool.number("edge_radius_um", 0, 500, Tool.USUAL_EDGE_RADIUS_UM));
  }

  private static Optional<Profile> profile(Section tool) {
    if (tool.has("outline_mm")) {
      List<List<Double>> rows = tool.rows("outline_mm");
      return tool.attempt("outline_mm", () -> new Profile.Drawn(TomlPairs.read(rows, Point::new)));
    }
    if (tool.has("round_radius_mm")) {
      return Optional.of(new Profile.Round(tool.number("round_radius_mm", 0.01, 100)));
    }
    double radiusMm = tool.number("nose_radius_mm", 0.0001, 100);
    double enteringDeg = tool.number("entering_angle_deg", 1, 170);
    double noseDeg = tool.number("nose_angle_deg", 1, 179);
    return tool.attempt("nose_angle_deg", () -> new Profile.Nosed(radiusMm, enteringDeg, noseDeg));
  }

  static String write(Tool tool) {
    return """
        [tool]
        %s
        side_rake_deg = %s
        back_rake_deg = %s
        edge_radius_um = %s
        """
        .formatted(
            write(tool.profile()), tool.sideRakeDeg(), tool.backRakeDeg(), tool.edgeRadiusUm());
  }

  private static String write(Profile profile) {
    if (profile instanceof Profile.Nosed nosed) {
      return "nose_radius_mm = %s\nentering_angle_deg = %s\nnose_angle_deg = %s"
          .formatted(nosed.noseRadiusMm(), nosed.enteringAngleDeg(), nosed.noseAngleDeg());
    }
    return profile instanceof Profile.Round round
        ? "round_radius_mm = " + round.radiusMm()
        : "outline_mm = " + TomlPairs.write(((Profile.Drawn) profile).points(), Point::z, Point::x);
  }
}
