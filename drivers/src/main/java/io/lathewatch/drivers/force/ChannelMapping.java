package io.lathewatch.drivers.force;

/** The user's rule for turning channels into forces, applied once a stream's format is known. */
public interface ChannelMapping {
  /** Throws {@link io.lathewatch.drivers.BadInputException} if the rule does not fit the stream. */
  ChannelMap bind(StreamFormat format);
}
