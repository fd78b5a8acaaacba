package io.lathewatch.agent.cnc;

import static io.lathewatch.agent.cnc.NodeOpcua.r;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import io.lathewatch.drivers.opcua.ServerTrust;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which controls and their servers differ, each set up in node-opcua. */
class ControlVariantsTest extends OnNodeOpcua {
  private static final String FEED = "/Channel/State/actFeedRateIpo";
  private static final String UNIT = "/Channel/State/feedRateIpoUnit";
  private static final String TOOL = "/Channel/State/actTNumber";

  @Test
  void readsTheFeedInTheUnitThatTheControlNamesAndTheMainProgram() throws IOException {
    control.switchOn(Map.of("complete", true));
    control.set(
        Map.of(
            "/Channel/Spindle/actSpeed[u1,1]",
            1000,
            "/Channel/ProgramInfo/progName",
            "_N_LW_PASS_SPF"));
    connect(agent());
    assertThat(news.awaitState(state -> true).program()).isEqualTo("_N_FLANGE_MPF");

    double[][] unitFeedAndMmMin = {
      {1, 0.1, 100}, {0, 250, 250}, {3, 0.005, 127}, {2, 10, 254}, {11, 0.2, 0}
    };
    for (double[] row : unitFeedAndMmMin) {
      control.set(Map.of(UNIT, row[0], FEED, row[1]));
      news.awaitState(state -> Math.abs(state.feedMmMin() - row[2]) < 1e-9);
    }
    assertThat(news.states.stream().map(state -> Math.round(state.feedMmMin())))
        .as("no feed is ever paired with the unit of another")
        .isSubsetOf(0L, 100L, 250L, 127L, 254L);
  }

  @Test
  void takesAToolAsAWordAsNumericTextOrAsAName() throws IOException {
    control.switchOn(Map.of("complete", true));
    connect(
        agent()
            + "tool_offset_digits = 2\nnodes.active_tool = 'Gateway.Tool'\ntools.'BAR 1.6' = 5");
    String[] words = {"T0311", "12", "BAR 1.6", "DRILL", " 707 "};
    int[] tools = {3, 12, 5, 0, 7};
    for (int i = 0; i < words.length; i++) {
      int tool = tools[i];
      control.set(Map.of("Gateway.Tool", words[i]));
      news.awaitState(state -> state.tool() == tool);
    }
    control.set(Map.of(r(51), 707, r(50), 1));
    assertThat(news.awaitRequest(1).tool()).isEqualTo(7);
    assertThat(news.losses).isEmpty();
  }

  @Test
  void knowsAToolOfAMagazineByItsNameInTheMailboxToo() throws IOException {
    control.switchOn(Map.of("complete", true));
    control.set(Map.of(TOOL, 37));
    connect(agent() + "tools.'BAR 16' = 2");
    control.set(Map.of(r(51), 37, r(50), 1));

    assertThat(news.awaitRequest(1).tool()).isEqualTo(2);
    assertThat(news.awaitState(state -> true).tool()).isEqualTo(2);
  }

  @Test
  void answersAControlWithEightDigitsAndFewNodesToARequest() throws IOException {
    control.switchOn(
        Map.of("digits", 8, "limits", Map.of("maxNodesPerRead", 4, "maxNodesPerWrite", 3)));
    List<String> written = new CopyOnWriteArrayList<>();
    control.onWrite((id, value) -> written.add(id));
    connect(agent().replace("'sinumerik'", "'" + CncTables.released("cnc/sinumerik.toml") + "'"));
    control.post(9998, 48.2, 50, 0.1);

    assertThat(news.awaitRequest(1).target().mm()).isEqualTo(50);
    assertThat(link.answer(new MailboxAnswer(9998, true, DiameterOffset.ofUm(57.123456))))
        .isEqualTo(CONFIRMED);
    assertThat(control.get(63)).isEqualTo(10_055.373);
    assertThat(written).hasSize(4).endsWith(r(60));
  }

  @Test
  void encryptsWithEitherAesPolicy() throws IOException {
    control.switchOn(Map.of("policies", List.of("Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss")));
    connect(agent());
    link.close();
    news.lost("closed");
    connect(agent().replace("encrypted", "Aes256_Sha256_RsaPss"));
    assertThat(link.heartbeat(1)).isEqualTo(CONFIRMED);
  }

  @Test
  void usesAnOutdatedPolicyOnlyByItsName() throws IOException {
    String policy = "Basic256";
    control.switchOn(Map.of("policies", List.of(policy)));
    for (String security : List.of("'encrypted'", "'none'")) {
      assertThatThrownBy(() -> trusted(agent().replace("'encrypted'", security)))
          .hasMessageEndingWith("accept an outdated policy with security = \"" + policy + "\".");
    }
    connect(agent().replace("encrypted", policy));
    assertThat(link.heartbeat(1)).isEqualTo(CONFIRMED);
  }

  @Test
  void namesItsOwnExpiredCertificateAndConnectsOnceThatIsRenewed(@TempDir Path shop)
      throws Exception {
    control.switchOn(Map.of("pki", "strict", "distrustsClients", true));
    String table = CncTables.secured(control.port, "agent", NodeOpcua.PASSWORD, shop);
    Path config = AgentProcess.configure(shop, Loopback.freePort(), table, text -> text);
    Path data = shop.resolve("lathewatch-data");
    CncSettings settings = CncTables.read(table, shop);
    ServerTrust.fetch(settings.endpoint(), data).accept();

    certify(data, Instant.now().plus(Duration.ofDays(30)));
    assertThat(Cli.run("check", config).out())
        .contains("WARNING: The certificate of lathewatch expires on");
    certify(data, Instant.parse("2020-02-03T12:00:00Z"));
    link = settings.open(data);
    link.start(news);
    news.awaitLoss("expired on 2020-02-03");

    assertThat(Cli.run("trust", config, "--renew").out()).doesNotContain("WARNING");
    control.trust(data.resolve("pki/lathewatch.der"));
    news.awaitConnection();
  }

  private static void certify(Path data, Instant until) throws Exception {
    KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    X509Certificate certificate =
        new SelfSignedCertificateGenerator()
            .generateSelfSigned(
                keys,
                new Date(0),
                Date.from(until),
                "lathewatch",
                "",
                "",
                "",
                "",
                "",
                "urn:lathewatch:old",
                List.of("localhost"),
                List.of(),
                "SHA256withRSA");
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry(
        "lathewatch", keys.getPrivate(), new char[0], new X509Certificate[] {certificate});
    try (OutputStream file = Files.newOutputStream(data.resolve("pki/lathewatch.p12"))) {
      store.store(file, new char[0]);
    }
  }
}
