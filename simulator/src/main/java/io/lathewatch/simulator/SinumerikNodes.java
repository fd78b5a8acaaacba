package io.lathewatch.simulator;

import io.lathewatch.drivers.nodeserver.NodeServer;
import io.lathewatch.drivers.nodeserver.ServerIdentity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The virtual lathe's state under the node ids of a SINUMERIK. */
public final class SinumerikNodes {
  private static final int RUNNING = 3;
  private static final int ABORTED = 5;

  private SinumerikNodes() {}

  public static NodeServer serve(NcMemory nc, int port) throws IOException {
    return serve(nc, port, null);
  }

  static NodeServer serve(NcMemory nc, int port, @Nullable ServerIdentity identity)
      throws IOException {
    List<NodeServer.Variable> nodes = new ArrayList<>();
    for (int parameter = 0; parameter < NcMemory.SIZE; parameter++) {
      int r = parameter;
      String id = "/Channel/Parameter/R[u1," + r + "]";
      nodes.add(new NodeServer.Variable(id, () -> nc.get(r), value -> nc.set(r, value)));
    }
    nodes.add(state("/Channel/State/actTNumber", () -> nc.tool));
    nodes.add(state("/Channel/State/actFeedRateIpo", () -> nc.feedMmMin / nc.mmPerUnit()));
    nodes.add(state("/Channel/State/feedRateIpoOvr", () -> nc.overridePercent));
    nodes.add(state("/Channel/State/progStatus", () -> nc.running ? RUNNING : ABORTED));
    nodes.add(state("/Channel/Spindle/actSpeed[u1,1]", () -> nc.spindleRpm));
    nodes.add(state("/Channel/ProgramInfo/progName", () -> nc.program));
    return new NodeServer(port, "SinumerikVarProvider", nodes, identity);
  }

  private static NodeServer.Variable state(String id, Supplier<Object> read) {
    return new NodeServer.Variable(id, read, null);
  }
}
