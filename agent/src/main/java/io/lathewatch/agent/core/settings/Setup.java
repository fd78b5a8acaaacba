package io.lathewatch.agent.core.settings;

import io.lathewatch.agent.alarm.Reactions;
import io.lathewatch.agent.compensation.CompensatedTool;
import io.lathewatch.agent.service.Headroom;
import io.lathewatch.agent.signal.stream.ToolSignal;
import io.lathewatch.agent.steering.SteeringSettings;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.calibration.Calibration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The part of the machine file that can change while the agent runs, with its lookup tables built.
 *
 * @param offsets null where the agent may never write
 */
public record Setup(
    List<Tool> tools,
    List<JobSection> jobs,
    @Nullable OffsetSettings offsets,
    Reactions reactions) {

  /** Tools that the machine file does not name are watched by trend, up to this many in all. */
  public static final int MAX_TOOLS = 256;

  private static final long LARGEST_TABLE_BYTES = 8L << 20;

  /** A tool, and each material that it has a calibration for, by name. */
  public record Tool(ToolSettings settings, Map<String, Material> materials) {
    /** Of the tool's own material. */
    public @Nullable ForcePredictor model() {
      Material own = materials.get(Material.OF_THE_TOOL);
      return own == null ? null : own.model();
    }

    public Optional<CompensatedTool> compensated() {
      Calibration calibration = settings.calibration();
      CompensatedTool.Ploughing ploughing =
          calibration == null ? CompensatedTool.Ploughing.UNKNOWN : calibration::ploughingWarning;
      Map<String, ForcePredictor> models =
          materials.entrySet().stream()
              .collect(Collectors.toMap(Map.Entry::getKey, named -> named.getValue().model()));
      return Optional.ofNullable(settings.compensation())
          .map(
              compensation ->
                  new CompensatedTool(settings.number(), compensation, models, ploughing));
    }
  }

  public Map<Integer, SteeringSettings> steering() {
    return tools.stream()
        .map(Tool::settings)
        .collect(Collectors.toMap(ToolSettings::number, ToolSettings::steering));
  }

  public Map<Integer, ToolSignal> signals() {
    return tools.stream()
        .map(Tool::settings)
        .collect(Collectors.toMap(ToolSettings::number, ToolSettings::signal));
  }

  /** Builds the lookup tables, which may take seconds. Never call it on the pipeline's thread. */
  public static Setup build(
      List<ToolSettings> tools,
      List<JobSection> jobs,
      @Nullable OffsetSettings offsets,
      Reactions reactions) {
    List<Tool> built = new ArrayList<>();
    for (ToolSettings tool : tools) {
      built.add(new Tool(tool, materials(tool, jobs)));
    }
    return new Setup(List.copyOf(built), jobs, offsets, reactions);
  }

  private static Map<String, Material> materials(ToolSettings tool, List<JobSection> jobs) {
    Map<String, Material> materials = new HashMap<>();
    if (tool.calibration() != null) {
      materials.put(Material.OF_THE_TOOL, material(tool, tool.calibration()));
    }
    for (JobSection job : jobs) {
      Calibration calibration = job.calibration();
      if (job.tool() == tool.number() && calibration != null) {
        materials.computeIfAbsent(job.material(), name -> material(tool, calibration));
      }
    }
    return Map.copyOf(materials);
  }

  private static Material material(ToolSettings tool, Calibration calibration) {
    Headroom.require("The force table of tool " + tool.number(), LARGEST_TABLE_BYTES);
    return Material.of(calibration);
  }
}
