package io.lathewatch.agent.cnc;

import static io.lathewatch.agent.cnc.NodeOpcua.r;

import io.lathewatch.drivers.cnc.CncAction;
import io.lathewatch.drivers.cnc.CncListener;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.simulator.BridgeServer;
import io.lathewatch.simulator.DirectLink;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LatheListener;
import io.lathewatch.simulator.VirtualLathe;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The virtual lathe, with its state and R parameters held by node-opcua. */
final class MirroredLathe implements CncListener, LatheListener, AutoCloseable {
  private static final double SPEED = 4;
  private static final int IDLE_BLOCK = 50;

  final List<TrueBore> bores = new CopyOnWriteArrayList<>();
  final List<String> stops = new CopyOnWriteArrayList<>();
  final BridgeServer stream;

  private final NodeOpcua control;
  private final VirtualLathe lathe = new VirtualLathe(Job.reference().withLength(8), 5000, 1, this);
  private final DirectLink memory = new DirectLink(lathe.memory());
  private final Map<String, Double> written = new HashMap<>();
  private long idleFrames;

  MirroredLathe(NodeOpcua control) throws IOException {
    this.control = control;
    stream = new BridgeServer(0, lathe.format());
    control.onWrite(this::wrote);
    memory.start(this);
  }

  /** Runs until a bore is finished or the program stops. */
  void bore() {
    Await.until(
        "the bore has ended",
        () -> {
          double pace = lathe.waiting() ? 1 : SPEED;
          for (int i = 0; i < pace; i++) {
            lathe.step(pace, stream);
            memory.poll();
          }
          return !bores.isEmpty() || !stops.isEmpty();
        });
  }

  void idle() {
    stream.frames(idleFrames, new float[IDLE_BLOCK * lathe.format().channels().size()], IDLE_BLOCK);
    idleFrames += IDLE_BLOCK;
  }

  private void wrote(String id, double value) {
    written.put(id, value);
    if (id.equals(r(60))) {
      memory.answer(
          new MailboxAnswer(
              (int) value, written.get(r(61)) == 1, new DiameterOffset(written.get(r(62)))));
    } else if (id.equals(r(66))) {
      memory.heartbeat((int) value);
    } else if (id.equals(r(67))) {
      memory.signal(CncAction.values()[(int) value]);
    }
  }

  @Override
  public void state(CncState state) {
    control.set(
        Map.of(
            "/Channel/State/progStatus",
            state.running() ? 3 : 5,
            "/Channel/Spindle/actSpeed[u1,1]",
            state.spindleRpm(),
            "/Channel/State/actFeedRateIpo",
            state.feedMmMin(),
            r(59),
            state.section()));
  }

  @Override
  public void request(MailboxRequest request) {
    control.set(
        Map.of(
            r(60), 0,
            r(51), request.tool(),
            r(52), request.pass(),
            r(53), request.passes(),
            r(54), request.start().mm(),
            r(55), request.target().mm(),
            r(56), request.feedMmRev(),
            r(57), request.spindleRpm(),
            r(58), request.gauged() == null ? 0 : request.gauged().mm(),
            r(50), request.number()));
  }

  @Override
  public void acknowledged(int number, DiameterOffset applied) {
    control.set(Map.of(r(65), applied.mm(), r(64), number));
  }

  @Override
  public void lost(String reason) {
    throw new AssertionError(reason);
  }

  @Override
  public void finished(TrueBore bore) {
    bores.add(bore);
  }

  @Override
  public void stopped(String message) {
    stops.add(message);
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
