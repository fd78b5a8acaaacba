package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.calibration.ToolToml;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.mechanics.calibration.Grooving;
import io.lathewatch.mechanics.geometry.InsertCode;
import io.lathewatch.mechanics.geometry.IsoInsert;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a {@code [[tool]]} that give its shape: an ISO or ANSI code, or those of a
 * calibration's tool.
 */
final class InsertKeys {
  private InsertKeys() {}

  static Optional<InsertCode> code(Section tool) {
    return tool.has("insert")
        ? tool.attempt("insert", () -> InsertCode.parse(tool.text("insert")))
        : Optional.empty();
  }

  /** A positive insert's own clearance. A negative one has what its holder gives, near 7°. */
  static double clearanceDeg(Section tool) {
    return code(tool).map(code -> code.clearanceDeg().orElse(0)).filter(own -> own > 0).orElse(7.0);
  }

  /** Null where it has none of them, or a fault. */
  static @Nullable Tool read(Section tool) {
    if (OperationKeys.operation(tool) == Operation.GROOVING) {
      return ToolToml.read(tool, Grooving.EDGE);
    }
    if (!tool.has("insert")) {
      if (Stream.of("nose_radius_mm", "round_radius_mm", "outline_mm").anyMatch(tool::has)) {
        return ToolToml.read(tool);
      }
      if (tool.has("entering_angle_deg")) {
        tool.fault("entering_angle_deg", "needs insert, or nose_radius_mm and nose_angle_deg.");
      }
      return null;
    }
    IsoInsert insert = code(tool).map(InsertCode::outline).orElse(null);
    double enteringDeg =
        insert == null || insert.round()
            ? tool.number("entering_angle_deg", 1, 170, 90)
            : tool.number("entering_angle_deg", 1, 170);
    return insert == null
        ? null
        : tool.attempt("entering_angle_deg", () -> ToolToml.read(tool, insert.heldAt(enteringDeg)))
            .orElse(null);
  }
}
