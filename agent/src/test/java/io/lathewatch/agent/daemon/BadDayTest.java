package io.lathewatch.agent.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.journal.Events;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalListener;
import io.lathewatch.agent.plant.Metrics;
import io.lathewatch.agent.plant.Mosquitto;
import io.lathewatch.agent.service.Jvm;
import io.lathewatch.drivers.opcua.ServerTrust;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever side job is broken, the agent says so, and an overload still switches the relay. */
class BadDayTest {
  @TempDir Path folder;

  private Path data(String name) {
    return folder.resolve("lathewatch-data").resolve(name);
  }

  private Watching start() throws IOException {
    return new Watching(folder, 0, "");
  }

  private void anEarlierRun() {
    try (Journal journal = Events.open(data(""), JournalListener.NONE)) {
      journal.emit(Events.note("earlier"));
    }
  }

  private Connection otherProgram() throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + data("journal.db"));
  }

  @ParameterizedTest
  @CsvSource({
    "journal.db, 0, journal-loss",
    "journal.db, 9000, journal-loss",
    "records.db, 0, records-loss",
    "operator-token, 0, damaged-file",
    "pki/lathewatch.p12, 700, damaged-file"
  })
  void aFileIsCutShort(String name, int length, String cause) throws Exception {
    anEarlierRun();
    if (name.startsWith("pki")) {
      ServerTrust.own(data(""));
    }
    byte[] rest = length == 0 ? new byte[0] : Arrays.copyOf(Files.readAllBytes(data(name)), length);
    Files.write(data(name), rest);

    try (Watching agent = start()) {
      assertThat(agent.await(cause).kind()).isEqualTo(AlarmKind.STORAGE);
      assertThat(data("damaged/1").resolve(data(name).getFileName())).hasBinaryContent(rest);
      assertThat(Cli.run("status", agent.config).out()).contains("Journal   FAULT");
      agent.assertThatAnOverloadSwitchesTheRelay();

      agent.daemon.api().acknowledge(agent.await(cause).id(), "operator");
      assertThat(agent.status().storage().state()).isEqualTo("ok");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "alarms, {}",
    "edge-1, [7]",
    "ledger-1, {}",
    "journal-loss, {}",
    "journal-reach, [7]"
  })
  void aSavedRowMakesNoSense(String key, String body) throws Exception {
    anEarlierRun();
    try (Connection sql = otherProgram()) {
      sql.createStatement().execute("REPLACE INTO state VALUES ('%s', '%s')".formatted(key, body));
    }
    try (Watching agent = start()) {
      agent.await("journal-loss");
      assertThat(agent.status().tools().get(0).edge().state()).isEqualTo(Level.WARN);
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
  }

  @Test
  void theJournalCannotBeOpened() throws IOException {
    Files.createDirectories(data("journal.db"));
    try (Watching agent = start()) {
      assertThat(agent.await("journal").evidence()).contains("nothing is kept");
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
  }

  @ParameterizedTest
  @CsvSource({"journal.db-wal, false", "journal.db, true"})
  void aFileIsDeletedUnderTheAgent(String name, boolean inDoubt) throws IOException {
    try (Watching agent = start()) {
      Files.delete(data(name));
      Outcome outcome = agent.daemon.api().enter(new EdgeEntry.NewEdge(1, null), "operator");
      assertThat(outcome.message().contains("a restart may undo it")).isEqualTo(inDoubt);
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
  }

  @Test
  void theRecordsAreDeletedUnderTheAgent() throws IOException {
    try (Watching agent = start()) {
      Await.until("the records are kept", () -> Files.exists(data("records.mark")));
      Files.delete(data("records.db"));
      assertThat(agent.await("records-loss").evidence()).contains("missing");
      assertThat(data("records.db")).exists();
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
  }

  @Test
  void anotherProgramKeepsReading() throws Exception {
    try (Watching agent = new Watching(folder, 0, "[journal]\njournal_mb = 1");
        Connection reader = otherProgram();
        Connection filler = otherProgram()) {
      reader.createStatement().executeUpdate("BEGIN; SELECT count(*) FROM events");
      filler.createStatement().execute("INSERT INTO state VALUES ('large', zeroblob(4000000))");
      assertThat(agent.await("journal-log").evidence()).contains("has been reading");
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
  }

  @Test
  void thePagesPortIsBusyForAWhile() throws IOException {
    ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    try (other;
        Watching agent = new Watching(folder, other.getLocalPort(), "")) {
      assertThat(agent.await("page").evidence())
          .contains("cannot listen", "" + other.getLocalPort());
      assertThat(Cli.run("status", agent.config).err()).contains("does not serve its page");
      agent.assertThatAnOverloadSwitchesTheRelay();

      other.close();
      Await.until(
          "the warning ends",
          () -> agent.status().alarms().stream().noneMatch(alarm -> alarm.cause().equals("page")));
      assertThat(Cli.run("status", agent.config).out()).contains("overload");
    }
  }

  @ParameterizedTest
  @CsvSource({"allow_anonymous false, refuses the login", "acl_file acl, refuses messages"})
  void theBrokerRefuses(String rule, String words) throws IOException {
    Files.writeString(folder.resolve("acl"), "topic write lathewatch/+/status\n");
    try (Mosquitto broker = new Mosquitto(folder, rule);
        Watching agent = new Watching(folder, 0, mqtt("mqtt://127.0.0.1:" + broker.port))) {
      Await.until("the fault is shown", () -> agent.status().mqtt().detail().contains(words));
      assertThat(Cli.run("status", agent.config).out()).contains("MQTT      FAULT", words);
      assertThat(new Metrics(agent::status).scrape()).contains("part=\"mqtt\"} 0");
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
  }

  @Test
  void theClockHasJumpedTenYearsAhead() throws IOException {
    Events.storeAt(data(""), Instant.now().minus(Duration.ofDays(3650)), Events.note("earlier"));
    try (Watching agent = new Watching(folder, 0, "[journal]\nkeep_days = 30")) {
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
    assertThat(Cli.run("history", data("")).out())
        .contains("earlier", "The clock went", "overload");
  }

  @Test
  void twoAgentsComeFromOneDisk(@TempDir Path clone) throws IOException {
    anEarlierRun();
    Path cloned = Files.createDirectory(clone.resolve("lathewatch-data"));
    for (String name : List.of("journal.db", "journal.mark")) {
      Files.copy(data(name), cloned.resolve(name));
    }
    try (Mosquitto broker = new Mosquitto(folder);
        Watching one = new Watching(folder, 0, mqtt("mqtt://127.0.0.1:" + broker.port));
        Watching other = new Watching(clone, 0, mqtt("mqtt://127.0.0.1:" + broker.port))) {
      Await.until(
          "both are connected",
          () ->
              Stream.of(one, other).allMatch(agent -> agent.status().mqtt().state().equals("ok")));
      one.assertThatAnOverloadSwitchesTheRelay();
      other.assertThatAnOverloadSwitchesTheRelay();
    }
  }

  @Test
  void theBrokerHasAnIpv6AddressAndNeverAnswers() throws IOException {
    assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getByName("::1")) != null, "No IPv6");
    watchWithASilentBroker(folder, "mqtts://[::1]:", "::1");
  }

  /** Only a new JVM takes a hosts file. */
  @Test
  void theBrokerHasAnUnderscoreAndNeverAnswers() throws Exception {
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost mqtt_1\n");
    ProcessBuilder child = Jvm.running(BadDayTest.class, folder);
    child.command().add(1, "-Djdk.net.hosts.file=" + hosts);
    Process agent = child.redirectErrorStream(true).start();
    String said = new String(agent.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(agent.waitFor()).as(said).isZero();
  }

  public static void main(String[] args) throws IOException {
    watchWithASilentBroker(Path.of(args[0]), "mqtt://mqtt_1:", "127.0.0.1");
    System.exit(0);
  }

  private static void watchWithASilentBroker(Path folder, String url, String address)
      throws IOException {
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getByName(address));
        Watching agent = new Watching(folder, 0, mqtt(url + broker.getLocalPort()))) {
      broker.setSoTimeout(60_000);
      try (Socket caller = broker.accept()) {
        assertThat(caller.getInputStream().read()).isNotNegative();
        agent.assertThatAnOverloadSwitchesTheRelay();
        assertThat(agent.status().mqtt().state()).isNotEqualTo("ok");
      }
    }
  }

  private static String mqtt(String url) {
    return "[mqtt]\nurl = '" + url + "'";
  }

  @Test
  void aHugeFaultyFileIsReloaded() throws IOException {
    try (Watching agent = start()) {
      Files.writeString(
          agent.config, "list = [" + "1,".repeat(250_000) + "]", StandardOpenOption.APPEND);
      assertThat(agent.daemon.api().reload("engineer").message())
          .contains("Nothing was changed", "the limit is");
      agent.assertThatAnOverloadSwitchesTheRelay();
    }
  }
}
