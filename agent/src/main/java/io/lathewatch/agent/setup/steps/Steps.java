package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.setup.session.Step;
import java.util.Iterator;
import java.util.List;

/** The steps, in the order of the work. */
public final class Steps {
  public static final List<Step> ALL =
      List.of(
          new MachineStep(),
          new SensorStep(),
          new AxesStep(),
          new WeightStep(),
          new ControlStep(),
          new ToolStep(),
          new FeatureStep(),
          new CutsStep(),
          new LimitsStep(),
          new ProgramsStep(),
          new AirCutStep(),
          new RelayStep(),
          new ArmingStep());

  private Steps() {}

  public static List<String> names() {
    return ALL.stream().map(Step::name).toList();
  }

  /** For a command's help. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return names().iterator();
    }
  }
}
