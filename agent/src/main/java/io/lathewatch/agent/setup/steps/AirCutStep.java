package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.programs.Dialect;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.drivers.cnc.CncSurvey;
import java.util.ArrayList;
import java.util.List;

/** Holds what the machine file takes an offset to mean against a dial gauge on the tool. */
final class AirCutStep implements Step {
  /** The dial and the prediction agree within this share. */
  private static final double TOLERANCE = 0.15;

  @Override
  public String name() {
    return "air-cut";
  }

  @Override
  public String title() {
    return "The air cut";
  }

  @Override
  public boolean applies(Session session) {
    return session.sizes();
  }

  @Override
  public String basis(Session session) {
    return session.digest(
        "cnc\\.(profile|url|units|offset_as|offset_sign|mailbox_base|nodes\\..*)");
  }

  @Override
  public void run(Session session) {
    Dialogue dialogue = session.dialogue();
    dialogue.say("A wrong sign, unit, or radius for diameter scraps parts. This proves all three.");
    dialogue.await(
        "Take the part OUT of the chuck. Run %s, in single block the first time. It makes one pass and stops. Zero a dial gauge on the tool, along X, and press Cycle Start. It makes the pass again with an offset, and stops. Read the dial gauge, and leave the program standing there."
            .formatted(
                ProgramsStep.dialect(session)
                    .map(Dialect::airCut)
                    .orElse("your air cut program (docs/cnc.md)")));
    ProgramsStep.loadInRehearsal(session);
    session.cue("air-cut");
    CncSurvey.LastPass pass =
        ControlStep.link(session, session.machine().cnc().orElseThrow()).lastPass();
    if (pass == null || pass.radialMoveMm() == 0) {
      throw new TrialFailed(
          "The control's mailbox shows no offset. Run the air cut up to its second stop.");
    }
    double movedMm =
        session
            .scratch()
            .measure("moved", Measure.LENGTH, "How far the dial gauge has moved", null, 0, 20);
    boolean away =
        dialogue
            .choose(
                "direction",
                "Which way the tool has moved",
                List.of(
                    new Choice("away", "From the spindle's axis"),
                    new Choice("towards", "The spindle's axis")),
                null)
            .equals("away");
    double ratio = (away ? movedMm : -movedMm) / pass.radialMoveMm();
    String expected =
        "By the machine file, the tool moved %s %s the axis."
            .formatted(
                Measure.LENGTH.show(Math.abs(pass.radialMoveMm()), session.units(), 3),
                pass.radialMoveMm() > 0 ? "away from" : "towards");
    if (!near(ratio, 1)) {
      throw session.disproved(expected + " " + causes(ratio));
    }
    dialogue.say(expected + " The dial gauge agrees. Take it off, and let the program end.");
  }

  static String causes(double ratio) {
    double size = Math.abs(ratio);
    List<String> keys = new ArrayList<>();
    if (ratio < 0) {
      keys.add("the sign");
    }
    if (near(size, 2) || near(size, 0.5)) {
      keys.add("radius or diameter");
    } else if (near(size, DisplayUnits.MM_PER_INCH) || near(size, 1 / DisplayUnits.MM_PER_INCH)) {
      keys.add("the unit");
    } else if (!near(size, 1)) {
      return "No wrong setting explains your reading. Check the dial gauge, its stand and its unit.";
    }
    return "Read the dial gauge again. If your reading stands, %s is wrong: leave, and run setup with --step control."
        .formatted(String.join(", and also ", keys));
  }

  private static boolean near(double ratio, double expected) {
    return Math.abs(ratio / expected - 1) <= TOLERANCE;
  }
}
