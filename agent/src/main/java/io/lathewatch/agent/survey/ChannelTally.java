package io.lathewatch.agent.survey;

import io.lathewatch.drivers.force.ChannelMap;
import java.util.ArrayList;
import java.util.List;

/** The level, noise and clipping of one raw channel. */
final class ChannelTally {
  private final ChannelMap.Input input;
  private final List<Double> deviations = new ArrayList<>();
  private long count;
  private double sum;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private long clipped;
  private long notNumbers;
  private int sliceCount;
  private double sliceMean;
  private double sliceSquares;

  ChannelTally(ChannelMap.Input input) {
    this.input = input;
  }

  ChannelMap.Input input() {
    return input;
  }

  void add(float value) {
    if (!Float.isFinite(value)) {
      notNumbers++;
      return;
    }
    count++;
    sum += value;
    least = Math.min(least, value);
    most = Math.max(most, value);
    clipped += value <= input.clipLow() || value >= input.clipHigh() ? 1 : 0;
    double step = value - sliceMean;
    sliceMean += step / ++sliceCount;
    sliceSquares += step * (value - sliceMean);
  }

  /** Gives the mean since the last call; NaN if no number came. */
  double endSlice() {
    double mean = sliceCount == 0 ? Double.NaN : sliceMean;
    if (sliceCount > 1) {
      deviations.add(Math.sqrt(sliceSquares / (sliceCount - 1)));
    }
    sliceCount = 0;
    sliceMean = 0;
    sliceSquares = 0;
    return mean;
  }

  ChannelFigures figures() {
    // The median leaves out the slices in which someone starts or stops pushing the tool.
    double noise = deviations.stream().sorted().skip(deviations.size() / 2).findFirst().orElse(0.0);
    double newtons = Math.hypot(input.toFc(), Math.hypot(input.toFf(), input.toFp()));
    return new ChannelFigures(
        input.channel().name(),
        input.channel().unit(),
        count == 0 ? 0 : sum / count,
        noise,
        noise * newtons,
        count == 0 ? 0 : least,
        count == 0 ? 0 : most,
        clipped,
        notNumbers);
  }
}
