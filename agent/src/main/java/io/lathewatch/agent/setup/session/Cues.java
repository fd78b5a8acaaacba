package io.lathewatch.agent.setup.session;

import io.lathewatch.agent.setup.dialogue.TrialFailed;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Asks the person at the lathe of {@code simulate --rehearse} to act. Loopback only. */
public final class Cues {

  private static final int TIMEOUT_MS = 20_000;
  private static final int MOST_REPLY_BYTES = 4096;

  private final int port;

  /** Port 0 is for a real lathe, where each cue goes nowhere. */
  public Cues(int port) {
    this.port = port;
  }

  boolean present() {
    return port != 0;
  }

  /** Gives what there is to see, if anything. */
  public Optional<String> cue(String cue) {
    if (!present()) {
      return Optional.empty();
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(TIMEOUT_MS);
      socket.getOutputStream().write(cue.getBytes(StandardCharsets.UTF_8));
      socket.shutdownOutput();
      String seen =
          new String(socket.getInputStream().readNBytes(MOST_REPLY_BYTES), StandardCharsets.UTF_8);
      if (seen.startsWith("!")) {
        throw new TrialFailed(seen.substring(1));
      }
      return Optional.of(seen).filter(text -> !text.isEmpty());
    } catch (IOException e) {
      throw new TrialFailed(
          "No virtual lathe answers on port %d. Run 'lathewatch simulate --rehearse' in another terminal."
              .formatted(port));
    }
  }
}
