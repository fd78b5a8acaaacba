package io.lathewatch.agent.check;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.survey.ChannelFigures;
import io.lathewatch.agent.survey.DeadWeight;
import io.lathewatch.agent.survey.ForceChange;
import io.lathewatch.agent.survey.RunningSource;
import io.lathewatch.agent.survey.Survey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sensor's part of {@code check --connect}. It never switches an amplifier. */
public record SensorCheck(
    boolean ok,
    String device,
    @JsonUnwrapped Survey.Result heard,
    @Nullable DeadWeight deadWeight) {
  private static final double CONNECT_S = 30;
  private static final double RATE_TOLERANCE = 0.1;
  private static final double LEAST_PUSH_N = 5;

  /** A push by hand is never quite straight, and a cut's Fp may be a little below zero. */
  private static final double ASKEW_SHARE = 0.25;

  public static SensorCheck run(
      SensorSettings settings, Path dataFolder, double seconds, boolean weighs) {
    Survey survey = new Survey(settings.mapping(), seconds);
    RunningSource source = new RunningSource(settings.onlyWatching().open(dataFolder), survey);
    try (source) {
      survey.await(Duration.ofSeconds(Math.round(CONNECT_S + 2 * seconds)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      survey.interrupted("The check was interrupted");
    }
    Survey.Result heard = survey.result();
    DeadWeight weight = weighs ? survey.deadWeight().orElse(null) : null;
    return new SensorCheck(
        heard.faults().isEmpty() && (weight == null || weight.holds()),
        settings.describe(),
        heard,
        weight);
  }

  /** What keeps a stream that has no fault from being called OK. */
  @JsonProperty
  public List<String> warnings() {
    ForceChange push = heard.push();
    double leastN = Math.max(LEAST_PUSH_N, ASKEW_SHARE * push.sizeN());
    List<String> negative =
        Stream.of(
                Map.entry("fc", push.fcN()),
                Map.entry("ff", push.ffN()),
                Map.entry("fp", push.fpN()))
            .filter(force -> force.getValue() < -leastN)
            .map(force -> "%s %+.0f N".formatted(force.getKey(), force.getValue()))
            .toList();
    return negative.isEmpty() || deadWeight != null
        ? List.of()
        : List.of(
            "The largest change of force was negative: %s. If a cut began, or you pushed as a cut does, change the sign of each in [sensor], as from \"Fx\" to \"-Fx\". If a load came off, check again, starting with no load."
                .formatted(String.join(", ", negative)));
  }

  public void print(PrintWriter out) {
    out.println("Sensor: " + device);
    if (heard.sampleRateHz() != null) {
      printRate(out, heard.sampleRateHz());
      printChannels(out);
      printPush(out, heard.push());
      out.println(
          deadWeight == null
              ? "  To see whether a steady force fades, run this again with --dead-weight."
              : (deadWeight.holds() ? "  " : "  FAILED: ") + deadWeight.finding());
    }
    heard.faults().forEach(fault -> out.println("  FAILED: " + OneLine.of(fault)));
    if (heard.sampleRateHz() == null) {
      out.println("  Check that the device is on, that its bridge runs, and the keys of [sensor].");
    }
    warnings().forEach(warning -> out.println("  WARNING: " + warning));
    if (ok) {
      out.println(
          (warnings().isEmpty() ? "  OK. " : "  Signs NOT confirmed. ")
              + heard.frames()
              + " frames, none lost or clipped.");
    }
  }

  private void printRate(PrintWriter out, double statedHz) {
    Double measuredHz = heard.measuredRateHz();
    out.printf("  Rate: %.1f Hz stated", statedHz);
    out.println(
        measuredHz == null ? "" : ", %.1f Hz by this computer's clock".formatted(measuredHz));
    if (measuredHz != null && Math.abs(measuredHz / statedHz - 1) > RATE_TOLERANCE) {
      out.println("  WARNING: the two rates differ. The filter and all times use the stated one.");
    }
  }

  private void printChannels(PrintWriter out) {
    out.printf(
        "  %-12s %-5s %10s %10s %10s %10s %8s %8s%n",
        "Channel", "Unit", "Level", "Least", "Most", "Noise", "in N", "Clipped");
    for (ChannelFigures c : heard.channels()) {
      out.printf(
          "  %-12s %-5s %10.4g %10.4g %10.4g %10.3g %8.2f %8d%n",
          c.name(), c.unit(), c.level(), c.least(), c.most(), c.noise(), c.noiseN(), c.clipped());
    }
  }

  private static void printPush(PrintWriter out, ForceChange push) {
    out.printf(
        "  Largest change: Fc %+.1f N, Ff %+.1f N, Fp %+.1f N%n",
        push.fcN(), push.ffN(), push.fpN());
    if (push.sizeN() < LEAST_PUSH_N) {
      out.println(
          "  To confirm axes and signs, stop the spindle, run this again with --seconds 10,");
      out.println("  and push the tool holder by hand in one direction.");
    }
    out.println(
        "  A push onto the rake face must give +Fc, against the feed +Ff, away from the work +Fp.");
  }
}
