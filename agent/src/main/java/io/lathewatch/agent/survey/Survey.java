package io.lathewatch.agent.survey;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.force.StreamFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Takes a live stream until it has heard enough, or the stream fails. Safe from any thread. */
public final class Survey implements FrameSink {
  private static final int MAX_FAULTS = 8;

  private final ChannelMapping mapping;
  private final double seconds;
  private final CountDownLatch done = new CountDownLatch(1);
  private final Set<String> faults = new LinkedHashSet<>();
  private final ArrivalRate arrivals = new ArrivalRate();
  private @Nullable StreamTally tally;
  private long nextIndex;
  private long framesLost;

  /**
   * What was heard.
   *
   * @param sampleRateHz as the device or the config states it
   * @param measuredRateHz by this computer's clock
   */
  public record Result(
      @Nullable Double sampleRateHz,
      @Nullable Double measuredRateHz,
      long frames,
      long framesLost,
      List<ChannelFigures> channels,
      ForceChange push,
      List<String> faults) {}

  public Survey(ChannelMapping mapping, double seconds) {
    this.mapping = mapping;
    this.seconds = seconds;
  }

  /** Waits for the survey's end, but no longer than this. */
  public void await(Duration limit) throws InterruptedException {
    if (!done.await(limit.toMillis(), TimeUnit.MILLISECONDS)) {
      interrupted("It gave less than " + seconds + " s of signal in " + limit.toSeconds() + " s");
    }
  }

  @Override
  public synchronized void opened(StreamFormat format) {
    if (tally != null) {
      interrupted("The stream started again");
      return;
    }
    try {
      tally = new StreamTally(format, mapping.bind(format));
    } catch (BadInputException e) {
      interrupted(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public synchronized void frames(long firstIndex, float[] samples, int frameCount) {
    if (tally == null || done.getCount() == 0) {
      return;
    }
    framesLost += tally.frames() == 0 ? 0 : Math.max(0, firstIndex - nextIndex);
    nextIndex = firstIndex + frameCount;
    tally.add(samples, frameCount);
    double signalS = (tally.frames() + framesLost) / tally.format().sampleRateHz();
    arrivals.add(System.nanoTime() * 1e-9, signalS);
    if (signalS >= seconds) {
      done.countDown();
    }
  }

  @Override
  public synchronized void interrupted(String reason) {
    spoiled(reason);
    done.countDown();
  }

  @Override
  public synchronized void spoiled(String reason) {
    if (done.getCount() > 0 && faults.size() < MAX_FAULTS) {
      faults.add(reason.endsWith(".") ? reason : reason + ".");
    }
  }

  @Override
  public void ended() {
    done.countDown();
  }

  /** Whether it has heard enough, or the stream has failed. */
  public boolean over() {
    return done.getCount() == 0;
  }

  public synchronized double heardS() {
    return tally == null ? 0 : tally.frames() / tally.format().sampleRateHz();
  }

  /** The first push by hand that has been let go again. */
  public synchronized Optional<ForceChange> heldPush() {
    return Optional.ofNullable(tally).flatMap(StreamTally::heldPush);
  }

  /** Empty if no stream came. */
  public synchronized Optional<DeadWeight> deadWeight() {
    return Optional.ofNullable(tally).map(StreamTally::deadWeight);
  }

  public synchronized Result result() {
    List<String> all = new ArrayList<>(faults);
    if (tally == null) {
      return new Result(null, null, 0, 0, List.of(), ForceChange.NONE, all);
    }
    if (framesLost > 0) {
      all.add(framesLost + " frames were lost. Check the cable, or lower the rate.");
    }
    List<ChannelFigures> channels = tally.figures();
    channels.forEach(channel -> channel.fault().ifPresent(all::add));
    double rateHz = tally.format().sampleRateHz();
    OptionalDouble pace = arrivals.pace();
    Double measuredHz = pace.isPresent() ? pace.getAsDouble() * rateHz : null;
    return new Result(rateHz, measuredHz, tally.frames(), framesLost, channels, tally.push(), all);
  }
}
