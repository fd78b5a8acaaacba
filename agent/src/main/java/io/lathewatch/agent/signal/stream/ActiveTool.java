package io.lathewatch.agent.signal.stream;

import io.lathewatch.drivers.force.ChannelMap;
import java.util.HashMap;
import java.util.Map;

/** The tool in use: its limits, its axes, and the heaviest cut that it has taken. */
public final class ActiveTool {
  /** A control that counts through more tools than this makes the heaviest cuts start anew. */
  private static final int MOST_TOOLS = 1000;

  private final SignalSettings settings;
  private final Map<Integer, Double> heaviestCutsN = new HashMap<>();
  private Map<Integer, ToolSignal> tools = Map.of();
  private final boolean[] measured = {true, true, true};
  private int number;
  private double overloadN;
  private double collisionN;
  private double heaviestCutN;
  private ToolAxes axes = ToolAxes.AS_SENSOR;
  private Operation operation = Operation.TURNING;

  public ActiveTool(SignalSettings settings) {
    this.settings = settings;
    renew();
  }

  public void equip(Map<Integer, ToolSignal> all) {
    tools = Map.copyOf(all);
    renew();
  }

  public void select(int tool) {
    if (tool != number) {
      number = tool;
      renew();
    }
  }

  public void sensedBy(ChannelMap map) {
    for (int axis = 0; axis < 3; axis++) {
      measured[axis] = map.measures(axis);
    }
    renew();
  }

  public void took(double cutN) {
    if (cutN > heaviestCutN) {
      if (heaviestCutsN.size() >= MOST_TOOLS) {
        heaviestCutsN.clear();
      }
      heaviestCutN = cutN;
      heaviestCutsN.put(number, cutN);
    }
  }

  public double overloadN() {
    return overloadN;
  }

  public double collisionN() {
    return collisionN;
  }

  /** 0 before its first cut. */
  public double heaviestCutN() {
    return heaviestCutN;
  }

  public ToolAxes axes() {
    return axes;
  }

  public Operation operation() {
    return operation;
  }

  private void renew() {
    ToolSignal tool = tools.getOrDefault(number, ToolSignal.DEFAULT);
    overloadN = tool.overloadN().orElse(settings.overloadN());
    collisionN = tool.collisionN().orElse(settings.collisionN());
    heaviestCutN = heaviestCutsN.getOrDefault(number, 0.0);
    operation = tool.operation();
    axes = tool.axes();
    for (int axis = 0; axis < 3; axis++) {
      axes = measured[axis] ? axes : axes.without(axis);
    }
  }
}
