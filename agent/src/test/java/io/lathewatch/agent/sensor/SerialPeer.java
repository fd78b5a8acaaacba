package io.lathewatch.agent.sensor;

import io.lathewatch.drivers.bridge.BridgeWriter;
import java.io.IOException;
import java.nio.file.Path;

/** A microcontroller on a pty, which prints lines or sends the bridge's messages. */
final class SerialPeer implements Peer {
  private final Path link;
  private final boolean binary;
  private Pty pty;

  SerialPeer(Path folder, boolean binary) {
    link = folder.resolve("ttyForces");
    this.binary = binary;
  }

  @Override
  public String keys() {
    String text = "columns = ['time_us', 'Fx', 'Fy', 'Fz']\nrate_hz = 1000\nunit = 'N'\n";
    return "type = 'serial'\ndevice = '" + link + "'\n" + (binary ? "protocol = 'bridge'\n" : text);
  }

  @Override
  public double rateHz() {
    return 1000;
  }

  @Override
  public void start() throws IOException {
    pty = new Pty(link);
  }

  @Override
  public void send(long firstIndex, float[][] frames) throws IOException {
    if (binary) {
      BridgeWriter writer = new BridgeWriter(pty.device().input());
      writer.hello(BridgePeer.FORMAT);
      writer.block(firstIndex, BridgePeer.interleaved(frames), frames.length);
      return;
    }
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < frames.length; i++) {
      float[] f = frames[i];
      lines.append(1000 * (firstIndex + i)).append(",%s,%s,%s\r\n".formatted(f[0], f[1], f[2]));
    }
    pty.device().write(lines.toString());
  }

  @Override
  public void kill() {
    pty.close();
  }
}
