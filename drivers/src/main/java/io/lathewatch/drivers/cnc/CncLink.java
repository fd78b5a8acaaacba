package io.lathewatch.drivers.cnc;

/** The one path to the control. Each write blocks for a bounded time and is never repeated. */
public interface CncLink extends AutoCloseable {
  /** Returns at once. The link connects, and reconnects for ever, in the background. */
  void start(CncListener listener);

  Delivery answer(MailboxAnswer answer);

  Delivery heartbeat(int count);

  Delivery signal(CncAction action);

  @Override
  void close();
}
