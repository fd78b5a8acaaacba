package io.lathewatch.agent.core;

import io.lathewatch.agent.api.Status;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Calibration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What each tool has learned in production. The pipeline writes it, and any thread may read. */
public final class LearnedModels {
  /** A start, and the cuts of fresh edges that narrow it. */
  public record Model(String material, Calibration start, List<MeasuredCut> cuts) {
    public Calibration calibration() {
      return start.refinedBy(cuts);
    }

    Status.Material view(String lastMaterial) {
      int count = start.learned().size() + cuts.size();
      String from =
          switch (start.basis()) {
            case TEST_CUTS -> "Test cuts";
            case MATERIAL -> "The material's name";
            case OTHER_TOOL -> "Test cuts with another insert";
          };
      String narrowed =
          count == 0
              ? ""
              : ", and " + count + (count == 1 ? " cut" : " cuts") + " of new edges in production";
      return new Status.Material(
          material,
          start.basis().toString(),
          start.source(),
          count,
          material.equals(lastMaterial),
          from + narrowed + ".");
    }
  }

  private final Map<Integer, List<Model>> byTool = new ConcurrentHashMap<>();

  void put(int tool, List<Model> models) {
    byTool.put(tool, models);
  }

  List<Model> of(int tool) {
    return byTool.getOrDefault(tool, List.of());
  }

  /**
   * One material's model.
   *
   * @param material null where the tool has learned only one
   * @throws BadInputException if nothing has been learned, or the material is not clear
   */
  public Model find(int tool, @Nullable String material) {
    List<Model> learned = of(tool).stream().filter(model -> !model.cuts().isEmpty()).toList();
    if (learned.isEmpty()) {
      throw new BadInputException(
          "Tool %d has learned nothing. A tool learns where the machine file names a material in place of a calibration, from the first cuts of a new edge with a known depth and feed."
              .formatted(tool));
    }
    List<Model> fitting =
        learned.stream()
            .filter(model -> material == null || model.material().equals(material))
            .toList();
    if (fitting.size() != 1) {
      throw new BadInputException(
          "Say which material of tool %d is meant: %s."
              .formatted(
                  tool,
                  learned.stream()
                      .map(
                          model ->
                              '"'
                                  + model.material()
                                  + '"'
                                  + (model.material().isEmpty() ? " (the tool's own)" : ""))
                      .collect(Collectors.joining(", "))));
    }
    return fitting.get(0);
  }
}
