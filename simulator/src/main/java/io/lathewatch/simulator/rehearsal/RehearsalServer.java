package io.lathewatch.simulator.rehearsal;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.nodeserver.ServerIdentity;
import io.lathewatch.simulator.LatheServer;
import io.lathewatch.simulator.RehearsalLathe;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The virtual lathe for setting up: its force stream, an encrypted control, a relay, and a port for
 * cues. A client sends one cue and closes its side, and gets one line; "!" begins a refusal.
 */
public final class RehearsalServer implements AutoCloseable {
  private static final int MOST_CUE_BYTES = 8192;
  private static final int CUE_TIMEOUT_MS = 5000;

  private final ServerIdentity identity = new ServerIdentity();
  private final LatheServer devices;
  private final LoopbackPort relay;
  private final LoopbackPort cues;

  public RehearsalServer(
      RehearsalLathe lathe, int bridgePort, int opcUaPort, int cuePort, long seed)
      throws IOException {
    devices = new LatheServer(lathe, bridgePort, opcUaPort, identity);
    relay =
        new LoopbackPort(
            0,
            client -> {
              InputStream in = client.getInputStream();
              for (int state = in.read(); state >= 0; state = in.read()) {
                lathe.holdFeed(state != 0);
              }
            });
    StandIn person = new StandIn(lathe, identity, sheets(), seed);
    try {
      cues = new LoopbackPort(cuePort, client -> answer(client, person));
    } catch (BindException e) {
      devices.close();
      relay.close();
      throw LatheServer.taken(cuePort, "another port after --rehearse", e);
    }
  }

  private static void answer(Socket client, StandIn person) throws IOException {
    client.setSoTimeout(CUE_TIMEOUT_MS);
    String cue =
        new String(client.getInputStream().readNBytes(MOST_CUE_BYTES), StandardCharsets.UTF_8);
    String seen;
    try {
      seen = person.act(cue);
    } catch (BadInputException | InvalidPathException e) {
      seen = "!" + e.getMessage();
    }
    client.getOutputStream().write(seen.getBytes(StandardCharsets.UTF_8));
  }

  /** What a person would read off the machine, its papers and the drawing, by topic. */
  public Map<String, String> sheets() {
    Map<String, String> sheets = new LinkedHashMap<>();
    sheets.put(
        "sensor",
        "A 9257B on a DAQ bridge at 127.0.0.1:%d. Its amplifier is set to %.0f N/V, and the DAQ takes 10 V."
            .formatted(devices.bridgePort(), RehearsalLathe.N_PER_V));
    sheets.put(
        "control",
        "A SINUMERIK at opc.tcp://127.0.0.1:%d, encrypted, with no login."
            .formatted(devices.opcUaPort()));
    sheets.put(
        "certificate", "Its certificate's fingerprint is %s.".formatted(identity.fingerprint()));
    sheets.put(
        "tool",
        "Tool 1 is a steel boring bar, 40 by 320 mm (1.575 by 12.6 in), with a TNMG 16 04 04 (TNMG 331) entering at 91°. The work is AISI 410.");
    sheets.put(
        "feature",
        "The drawing has a bore of 50 H7 (or 2 in H7), 16 mm (0.6 in) long. Tool 9 is a probe.");
    sheets.put("relay", "Its relay is a program on local port %d.".formatted(relay.port()));
    return sheets;
  }

  public LatheServer devices() {
    return devices;
  }

  public int cuePort() {
    return cues.port();
  }

  @Override
  public void close() throws IOException {
    try (devices;
        relay) {
      cues.close();
    }
  }
}
