package io.lathewatch.bench.speed;

import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.agent.signal.SignalChain;
import io.lathewatch.bench.EightChannels;
import io.lathewatch.drivers.bridge.BridgeDevice;
import io.lathewatch.drivers.bridge.BridgeWriter;
import io.lathewatch.drivers.live.LiveSource;
import io.lathewatch.drivers.live.TcpAddress;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Counts the bytes that the source's and the pipeline's threads allocate in steady cutting. */
final class SteadyAllocation {
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** About 1 ms, and a whole share of a made block. */
  private static final int MESSAGE_FRAMES = 64;

  private final SignalChain chain = EightChannels.chain();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final float[] message = new float[8 * MESSAGE_FRAMES];
  private long index;

  private SteadyAllocation() {}

  /** Streams over a loopback socket: air, a cut to warm up in, then as long again to count in. */
  static double bytesPerFrame(int seconds) throws IOException {
    return new SteadyAllocation().measure(seconds);
  }

  private double measure(int seconds) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Pipeline pipeline = new Pipeline(chain, Pipeline.Mode.RECORDING, failure::set);
        LiveSource source =
            new LiveSource(
                new BridgeDevice(
                    new TcpAddress(
                        server.getInetAddress().getHostAddress(), server.getLocalPort())),
                60)) {
      Thread reader = new Thread(() -> source.run(pipeline), "source");
      reader.setDaemon(true);
      reader.start();
      try (Socket socket = server.accept()) {
        return count(new BridgeWriter(socket.getOutputStream()), pipeline, reader, seconds);
      }
    }
  }

  private double count(BridgeWriter bridge, Pipeline pipeline, Thread reader, int seconds)
      throws IOException {
    bridge.hello(EightChannels.FORMAT);
    send(bridge, EightChannels.air(), 2);
    send(bridge, EightChannels.cut(), seconds);
    Reading before = awaitVerdicts(pipeline, reader);
    send(bridge, EightChannels.cut(), seconds);
    Reading after = awaitVerdicts(pipeline, reader);
    return (double) (after.bytes() - before.bytes()) / (after.frames() - before.frames());
  }

  private void send(BridgeWriter bridge, EightChannels signal, int seconds) throws IOException {
    for (int number = 0; number < seconds * EightChannels.BLOCKS_PER_S; number++) {
      float[] block = signal.block(number);
      for (int at = 0; at < block.length; at += message.length, index += MESSAGE_FRAMES) {
        System.arraycopy(block, at, message, 0, message.length);
        bridge.block(index, message, MESSAGE_FRAMES);
      }
    }
  }

  private record Reading(long frames, long bytes) {}

  private Reading awaitVerdicts(Pipeline pipeline, Thread reader) {
    while (failure.get() == null) {
      CompletableFuture<Reading> reading = new CompletableFuture<>();
      pipeline.offer(() -> reading.complete(read(reader)));
      if (reading.join().frames() == index) {
        return reading.join();
      }
      LockSupport.parkNanos(20_000_000);
    }
    throw new IllegalStateException(failure.get());
  }

  private Reading read(Thread reader) {
    return new Reading(
        chain.frames(),
        THREADS.getCurrentThreadAllocatedBytes() + THREADS.getThreadAllocatedBytes(reader.getId()));
  }
}
