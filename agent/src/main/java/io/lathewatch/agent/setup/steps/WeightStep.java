package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.agent.survey.DeadWeight;

/** Proves the scale with a known weight, and that a steady force does not fade. */
final class WeightStep implements Step {
  private static final double LISTEN_S = 20;
  private static final double N_PER_KG = 9.81;

  /** A shop's weight and a nominal sensitivity are each good to a few percent. */
  private static final double TOLERANCE = 0.1;

  @Override
  public String name() {
    return "weight";
  }

  @Override
  public String title() {
    return "The dead weight";
  }

  @Override
  public String basis(Session session) {
    return session.digest(SensorStep.RAW_SIGNAL);
  }

  @Override
  public void run(Session session) {
    Dialogue dialogue = session.dialogue();
    dialogue.say(
        "A known weight shows a wrong scale, and an amplifier that lets a steady force fade. Either makes wear and offsets wrong.");
    if (!dialogue.yes("test", "Test with a weight of about 5 kg (11 lb) now?", true)) {
      return;
    }
    double trueN =
        N_PER_KG * session.scratch().measure("mass", Measure.MASS, "Its mass", null, 1, 100);
    dialogue.await(
        "Stop the spindle, and have the weight ready. It must go on within 10 s of being asked for.");
    SensorSettings sensor = session.sensor();
    DeadWeight weight;
    try (Listening listening =
        new Listening(sensor, sensor.mapping(), session.dataFolder(), LISTEN_S)) {
      listening.awaitRest();
      dialogue.say("Now put it on the tool holder, and leave it there.");
      session.cue("weight");
      weight = listening.toTheEnd().deadWeight().orElseThrow();
    }
    dialogue.say("Take it off again.");
    session.cue("rest");
    Double readN = weight.weightN();
    if (!weight.holds() || readN == null) {
      throw session.disproved(weight.finding());
    }
    if (Math.abs(readN / trueN - 1) > TOLERANCE) {
      throw session.disproved(
          "It weighs %.1f N, but the sensor reads %.1f N. Check the mass. If that is right, the scale is wrong: leave, and run setup with --step sensor."
              .formatted(trueN, readN));
    }
    dialogue.say("%s It weighs %.1f N, so the scale is right.".formatted(weight.finding(), trueN));
  }
}
