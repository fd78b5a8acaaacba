package io.lathewatch.agent.signal.check;

import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.signal.cut.Defect;

/** Everything that the chain can find, with what it does to a cut and what the user should do. */
public enum Check {
  INTERRUPTED(
      AlarmKind.SENSOR,
      Defect.GAP,
      Check.UNTIL_CLEARED,
      "Check the device, its cable and its program. It is tried again until it answers."),
  MAPPING(
      AlarmKind.SENSOR,
      Defect.GAP,
      Check.UNTIL_CLEARED,
      "Make the [sensor] table match the device. `lathewatch check --connect` lists its channels."),
  CHANGED_RATE(
      AlarmKind.SENSOR,
      Defect.GAP,
      1,
      "The filter has been set up for the new rate. Check that the change was meant."),
  GAP(
      AlarmKind.SENSOR,
      Defect.GAP,
      1,
      "Check the load on this computer and on the measuring PC, and the link between them."),
  NOT_A_NUMBER(AlarmKind.SENSOR, Defect.GAP, 1, "Check that channel at the device."),
  WILD_SAMPLE(
      AlarmKind.SENSOR,
      Defect.GAP,
      1,
      "Check the converter's wiring and supply, and that nothing interrupts its reading."),
  SPOILED(
      AlarmKind.SENSOR,
      Defect.CLIPPED,
      1,
      "Check the device. After an overload, widen its range and reset it in air."),
  CLIPPING(
      AlarmKind.SENSOR,
      Defect.CLIPPED,
      1,
      "Raise the amplifier's N/V scale, or reset it in air if it has drifted."),
  STUCK(
      AlarmKind.SENSOR,
      Defect.STUCK,
      0.2,
      "Check the cable, and that the amplifier is in Operate and within its range."),
  OVERLOAD(
      AlarmKind.OVERLOAD,
      Defect.OVERLOAD,
      Check.CRASH_S,
      "Stop the feed. Check the tool, the part, the offsets and the depth of cut."),
  COLLISION(
      AlarmKind.OVERLOAD,
      Defect.OVERLOAD,
      Check.CRASH_S,
      "Stop the lathe. Check the tool, the part and the dynamometer for damage, then the offsets."),
  BREAKAGE(
      AlarmKind.BREAKAGE,
      Defect.BREAKAGE,
      Check.UNTIL_CLEARED,
      "Stop the feed and look at the cutting edge and the part."),
  CHATTER(
      AlarmKind.CHATTER,
      Defect.CHATTER,
      1,
      "Change the spindle speed, take a lighter cut or shorten the overhang. Check the surface.");

  private static final double UNTIL_CLEARED = Double.POSITIVE_INFINITY;

  /** The bounces, the ringing and the broken edge of one crash all come within this time. */
  private static final double CRASH_S = 2;

  private final AlarmKind kind;
  private final Defect defect;
  private final double quietS;
  private final String nextStep;

  Check(AlarmKind kind, Defect defect, double quietS, String nextStep) {
    this.kind = kind;
    this.defect = defect;
    this.quietS = quietS;
    this.nextStep = nextStep;
  }

  AlarmKind kind() {
    return kind;
  }

  String cause() {
    return Json.label(this);
  }

  Defect defect() {
    return defect;
  }

  /** How long the cause must be gone before the finding clears. */
  double quietS() {
    return quietS;
  }

  String nextStep() {
    return nextStep;
  }
}
