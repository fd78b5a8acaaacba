package io.lathewatch.drivers.cnc;

import io.lathewatch.drivers.opcua.OpcUaConnection;
import io.lathewatch.drivers.opcua.OpcUaFault;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The link to a control's OPC UA server. The listener is called on the link's own thread. */
public final class OpcUaCncLink implements CncLink {
  private static final Logger LOG = LoggerFactory.getLogger(OpcUaCncLink.class);

  private final OpcUaConnection connection;
  private final CncProfile profile;
  private final CncConvention convention;
  private final double samplingMs;
  private volatile @Nullable Thread thread;
  private volatile @Nullable MailboxWriter writer;
  private volatile String downReason = "The control is not connected yet.";
  private volatile boolean closed;

  /** The link closes the connection when it is closed itself. */
  public OpcUaCncLink(
      OpcUaConnection connection, CncProfile profile, CncConvention convention, double samplingMs) {
    this.connection = connection;
    this.profile = profile;
    this.convention = convention;
    this.samplingMs = samplingMs;
  }

  @Override
  public void start(CncListener listener) {
    Thread follower = new Thread(new Follower(listener), "cnc-link");
    follower.setDaemon(true);
    thread = follower;
    follower.start();
  }

  @Override
  public Delivery answer(MailboxAnswer answer) {
    return write(mailbox -> mailbox.answer(answer));
  }

  @Override
  public Delivery heartbeat(int count) {
    return write(mailbox -> mailbox.heartbeat(count));
  }

  @Override
  public Delivery signal(CncAction action) {
    return write(mailbox -> mailbox.signal(action));
  }

  @Override
  public Delivery steer(Steering steering) {
    return write(mailbox -> mailbox.steer(steering));
  }

  @Override
  public void close() {
    closed = true;
    Thread follower = thread;
    if (follower != null) {
      follower.interrupt();
      try {
        follower.join(TimeUnit.SECONDS.toMillis(5));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    connection.close();
  }

  private Delivery write(Function<MailboxWriter, Delivery> write) {
    if (!profile.hasMailbox()) {
      return new Delivery.Failed("The control is only watched. Remove cnc.mailbox = false.");
    }
    MailboxWriter mailbox = writer;
    return mailbox == null ? new Delivery.Failed(downReason) : write.apply(mailbox);
  }

  private final class Follower implements Runnable {
    private final CncListener listener;
    private final MailboxTracker tracker;
    private @Nullable CncState reportedState;
    private @Nullable String reportedLoss;
    private Set<Steering.Permit> reportedPermits = Set.of();
    private String reportedName = "";
    private List<String> reportedAbsent = List.of();

    Follower(CncListener listener) {
      this.listener = listener;
      tracker = new MailboxTracker(listener);
    }

    @Override
    public void run() {
      try {
        while (!closed) {
          OpcUaFault fault = followUntilFault();
          lose(fault.getMessage());
          Thread.sleep(fault.pause().toMillis());
        }
      } catch (InterruptedException closing) {
        lose("The link is closed.");
      }
    }

    private OpcUaFault followUntilFault() throws InterruptedException {
      try {
        BoundNodes nodes = BoundNodes.lookUp(connection.connect(), profile);
        for (CncNode node : nodes.variables().keySet()) {
          nodes.requireFit(node);
        }
        reportAbsent(nodes);
        MailboxWriter mailbox = new MailboxWriter(nodes, convention);
        tracker.connected();
        return new ControlWatch(
                nodes,
                new Readings(profile, convention, nodes),
                (readings, snapshot) -> report(readings, snapshot, mailbox))
            .followUntilFault(samplingMs);
      } catch (OpcUaFault e) {
        return e;
      } catch (RuntimeException e) {
        OpcUaFault fault = new OpcUaFault("The link failed (" + e + "). Please report this.");
        if (!fault.getMessage().equals(reportedLoss)) {
          LOG.error("The CNC link failed", e);
        }
        return fault;
      }
    }

    private void report(Readings readings, boolean snapshot, MailboxWriter mailbox)
        throws OpcUaFault {
      CncState state = readings.state();
      Set<Steering.Permit> permits = readings.permits();
      readings.unnumberedTool().ifPresent(this::warnOfTool);
      // An unreadable mailbox must not let the link show as good for a moment.
      Runnable mail = snapshot && profile.hasMailbox() ? tracker.news(readings) : () -> {};
      writer = mailbox;
      reportedLoss = null;
      if (!state.equals(reportedState)) {
        reportedState = state;
        listener.state(state);
      }
      if (!permits.equals(reportedPermits)) {
        reportedPermits = permits;
        listener.permitted(permits);
      }
      mail.run();
    }

    private void reportAbsent(BoundNodes nodes) {
      List<String> absent = nodes.absent().keySet().stream().map(CncNode::key).toList();
      if (!absent.isEmpty() && !absent.equals(reportedAbsent)) {
        LOG.debug(
            "The control does not give {}. The link does without.", String.join(", ", absent));
      }
      reportedAbsent = absent;
    }

    private void warnOfTool(String name) {
      if (!name.equals(reportedName)) {
        reportedName = name;
        LOG.warn(
            "The tool \"{}\" has no number, so it counts as tool 0. Add it to [cnc.tools].", name);
      }
    }

    private void lose(String reason) {
      downReason = reason;
      writer = null;
      reportedState = null;
      reportedPermits = Set.of();
      if (!closed && !reason.equals(reportedLoss)) {
        reportedLoss = reason;
        listener.lost(reason);
      }
    }
  }
}
