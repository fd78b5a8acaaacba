package io.lathewatch.agent.config.tools;

import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.config.slips.ShapeSlips;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Grooving;
import io.lathewatch.mechanics.calibration.Handbook;
import io.lathewatch.mechanics.geometry.Tool;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The keys of a tool or a job that say what is cut: {@code calibration}, or {@code material}. */
final class MaterialKeys {
  private static final String CALIBRATION = "calibration";
  private static final String MATERIAL = "material";

  private MaterialKeys() {}

  static boolean given(Section keys) {
    return keys.has(CALIBRATION) || keys.has(MATERIAL);
  }

  /** The calibration or the material as the table names it. */
  static String name(Section keys) {
    return keys.text(keys.has(MATERIAL) ? MATERIAL : CALIBRATION, Material.OF_THE_TOOL);
  }

  /**
   * For a tool. With an insert's keys, a calibration is carried to that insert. Null where the
   * table names nothing, or has a fault.
   */
  static @Nullable Calibration read(Section tool) {
    return read(tool, InsertKeys.read(tool), () -> null);
  }

  /** For a job, whose insert is that of its tool's table, or else of that tool's calibration. */
  static @Nullable Calibration read(Section job, int toolNumber, Section top) {
    Optional<Section> tool = given(job) ? OperationKeys.tool(top, toolNumber) : Optional.empty();
    return read(
        job,
        tool.map(InsertKeys::read).orElse(null),
        () -> tool.map(MaterialKeys::read).orElse(null));
  }

  private static @Nullable Calibration read(
      Section keys, @Nullable Tool insert, Supplier<@Nullable Calibration> ofTheTool) {
    if (keys.has(CALIBRATION) && keys.has(MATERIAL)) {
      keys.fault(MATERIAL, "stands in place of calibration. Give one of the two.");
      return null;
    }
    if (keys.has(MATERIAL)) {
      return start(
          keys,
          insert != null
              ? insert
              : Optional.ofNullable(ofTheTool.get()).map(Calibration::tool).orElse(null));
    }
    return keys.has(CALIBRATION)
        ? keys.attempt(
                CALIBRATION, () -> CalibrationFile.load(keys.text(CALIBRATION), keys.folder()))
            .map(found -> checked(keys, found))
            .map(found -> insert == null ? found : Grooving.withoutFp(on(insert, found)))
            .orElse(null)
        : null;
  }

  private static Calibration checked(Section keys, Calibration found) {
    ShapeSlips.inInches(found.tool().profile())
        .ifPresent(
            text ->
                keys.slip(CALIBRATION, "was made with " + text + " Calibrate again with that."));
    return found;
  }

  private static Calibration on(Tool insert, Calibration calibration) {
    Tool own = calibration.tool();
    boolean raked = insert.sideRakeDeg() != 0 || insert.backRakeDeg() != 0;
    Tool held =
        raked
            ? insert
            : new Tool(
                insert.profile(), own.sideRakeDeg(), own.backRakeDeg(), insert.edgeRadiusUm());
    return calibration.madeWith(held) ? calibration : calibration.carriedTo(held);
  }

  private static @Nullable Calibration start(Section keys, @Nullable Tool insert) {
    String name = keys.text(MATERIAL);
    if (insert == null && !keys.faulty()) {
      keys.fault(
          MATERIAL,
          "needs the tool's shape. In its [[tool]], give insert = \"CNMG 12 04 08\" and entering_angle_deg = 95, or the like.");
    }
    return insert == null
        ? null
        : keys.attempt(MATERIAL, () -> Grooving.withoutFp(Handbook.FITTED.start(name, insert)))
            .orElse(null);
  }
}
