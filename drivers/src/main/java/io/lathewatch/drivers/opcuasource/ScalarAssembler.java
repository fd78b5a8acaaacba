package io.lathewatch.drivers.opcuasource;

import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.live.FrameBatch;
import io.lathewatch.drivers.live.Resampler;
import java.io.IOException;

/**
 * Frames from nodes of single values. A server may report only changes, so a node that says nothing
 * while the others go on keeps its value, unless a bad status or an overflow puts that in doubt.
 */
final class ScalarAssembler implements Assembler {
  // A server samples its nodes one after another, so one frame's timestamps differ.
  private static final double SAME_FRAME_PERIODS = 0.9;
  // A backlog comes node by node, over several messages.
  private static final double BACKLOG_S = 0.4;

  private final FrameBatch batch;
  private final Resampler resampler;
  private final float[] frame;
  private final boolean[] known;
  private final double sameFrameS;
  private final double patienceS;

  ScalarAssembler(ForceNodes nodes, FrameSink sink) {
    batch = new FrameBatch(sink, nodes.format());
    resampler = new Resampler(batch);
    frame = new float[nodes.nodes().size()];
    known = new boolean[frame.length];
    sameFrameS = SAME_FRAME_PERIODS / nodes.rateHz();
    patienceS = BACKLOG_S + 2e-3 * nodes.publishingMs();
  }

  @Override
  public void drain(NodeQueues queues) throws IOException {
    while (queues.allWaiting() || queues.waitedS() > patienceS) {
      assemble(queues, queues.oldestS());
    }
    batch.flush();
  }

  private void assemble(NodeQueues queues, double timeS) throws IOException {
    boolean whole = true;
    for (int node = 0; node < frame.length; node++) {
      if (queues.inDoubt(node)) {
        known[node] = false;
        resampler.lost();
      }
      Reading next = queues.head(node);
      if (next != null && next.timeS() < timeS + sameFrameS) {
        frame[node] = queues.take(node).samples()[0];
        known[node] = true;
      }
      whole &= known[node];
    }
    if (whole) {
      resampler.accept(timeS, frame);
    }
  }
}
