package io.lathewatch.drivers.opcuasource;

import io.lathewatch.drivers.force.FrameSink;
import io.lathewatch.drivers.live.BlockClock;
import io.lathewatch.drivers.live.RateCheck;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Frames from nodes of arrays. Blocks belong together if their timestamps nearly match. */
final class BlockAssembler implements Assembler {
  private static final double RATE_WINDOW_S = 1;
  private static final int LEAST_WINDOW_BLOCKS = 3;
  private static final double RATE_TOLERANCE = 0.1;
  private static final double LONGEST_STEP = 1.5;

  private final FrameSink sink;
  private final double rateHz;
  private final BlockClock clock;
  private final float[] samples;
  private @Nullable RateCheck rate;
  private double previousS;
  private int previousFrames;

  BlockAssembler(ForceNodes nodes, FrameSink sink) {
    this.sink = sink;
    rateHz = nodes.rateHz();
    clock = new BlockClock(sink, rateHz);
    samples = new float[Reading.MAX_SAMPLES * nodes.nodes().size()];
    sink.opened(nodes.format());
  }

  @Override
  public void drain(NodeQueues queues) throws IOException {
    while (queues.allWaiting()) {
      List<Reading> blocks = takeOldest(queues);
      if (blocks.size() < queues.size() || blocks.stream().anyMatch(Reading::afterLoss)) {
        clock.lost();
      }
      if (blocks.size() == queues.size()) {
        pass(blocks.get(0).timeS(), interleave(blocks));
      }
    }
  }

  private List<Reading> takeOldest(NodeQueues queues) {
    double oldestS = queues.oldestS();
    List<Reading> blocks = new ArrayList<>();
    for (int node = 0; node < queues.size(); node++) {
      Reading next = queues.head(node);
      if (next != null && (next.timeS() - oldestS) * rateHz < next.samples().length / 2.0) {
        blocks.add(queues.take(node));
      }
    }
    return blocks;
  }

  private int interleave(List<Reading> blocks) throws IOException {
    int frames = blocks.get(0).samples().length;
    for (int node = 0; node < blocks.size(); node++) {
      float[] block = blocks.get(node).samples();
      if (block.length != frames) {
        throw new IOException("its arrays differ in length: " + frames + " and " + block.length);
      }
      for (int i = 0; i < frames; i++) {
        samples[i * blocks.size() + node] = block[i];
      }
    }
    return frames;
  }

  private void pass(double timeS, int frames) throws IOException {
    if (rate == null) {
      int window = (int) Math.max(LEAST_WINDOW_BLOCKS, RATE_WINDOW_S * rateHz / frames);
      rate = new RateCheck(rateHz, window, RATE_TOLERANCE, LONGEST_STEP);
    } else if (rate.step((timeS - previousS) * rateHz / previousFrames)) {
      sink.frames(clock.indexOf(timeS, frames), samples, frames);
    }
    previousS = timeS;
    previousFrames = frames;
  }
}
