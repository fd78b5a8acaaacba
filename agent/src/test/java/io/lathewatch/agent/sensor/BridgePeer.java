package io.lathewatch.agent.sensor;

import io.lathewatch.drivers.bridge.BridgeWriter;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/** A bridge on TCP, in newtons. */
final class BridgePeer implements Peer {
  static final StreamFormat FORMAT =
      new StreamFormat(
          List.of(new Channel("Fx", "N"), new Channel("Fy", "N"), new Channel("Fz", "N")), 1000);

  private int portNumber;
  private StreamPort port;

  static float[] interleaved(float[][] frames) {
    FloatBuffer samples = FloatBuffer.allocate(frames.length * frames[0].length);
    Arrays.stream(frames).forEach(samples::put);
    return samples.array();
  }

  StreamPort port() {
    return port;
  }

  @Override
  public String keys() {
    return "type = 'bridge'\nhost = '127.0.0.1'\nport = " + portNumber + "\n";
  }

  @Override
  public double rateHz() {
    return FORMAT.sampleRateHz();
  }

  @Override
  public void start() throws IOException {
    port = new StreamPort(portNumber);
    portNumber = port.port();
  }

  @Override
  public void send(long firstIndex, float[][] frames) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BridgeWriter writer = new BridgeWriter(bytes);
    writer.hello(FORMAT);
    writer.block(firstIndex, interleaved(frames), frames.length);
    port.write(bytes.toByteArray());
  }

  @Override
  public void kill() {
    port.close();
  }
}
