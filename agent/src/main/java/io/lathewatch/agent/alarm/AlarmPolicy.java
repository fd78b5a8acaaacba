package io.lathewatch.agent.alarm;

import static io.lathewatch.agent.event.AlarmKind.BREAKAGE;
import static io.lathewatch.agent.event.AlarmKind.CHATTER;
import static io.lathewatch.agent.event.AlarmKind.LINK;
import static io.lathewatch.agent.event.AlarmKind.MISSING_CUT;
import static io.lathewatch.agent.event.AlarmKind.OVERLOAD;
import static io.lathewatch.agent.event.AlarmKind.PIPELINE;
import static io.lathewatch.agent.event.AlarmKind.SENSOR;
import static io.lathewatch.agent.event.AlarmKind.SIZE;
import static io.lathewatch.agent.event.AlarmKind.STORAGE;
import static io.lathewatch.agent.event.AlarmKind.WEAR;

import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import java.util.Set;

/** What each kind of alarm does. This is the only place that says so. */
public enum AlarmPolicy {
  /** It stands until it is acknowledged, also when its cause is gone. */
  LATCHES(WEAR, BREAKAGE, OVERLOAD, MISSING_CUT, CHATTER, SIZE),
  /** The agent cannot see, so its heartbeat stops. */
  BLINDS(SENSOR, PIPELINE),
  BLOCKS_OFFSETS(SENSOR, PIPELINE, STORAGE, BREAKAGE, OVERLOAD),
  /** The control gets its safe feed and speed back. */
  ENDS_STEERING(SENSOR, PIPELINE, STORAGE),
  /** Adaptive feed goes to its least, whatever the force. */
  SLOWS_THE_FEED(BREAKAGE, OVERLOAD),
  ENDS_WITH_THE_CUT(BREAKAGE, CHATTER),
  /** While it stands, a new reason takes the place of its first one. */
  SHOWS_ITS_PRESENT_REASON(SENSOR, LINK),
  /** Any other cause is found again after a restart, if it is still there. */
  OUTLASTS_A_RESTART(WEAR),
  /** The signal around it is stored. */
  CAPTURES(WEAR, BREAKAGE, OVERLOAD, MISSING_CUT, CHATTER, SENSOR),
  /** To stop in the middle of a part would spoil that one too. */
  REACTS_BETWEEN_PARTS(SIZE),
  /** This and the next two are defaults, which {@code [reactions]} can change. */
  HOLDS(BREAKAGE, OVERLOAD, MISSING_CUT, SIZE),
  CHANGES_THE_TOOL(WEAR),
  SWITCHES_THE_RELAY(BREAKAGE, OVERLOAD);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<AlarmKind> kinds;

  AlarmPolicy(AlarmKind... kinds) {
    this.kinds = Set.of(kinds);
  }

  /** So does a notice of an alarm's level, since it says that the agent has missed something. */
  public static boolean blocksOffsets(Alarm alarm) {
    return BLOCKS_OFFSETS.appliesTo(alarm.kind()) || Notice.is(alarm);
  }

  public boolean appliesTo(AlarmKind kind) {
    return kinds.contains(kind);
  }

  public Set<AlarmKind> kinds() {
    return kinds;
  }
}
