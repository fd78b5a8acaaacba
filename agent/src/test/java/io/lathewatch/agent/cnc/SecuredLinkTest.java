package io.lathewatch.agent.cnc;

import static io.lathewatch.agent.cnc.NodeOpcua.r;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import io.lathewatch.drivers.cnc.MailboxRequest;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The link against node-opcua, encrypted and logged in. */
class SecuredLinkTest extends OnNodeOpcua {
  @Test
  void answersARequestOnAServerThatRefusesTimestamps() throws IOException {
    control.switchOn(Map.of());
    connect(agent());
    control.post(41, 48.2, 50, 0.1);

    assertThat(news.awaitRequest(1))
        .isEqualTo(
            new MailboxRequest(41, 1, 2, 3, new Diameter(48.2), new Diameter(50), 0.1, 900, null));
    assertThat(link.answer(new MailboxAnswer(41, true, DiameterOffset.ofUm(125))))
        .isEqualTo(CONFIRMED);
    assertThat(Stream.of(60, 61, 62, 63).map(control::get))
        .containsExactly(41.0, 1.0, 0.125, 166.25);

    control.set(Map.of(r(65), 0.125, r(64), 41));
    assertThat(news.awaitAcknowledgement(1)).isEqualTo(new LinkNews.Acknowledged(41, 0.125));
    assertThat(link.answer(MailboxAnswer.refusal(42))).isEqualTo(CONFIRMED);
    assertThat(Stream.of(60, 61, 62, 63).map(control::get)).containsExactly(42.0, 2.0, 0.0, 42.5);
  }

  @Test
  void staysWithinOneSessionAndAFifthOfAn828DsSamples() throws IOException {
    control.switchOn(Map.of("complete", true));
    connect(agent());

    assertThat(control.count("sessions")).isOne();
    assertThat(control.count("items") * 10).isBetween(10, 500 / 5);
    assertThat(control.count("writes")).isZero();
    link.close();
    assertThat(control.count("sessions")).isZero();
  }

  @Test
  void writesFloatNodesInInchesOnTheRadiusWithTheOtherSign() throws IOException {
    control.switchOn(Map.of("type", "Float"));
    connect(
        agent()
            .replace("'mm'", "'inch'")
            .replace("'diameter'", "'radius'")
            .replace("enlarges", "shrinks"));
    control.post(9999, 1.875, 2, 0.004);

    MailboxRequest request = news.awaitRequest(1);
    assertThat(request.target().mm()).isCloseTo(50.8, within(1e-5));
    assertThat(request.feedMmRev()).isCloseTo(0.1016, within(1e-7));
    assertThat(link.answer(new MailboxAnswer(9999, true, DiameterOffset.ofUm(254))))
        .isEqualTo(CONFIRMED);
    assertThat(control.get(62)).isCloseTo(-0.005, within(1e-9));
    assertThat(control.get(63)).isCloseTo(9994.25, within(0.002));

    control.set(Map.of(r(65), -0.005, r(64), 9999));
    assertThat(news.awaitAcknowledgement(1).appliedMm()).isCloseTo(0.254, within(1e-7));
  }

  @Test
  void refusesNodesThatWouldRoundAnOffset() throws IOException {
    control.switchOn(Map.of("type", "Int32"));
    start(trusted(agent()));

    news.awaitLoss("R[u1,54] (start_diameter) is of type Int32, which holds no fractions");
  }

  @Test
  void noticesIgnoredWrites() throws IOException {
    control.switchOn(Map.of("ignoresWrites", true));
    connect(agent());

    assertFailed(
        link.answer(new MailboxAnswer(1, true, DiameterOffset.ofUm(20))),
        "R[u1,62] but ignored it");
  }

  @Test
  void namesAMissingWriteRight() throws IOException {
    control.switchOn(Map.of());
    connect(CncTables.secured(control.port, "viewer", "look", folder));

    assertFailed(
        link.answer(new MailboxAnswer(1, true, DiameterOffset.ofUm(20))), "has no write right");
    assertThat(control.get(62)).isZero();
  }

  @Test
  void namesAWrongPassword() throws IOException {
    control.switchOn(Map.of());
    start(trusted(CncTables.secured(control.port, "agent", "not this", folder)));

    news.awaitLoss("refused the login of agent");
    assertThat(news.losses).noneMatch(reason -> reason.contains("not this"));
  }

  @Test
  void neverFallsBackFromTheConfiguredSecurity() {
    control.switchOn(Map.of());
    start(CncTables.read(CncTables.unsecured(control.port, "sinumerik"), folder));

    news.awaitLoss("offers no unsecured link, only: Basic256Sha256 with SignAndEncrypt");
  }

  @Test
  void connectsOnlyOnceEachSideTrustsTheOther() throws IOException {
    control.switchOn(Map.of());
    CncSettings settings = trusted(agent());
    control.switchOn(Map.of("pki", "renewed", "distrustsClients", true));
    start(settings);

    news.awaitLoss("has changed since it was trusted");
    assertThat(control.count("sessions")).isZero();
    trusted(agent());
    news.awaitLoss("refused the certificate of lathewatch");
    control.trust(folder.resolve("pki/lathewatch.der"));
    news.awaitConnection();
  }

  @Test
  void showsABadValueAsALostLink() throws IOException {
    control.switchOn(Map.of());
    connect(agent());

    control.set(Collections.singletonMap("/Channel/State/actTNumber", null));
    news.awaitLoss("actTNumber cannot be read (Bad_DeviceFailure)");
    assertFailed(link.heartbeat(1), "actTNumber");
    control.set(Map.of("/Channel/State/actTNumber", 4));
    news.awaitState(state -> state.tool() == 4);
  }

  @Test
  void startsWithTheControlOffAndOutlivesAPowerCycleThatMovesTheNamespace() throws IOException {
    int before = control.switchOn(Map.of());
    try (TcpRelay network = new TcpRelay(control.port)) {
      CncSettings settings =
          trusted(
              CncTables.secured(network.port(), "agent", NodeOpcua.PASSWORD, folder)
                  + "timeout_s = 2");
      control.switchOff();
      start(settings);
      news.awaitLoss("opc.tcp://127.0.0.1:" + network.port());
      control.switchOn(Map.of());
      news.awaitConnection();
      control.post(1, 48.2, 50, 0.1);
      news.awaitRequest(1);

      network.stall(); // A control without power closes no connection.
      news.awaitLoss("No reply");
      assertThat(control.switchOn(Map.of("shifted", true))).isNotEqualTo(before);
      network.cut();
      network.resume();
      news.awaitConnection();
      control.post(1, 28.2, 30, 0.1);

      assertThat(news.awaitRequest(2).target().mm()).isEqualTo(30);
      assertThat(link.answer(new MailboxAnswer(1, true, DiameterOffset.ofUm(50))))
          .isEqualTo(CONFIRMED);
      assertThat(control.get(62)).isEqualTo(0.05);
      assertThat(control.count("sessions")).isOne();
      link.close();
    }
  }
}
