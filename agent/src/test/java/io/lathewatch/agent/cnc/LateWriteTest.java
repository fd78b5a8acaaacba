package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.Delivery;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes while the network stalls. */
class LateWriteTest {
  @TempDir Path folder;
  private MiloControl control;
  private TcpRelay network;
  private final LinkNews news = new LinkNews();

  @BeforeEach
  void start() throws IOException {
    control = new MiloControl();
    network = new TcpRelay(control.server.port());
  }

  @AfterEach
  void stop() throws IOException {
    network.close();
    control.close();
  }

  /** The hazard itself, which also shows that the relay stages it. */
  @Test
  void milosOwnWriteLandsAfterItWasCancelled() throws Exception {
    OpcUaClient milo =
        OpcUaClient.create(
            "opc.tcp://127.0.0.1:" + network.port(),
            found -> Optional.of(EndpointUtil.updateUrl(found.get(0), "127.0.0.1", network.port())),
            transport -> {},
            client -> {});
    try {
      milo.connect();
      NodeId offset =
          new NodeId(milo.readNamespaceTable().getIndex("SinumerikVarProvider"), NodeOpcua.r(62));
      stallTheReconnection();
      Await.until("Milo has no session", () -> !milo.getSessionAsync().isDone());

      assertThat(
              milo.writeValuesAsync(List.of(offset), List.of(DataValue.valueOnly(new Variant(0.3))))
                  .cancel(true))
          .isTrue();
      network.resume();

      Await.until("the cancelled write has landed", () -> !control.offsetsWritten.isEmpty());
      assertThat(control.offsetsWritten).containsExactly(0.3);
    } finally {
      milo.disconnect();
    }
  }

  @Test
  void anAnswerGivenDuringAStalledReconnectionNeverLands() throws IOException {
    try (CncLink link = connected()) {
      stallTheReconnection();
      news.awaitLoss("");

      assertThat(link.answer(answer(1, 0.3))).isInstanceOf(Delivery.Failed.class);
      network.resume();
      news.awaitConnection();

      assertThat(link.answer(answer(2, 0.1))).isInstanceOf(Delivery.Confirmed.class);
      assertThat(control.offsetsWritten).containsExactly(0.1);
    }
  }

  @Test
  void anAnswerGivenAtTheMomentOfTheBreakNeverLands() throws IOException {
    try (CncLink link = connected()) {
      network.stall();
      network.cut();

      assertThat(link.answer(answer(1, 0.3))).isNotInstanceOf(Delivery.Confirmed.class);
      news.awaitLoss("");
      network.resume();
      news.awaitConnection();

      assertThat(link.answer(answer(2, 0.1))).isInstanceOf(Delivery.Confirmed.class);
      assertThat(control.offsetsWritten).containsExactly(0.1);
    }
  }

  @Test
  void anAnswerAlreadyOnTheWireIsUnknownAndLandsUnderItsOwnNumber() throws IOException {
    try (CncLink link = connected()) {
      network.stall();

      assertThat(link.answer(answer(1, 0.3))).isInstanceOf(Delivery.Unknown.class);
      control.set(50, 2);
      network.resume();

      Await.until("the late answer has landed", () -> control.parameters.containsKey(60));
      assertThat(control.parameters).containsEntry(60, 1.0).containsEntry(63, 301.25);
      assertThat(news.awaitRequest(1).number()).isEqualTo(2);
      assertThat(control.offsetsWritten).containsExactly(0.3);
    }
  }

  private void stallTheReconnection() throws IOException {
    network.stall();
    network.cut();
    Await.until("the client tries to connect again", network::holdsBytes);
  }

  private CncLink connected() {
    CncLink link =
        CncTables.read(CncTables.unsecured(network.port(), "sinumerik") + "timeout_s = 1", folder)
            .open(folder);
    link.start(news);
    news.awaitConnection();
    return link;
  }

  private static MailboxAnswer answer(int number, double offsetMm) {
    return new MailboxAnswer(number, true, new DiameterOffset(offsetMm));
  }
}
