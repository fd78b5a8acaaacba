package io.lathewatch.drivers.cnc;

/** The answer to one request. The offset is absolute, from the pass's nominal diameter. */
public record MailboxAnswer(int number, boolean granted, DiameterOffset offset) {
  public static MailboxAnswer refusal(int number) {
    return new MailboxAnswer(number, false, DiameterOffset.ZERO);
  }
}
