package io.lathewatch.agent.core;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.agent.wear.EdgeMonitor;
import io.lathewatch.agent.wear.SavedEdges;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.ForcePredictor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each tool's edge monitor, kept across tool changes, reloads and restarts. */
final class ToolRack {

  private static final String EDGE_COUNT = "edge-count";

  record EdgeCount(int count) {}

  private record Slot(String name, Map<String, Material> materials, EdgeMonitor monitor) {}

  private final SavedState saved;
  private final EventSink events;
  private final Findings findings;
  private final Map<Integer, Slot> slots = new TreeMap<>();
  private final Map<Integer, SavedEdges> states = new HashMap<>();
  private final LearnedModels learned = new LearnedModels();
  private @Nullable Integer edgeCount;

  ToolRack(SavedState saved, EventSink events, Findings findings) {
    this.saved = saved;
    this.events = events;
    this.findings = findings;
    edgeCount = saved.load(EDGE_COUNT, EdgeCount.class).map(EdgeCount::count).orElse(null);
  }

  void equip(List<Setup.Tool> tools) {
    List.copyOf(slots.keySet()).forEach(this::addUnnamed);
    for (Setup.Tool tool : tools) {
      add(
          tool.settings().number(),
          tool.settings().name(),
          tool.materials(),
          tool.settings().wear(),
          tool.settings().operation());
    }
  }

  private void addUnnamed(int tool) {
    add(tool, "", Map.of(), WearSettings.DEFAULT, Operation.TURNING);
  }

  private void add(
      int tool,
      String name,
      Map<String, Material> materials,
      WearSettings settings,
      Operation operation) {
    SavedEdges state =
        states.computeIfAbsent(tool, n -> saved.load(key(n), SavedEdges.class).orElse(null));
    Map<String, WearModel> models = new HashMap<>();
    materials.forEach((material, known) -> models.put(material, known.forWear(material)));
    Slot slot =
        new Slot(
            name,
            new TreeMap<>(materials),
            new EdgeMonitor(tool, models, settings, findings, state).doing(operation));
    slots.put(tool, slot);
    publish(tool, slot);
  }

  private void publish(int tool, Slot slot) {
    learned.put(
        tool,
        slot.materials().entrySet().stream()
            .map(
                one ->
                    new LearnedModels.Model(
                        one.getKey(),
                        one.getValue().calibration(),
                        slot.monitor().learned(one.getKey())))
            .toList());
  }

  LearnedModels learned() {
    return learned;
  }

  /** The monitor of a tool that is about to cut. */
  @Nullable EdgeMonitor monitor(int tool) {
    if (!slots.containsKey(tool) && slots.size() < Setup.MAX_TOOLS) {
      addUnnamed(tool);
    }
    return known(tool).orElse(null);
  }

  Optional<EdgeMonitor> known(int tool) {
    return Optional.ofNullable(slots.get(tool)).map(Slot::monitor);
  }

  Optional<ForcePredictor> model(int tool, String material) {
    return Optional.ofNullable(slots.get(tool))
        .map(slot -> slot.materials().get(material))
        .map(Material::model);
  }

  double vbUm(int tool) {
    return known(tool).map(monitor -> monitor.status().vbUm()).orElse(0.0);
  }

  /** Whether the NC program's count tells of a new edge. A control may clear it at power-up. */
  boolean countsNewEdge(int count) {
    Integer before = edgeCount;
    if (before != null && before == count) {
      return false;
    }
    edgeCount = count;
    events.save(EDGE_COUNT, new EdgeCount(count));
    return before != null && count != 0;
  }

  void save(int tool) {
    Slot slot = slots.get(tool);
    if (slot != null) {
      SavedEdges state = slot.monitor().state();
      states.put(tool, state);
      events.save(key(tool), state);
      publish(tool, slot);
    }
  }

  List<Status.Tool> view() {
    return slots.entrySet().stream().map(slot -> view(slot.getKey(), slot.getValue())).toList();
  }

  private Status.Tool view(int tool, Slot slot) {
    return new Status.Tool(
        tool,
        slot.name(),
        slot.monitor().status(),
        learned.of(tool).stream().map(model -> model.view(slot.monitor().lastMaterial())).toList());
  }

  private static String key(int tool) {
    return "edge-" + tool;
  }
}
