package io.lathewatch.drivers.amplifier;

/**
 * The strings that an amplifier takes on RS-232. A query is answered by one line whose last whole
 * number counts; an empty query is not asked. A command gets no answer.
 *
 * @param operateReply the number that answers {@code modeQuery} in operate
 * @param overloadMask the bits of the answer to {@code statusQuery} that mean an overload
 */
public record CommandSet(
    String reset,
    String operate,
    String modeQuery,
    int operateReply,
    String statusQuery,
    int overloadMask,
    String lineEnd) {
  public static final CommandSet KISTLER_5015 =
      new CommandSet("RO0", "RO1", "RO", 1, "CE", 1 << 3, "\r\n");
}
