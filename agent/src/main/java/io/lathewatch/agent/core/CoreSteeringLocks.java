package io.lathewatch.agent.core;

import io.lathewatch.agent.alarm.AlarmBoard;
import io.lathewatch.agent.alarm.AlarmPolicy;
import io.lathewatch.agent.compensation.Compensator;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.steering.SteeringLocks;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.mechanics.ForcePredictor;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Answers the steerer's questions from the other parts of the core. */
record CoreSteeringLocks(
    Arming arming,
    AlarmBoard alarms,
    CutContext context,
    ToolRack rack,
    Compensator compensator,
    Function<Set<AlarmKind>, Optional<String>> obstacleAmong,
    BooleanSupplier cutting)
    implements SteeringLocks {
  @Override
  public Optional<String> obstacle() {
    return arming.armed()
        ? obstacleAmong.apply(AlarmPolicy.ENDS_STEERING.kinds())
        : Optional.of("The agent is not armed.");
  }

  @Override
  public boolean seeing() {
    return obstacleAmong.apply(AlarmPolicy.BLINDS.kinds()).isEmpty();
  }

  @Override
  public boolean wrecked() {
    return alarms.standing().stream()
        .anyMatch(
            alarm ->
                alarm.level() == Level.ALARM && AlarmPolicy.SLOWS_THE_FEED.appliesTo(alarm.kind()));
  }

  @Override
  public boolean touching() {
    return cutting.getAsBoolean();
  }

  @Override
  public boolean boreInWork() {
    return compensator.boreInWork();
  }

  @Override
  public Optional<ForcePredictor> model() {
    CutConditions now = context.now(Optional.empty()).conditions();
    return rack.model(now.tool(), now.material())
        .map(model -> model.atSpeed(Objects.requireNonNullElse(now.speedMMin(), Double.NaN)));
  }
}
