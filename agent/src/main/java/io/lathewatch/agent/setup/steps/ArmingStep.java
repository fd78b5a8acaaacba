package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.programs.Dialect;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;

/** Lets the agent write its answers to the control, on a person's word. */
final class ArmingStep implements Step {
  @Override
  public String name() {
    return Session.ARMING;
  }

  @Override
  public String title() {
    return "Arming";
  }

  @Override
  public boolean applies(Session session) {
    return session.sizes();
  }

  @Override
  public String basis(Session session) {
    return session.fingerprint();
  }

  @Override
  public void run(Session session) {
    Dialogue dialogue = session.dialogue();
    MachineFile machine = session.machine();
    machine
        .slips()
        .forEach(slip -> dialogue.say("WARNING: " + slip.describe(session.file().toString())));
    CncSettings cnc = machine.cnc().orElseThrow();
    dialogue.say(
        "Armed, the agent writes offsets of up to %s on diameter to %s. Until it is armed, the programs stop at their first wait for it."
            .formatted(
                Measure.FINE.show(
                    machine.offsets().orElseThrow().guard().maxTotalUm(), session.units(), 3),
                cnc.describe()));
    boolean armed = dialogue.confirm("armed", "Arm it whenever it runs with this file?");
    session.top().table("offsets").set("armed", armed, "");
    dialogue.say(
        (armed ? "" : "Arm it on the page when you are ready. ")
            + "With the agent running, start %s, and have each pass of that first part gauged. docs/shift.md goes on from there."
                .formatted(
                    ProgramsStep.dialect(session)
                        .map(Dialect::firstPart)
                        .orElse("your part program")));
    ProgramsStep.loadInRehearsal(session);
  }
}
