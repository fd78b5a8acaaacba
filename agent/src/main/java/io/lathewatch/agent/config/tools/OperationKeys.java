package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.signal.stream.Operation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys of a {@code [[tool]]} that faces, grooves or parts off. */
final class OperationKeys {
  private static final String OPERATION = "operation";
  private static final String WIDTH = "width_mm";
  private static final List<String> SHAPE_KEYS =
      List.of(
          "insert",
          "entering_angle_deg",
          "nose_radius_mm",
          "nose_angle_deg",
          "round_radius_mm",
          "outline_mm");

  private OperationKeys() {}

  static Operation operation(Section tool) {
    return switch (tool.choice(
        OPERATION, List.of("turning", "facing", "grooving", "parting"), "turning")) {
      case "facing" -> Operation.FACING;
      case "grooving", "parting" -> Operation.GROOVING;
      default -> Operation.TURNING;
    };
  }

  /** Null unless it grooves. Refuses each key that does not go with the operation. */
  static @Nullable Double widthMm(Section tool) {
    Operation operation = operation(tool);
    if (operation.radial() && tool.has("compensation")) {
      tool.fault(
          "compensation",
          "is for a tool that feeds along Z. A "
              + operation
              + " tool is watched for wear and breakage only: remove this table.");
    }
    if (operation != Operation.GROOVING) {
      if (tool.has(WIDTH)) {
        tool.fault(WIDTH, "is for a grooving insert. Add operation = \"grooving\", or remove it.");
      }
      return null;
    }
    SHAPE_KEYS.stream()
        .filter(tool::has)
        .forEach(
            key -> tool.fault(key, "does not describe a grooving insert. Give only its width_mm."));
    return tool.number(WIDTH, 0.3, 20);
  }

  /** The table of the tool with this number. */
  static Optional<Section> tool(Section top, int number) {
    return top.sections("tool").stream()
        .filter(one -> one.integer("number", 0, ToolKeys.LAST_TOOL) == number)
        .findFirst();
  }
}
