package io.lathewatch.drivers.cnc;

import io.lathewatch.drivers.opcua.OpcUaFault;

/** Turns whole snapshots of the mailbox into requests and acknowledgements, each once, in order. */
final class MailboxTracker {
  private static final int NONE = 0;

  private final CncListener listener;
  private int seen = NONE;
  private int awaited = NONE;
  private boolean justConnected;

  MailboxTracker(CncListener listener) {
    this.listener = listener;
  }

  void connected() {
    justConnected = true;
  }

  /** Reads the mailbox, and gives the calls to the listener that are due. */
  Runnable news(Readings mailbox) throws OpcUaFault {
    int number = mailbox.requestNumber();
    int acknowledged = mailbox.acknowledgedNumber();
    DiameterOffset applied = mailbox.applied();
    // A program that does not wait may have gone on already. At connection, that was long ago.
    boolean fresh = justConnected ? number != acknowledged : number != seen;
    MailboxRequest request = fresh && number != NONE ? mailbox.request() : null;
    seen = number;
    justConnected = false;
    return () -> {
      acknowledge(acknowledged, applied);
      if (request != null) {
        listener.request(request);
        awaited = number;
        acknowledge(acknowledged, applied);
      }
    };
  }

  private void acknowledge(int number, DiameterOffset applied) {
    if (awaited != NONE && number == awaited) {
      awaited = NONE;
      listener.acknowledged(number, applied);
    }
  }
}
