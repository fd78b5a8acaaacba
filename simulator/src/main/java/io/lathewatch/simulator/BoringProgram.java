package io.lathewatch.simulator;

import io.lathewatch.simulator.physics.Load;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The NC program, and an operator who loads parts, gauges them and restarts after a stop. */
final class BoringProgram {
  private static final double LOADING_S = 2;
  private static final double RETRACT_S = 0.8;
  private static final double GAUGE_SIGMA_MM = 0.001;
  private static final int CHANGE_TOOL = 1;
  private static final int HOLD = 2;

  private enum Phase {
    LOADING,
    ASKING,
    FEEDING,
    RETRACTING
  }

  private final Job job;
  private final NcMemory nc;
  private final ProgramMailbox mailbox;
  private final LatheListener listener;
  private final Random parts;
  private final Random gauge;
  private final FeedMove.Edge edge = new FeedMove.Edge();
  private Phase phase = Phase.LOADING;
  private double remainingS = LOADING_S;
  private Part part;
  private @Nullable FeedMove move;
  private int bore = 1;
  private int pass;
  private boolean forgetPart;
  private boolean partPresent = true;

  BoringProgram(Job job, NcMemory nc, SplittableRandom seeds, LatheListener listener) {
    this.job = job;
    this.nc = nc;
    this.listener = listener;
    mailbox = new ProgramMailbox(nc, job.waits());
    parts = new Random(seeds.nextLong());
    gauge = new Random(seeds.nextLong());
    part = new Part(job.bar(), 3, parts);
  }

  /** Runs on, and gives the force at the end of the step. */
  Load advance(double seconds, double controlSeconds) {
    mailbox.elapse(controlSeconds);
    remainingS -= seconds;
    switch (phase) {
      case LOADING -> begin();
      case ASKING -> listen();
      case FEEDING -> {
        return feed(Objects.requireNonNull(move), seconds);
      }
      case RETRACTING -> askAgain();
    }
    return Load.NONE;
  }

  private void begin() {
    if (remainingS > 0 || !mailbox.agentAlive() || nc.whole(NcMemory.ACTION) == HOLD) {
      return;
    }
    if (edge.broken || (edge.vbUm > 0 && nc.whole(NcMemory.ACTION) == CHANGE_TOOL)) {
      edge.broken = false;
      edge.vbUm = 0;
      nc.set(NcMemory.EDGE, nc.get(NcMemory.EDGE) + 1);
      remainingS = LOADING_S;
      return;
    }
    partPresent = !forgetPart;
    forgetPart = false;
    nc.running = true;
    ask(1, 0);
  }

  private void ask(int nextPass, double gaugedMm) {
    pass = nextPass;
    mailbox.post(pass, part, gaugedMm);
    phase = Phase.ASKING;
  }

  private void listen() {
    ProgramMailbox.Reply reply = mailbox.poll();
    if (reply instanceof ProgramMailbox.Reply.Stop stop) {
      reset(stop.message());
    } else if (reply instanceof ProgramMailbox.Reply.Proceed proceed) {
      listener.applied(
          new LatheListener.Taken(
              proceed.request(), nc.tool, pass, part.startMm(), proceed.offsetMm()));
      proceed(proceed.offsetMm());
    }
  }

  private void proceed(double offsetMm) {
    if (pass == 0) {
      listener.finished(part.truth(bore++, edge.vbUm));
      loadNext();
      return;
    }
    part.beginPass(pass, offsetMm);
    move = new FeedMove(job, part, edge, partPresent);
    nc.set(NcMemory.SECTION, pass);
    phase = Phase.FEEDING;
  }

  private Load feed(FeedMove feeding, double seconds) {
    Load load = feeding.advance(seconds);
    nc.feedMmMin = feeding.held() ? 0 : FeedMove.MM_PER_S * 60;
    if (feeding.done()) {
      part.endPass(feeding.meanVbUm());
      standStill(Phase.RETRACTING, RETRACT_S);
    }
    return load;
  }

  private void askAgain() {
    if (remainingS > 0) {
      return;
    }
    if (nc.whole(NcMemory.ACTION) == HOLD) {
      reset("held by an alarm");
    } else if (!mailbox.agentAlive()) {
      reset("no heartbeat");
    } else {
      boolean last = pass == part.passes();
      double readingMm = part.diameterMm() + GAUGE_SIGMA_MM * gauge.nextGaussian();
      ask(last ? 0 : pass + 1, partPresent && job.gauging().due(bore, last) ? readingMm : 0);
    }
  }

  void reset(String message) {
    listener.stopped(message);
    nc.running = false;
    loadNext();
  }

  private void loadNext() {
    part = new Part(job.bar(), job.singlePass() && bore > 1 ? 1 : 3, parts);
    standStill(Phase.LOADING, LOADING_S);
  }

  private void standStill(Phase next, double seconds) {
    move = null;
    nc.feedMmMin = 0;
    nc.set(NcMemory.SECTION, 0);
    phase = next;
    remainingS = seconds;
  }

  /** Whether the program is waiting for the agent, not for its own motion. */
  boolean waiting() {
    return phase == Phase.ASKING || (phase == Phase.LOADING && remainingS <= 0);
  }

  void forgetNextPart() {
    forgetPart = true;
  }

  @Nullable FeedMove move() {
    return move;
  }

  FeedMove.Edge edge() {
    return edge;
  }
}
