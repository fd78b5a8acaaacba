package io.lathewatch.agent.survey;

import java.util.Optional;

/**
 * What one raw channel carried, in its own unit.
 *
 * @param noise the median standard deviation of short slices; {@code noiseN} is that in newtons
 * @param clipped a count of samples, like {@code notNumbers}
 */
public record ChannelFigures(
    String name,
    String unit,
    double level,
    double noise,
    double noiseN,
    double least,
    double most,
    long clipped,
    long notNumbers) {
  Optional<String> fault() {
    if (notNumbers > 0) {
      return Optional.of(
          "%s gave %d samples that are not numbers. Check the device.".formatted(name, notNumbers));
    }
    if (clipped > 0) {
      return Optional.of(
          "%s clipped in %d samples. Reset the amplifier in air, or raise its N/V scale."
              .formatted(name, clipped));
    }
    return least == most
        ? Optional.of(
            name + " never changed. Check its cable, and that the amplifier is not in reset.")
        : Optional.empty();
  }
}
