package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.setup.dialogue.Stopped;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.survey.ForceChange;
import io.lathewatch.agent.survey.FreshFrames;
import io.lathewatch.agent.survey.Push;
import io.lathewatch.agent.survey.RunningSource;
import io.lathewatch.agent.survey.Survey;
import io.lathewatch.drivers.force.ChannelMapping;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** A sensor that is being listened to. Each wait ends by a limit of the clock at the latest. */
final class Listening implements AutoCloseable {
  private static final long POLL_MS = 50;
  private static final double CONNECT_S = 30;

  /** Enough to know the level at rest. */
  private static final double AT_REST_S = 0.5;

  private static final double PUSH_WITHIN_S = 60;

  private final Survey survey;
  private final RunningSource source;
  private final double seconds;

  Listening(SensorSettings sensor, ChannelMapping mapping, Path dataFolder, double seconds) {
    this.seconds = seconds;
    survey = new Survey(mapping, seconds);
    source = new RunningSource(sensor.open(dataFolder), new FreshFrames(survey));
  }

  /** Asks for a push, once the level at rest is known, and gives its force. */
  static ForceChange push(Session session, SensorSettings sensor, String instruction, String cue) {
    try (Listening listening =
        new Listening(sensor, sensor.mapping(), session.dataFolder(), PUSH_WITHIN_S)) {
      listening.awaitRest();
      session.dialogue().say(instruction);
      session.cue(cue);
      return listening
          .until(() -> listening.survey.heldPush().isPresent())
          .heldPush()
          .orElseThrow(
              () ->
                  new TrialFailed(
                      "No push came in a minute. Push with at least %.0f N, hold still for 3 s, and let go. Check that the amplifier is not in reset."
                          .formatted(Push.LEAST_N)));
    }
  }

  void awaitRest() {
    until(() -> survey.heardS() >= AT_REST_S);
  }

  Survey toTheEnd() {
    return until(() -> false);
  }

  private Survey until(BooleanSupplier enough) {
    if (!waitFor(() -> survey.over() || enough.getAsBoolean(), CONNECT_S + 2 * seconds)) {
      survey.interrupted("The sensor gave too little signal in the time");
    }
    Survey.Result heard = survey.result();
    if (survey.over() && !heard.faults().isEmpty()) {
      throw new TrialFailed(String.join("\n", heard.faults()));
    }
    return survey;
  }

  /** Says whether it came about in time. */
  static boolean waitFor(BooleanSupplier done, double limitS) {
    long startNs = System.nanoTime();
    try {
      while (!done.getAsBoolean()) {
        if (System.nanoTime() - startNs > limitS * 1e9) {
          return false;
        }
        Thread.sleep(POLL_MS);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Stopped("It was interrupted.");
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
