package io.lathewatch.agent.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.config.MqttKeys;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.journal.Events;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalListener;
import io.lathewatch.agent.service.Jvm;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MqttPublisherTest {
  @TempDir Path folder;

  private MqttSettings settings(String toml) {
    return TomlFile.parse("machine.toml", toml, folder, MqttKeys::read);
  }

  private MqttSettings settings(Mosquitto broker) {
    return settings("url = 'mqtt://127.0.0.1:" + broker.port + "'");
  }

  private Journal journal() {
    return Events.open(folder.resolve("data"), JournalListener.NONE);
  }

  private static void emit(Journal journal, int first, int last) {
    IntStream.rangeClosed(first, last).forEach(n -> journal.emit(Events.note(n)));
    assertThat(journal.flushed().join()).isTrue();
  }

  private static List<Long> ids(List<JsonNode> messages) {
    return messages.stream().map(message -> message.get("id").asLong()).toList();
  }

  private static void awaitState(Supplier<List<JsonNode>> status, String state) {
    Await.until(
        state, () -> status.get().stream().anyMatch(m -> m.get("state").asText().equals(state)));
  }

  @Test
  void everyEventArrivesInOrderAlthoughTheBrokerRestartsInMidStream() throws IOException {
    try (Mosquitto broker = new Mosquitto(folder);
        Journal journal = journal()) {
      Supplier<List<JsonNode>> events = broker.subscribe("lathewatch/L1/events");
      broker.awaitSubscribers();
      try (MqttPublisher publisher =
          MqttPublisher.start(settings(broker), "L1", journal, journal)) {
        emit(journal, 1, 1000);
        publisher.wake();
        Await.until("the stream has begun", () -> !events.get().isEmpty());
        broker.stop();
        emit(journal, 1001, 1100);
        broker.start();
        emit(journal, 1101, 1200);
        Await.until("the last has come", () -> ids(events.get()).contains(1200L));
      }

      assertThat(ids(events.get()).stream().distinct().toList())
          .isEqualTo(LongStream.rangeClosed(1, 1200).boxed().toList());
      assertThat(events.get()).allMatch(m -> m.get("text").asLong() == m.get("id").asLong());
      assertThat(events.get().stream().distinct()).as("a repeat is an exact copy").hasSize(1200);
    }
  }

  @Test
  void itSkipsWhatCameBeforeItWasFirstUsedAndGoesOnAfterARestart() throws IOException {
    Events.store(folder.resolve("data"), List.of(Events.note("old")));
    try (Mosquitto broker = new Mosquitto(folder)) {
      Supplier<List<JsonNode>> events = broker.subscribe("lathewatch/+/events");
      Supplier<List<JsonNode>> status = broker.subscribe("lathewatch/Hall%202%2FL%231%2B/status");
      broker.awaitSubscribers();
      for (long last : List.of(3L, 6L)) {
        try (Journal journal = journal()) {
          emit(journal, 1, 2);
          MqttPublisher publisher =
              MqttPublisher.start(settings(broker), "Hall 2/L#1+", journal, journal);
          Await.until("they have come", () -> ids(events.get()).contains(last));
          publisher.close();
          emit(journal, 3, 3);
        }
      }
      awaitState(status, "stopped");
      assertThat(ids(events.get())).containsExactly(2L, 3L, 4L, 5L, 6L);
      assertThat(events.get().get(0).get("machine").asText()).isEqualTo("Hall 2/L#1+");
    }
  }

  @Test
  void aConnectionThatEndsWithoutGoodbyeLeavesTheLastWill() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder)) {
      try (OldBroker line = new OldBroker(broker.port)) {
        BrokerConnection.open(
                settings("url = 'mqtt://127.0.0.1:" + line.port() + "'"), "L1", "agent")
            .announce();
      }
      Supplier<List<JsonNode>> status = broker.subscribe("lathewatch/L1/status");
      awaitState(status, "lost");
      assertThat(status.get().get(0).get("machine").asText()).isEqualTo("L1");
    }
  }

  @Test
  void tlsNeedsTheRightAuthorityHostAndPassword() throws Exception {
    run(
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=broker -keyout key.pem -out ca.pem"
            + " -addext subjectAltName=IP:127.0.0.1");
    run("mosquitto_passwd -b -c users lathe right");
    Files.writeString(folder.resolve("right"), "right\n");
    Files.writeString(folder.resolve("wrong"), "wrong\n");
    int port = Loopback.freePort();
    String listener =
        "listener " + port + " 127.0.0.1\ncertfile ca.pem\nkeyfile key.pem\npassword_file users";
    String good =
        "url='mqtts://127.0.0.1:"
            + port
            + "'\nuser='lathe'\npassword_file='right'\nca_file='ca.pem'";
    try (Mosquitto broker = new Mosquitto(folder, listener)) {
      connect(good);
      assertThatThrownBy(() -> connect(good.replace("right", "wrong")))
          .hasMessageContaining("authorized");
      assertThatThrownBy(() -> connect(good.replace("ca_file", "#")))
          .hasStackTraceContaining("PKIX");
      assertThatThrownBy(() -> connect(good.replace("127.0.0.1", "localhost")))
          .hasStackTraceContaining("matching localhost");
      assertThat(broker.log()).filteredOn(line -> line.contains("u'lathe'")).hasSize(1);
    }
  }

  @Test
  void checkReachesHostsWithAnUnderscoreAndIpv6WithTlsAndNamesARefusedLogin() throws Exception {
    run(
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=broker -keyout key.pem -out ca.pem -addext subjectAltName=IP:::1,DNS:mqtt_1");
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 mqtt_1 mqtt_2\n");
    int tls = Loopback.freePort();
    int closed = Loopback.freePort();
    String listener =
        "listener " + tls + " %s\ncertfile ca.pem\nkeyfile key.pem\nallow_anonymous true";
    boolean ipv6 = NetworkInterface.getByInetAddress(InetAddress.getByName("::1")) != null;
    try (Mosquitto broker =
        new Mosquitto(
            folder,
            listener.formatted("127.0.0.1"),
            ipv6 ? listener.formatted("::1") : "",
            "listener " + closed + " 127.0.0.1")) {
      ProcessBuilder child =
          Jvm.running(
              MqttPublisherTest.class,
              folder,
              "mqtt://mqtt_1:" + broker.port,
              "mqtts://mqtt_1:" + tls,
              "mqtts://mqtt_2:" + tls,
              "mqtt://mqtt_1:" + closed,
              "mqtts://[::1]:" + tls);
      child.command().add(1, "-Djdk.net.hosts.file=" + hosts);
      String said =
          new String(
              child.redirectErrorStream(true).start().getInputStream().readAllBytes(),
              StandardCharsets.UTF_8);

      List<String> checks = said.lines().filter(line -> line.startsWith("{")).toList();
      assertThat(checks)
          .as(said)
          .extracting(line -> line.contains("\"ok\":true"))
          .containsExactly(true, true, false, false, ipv6);
      assertThat(checks.get(3)).contains("refuses the login");
      assertThat(broker.log()).noneMatch(line -> line.contains("PUBLISH"));
    }
  }

  /** Checks a machine file in the folder with each of the brokers. */
  public static void main(String[] args) throws IOException {
    for (String url : List.of(args).subList(1, args.length)) {
      String mqtt =
          "[mqtt]\nurl = '%s'\n%s\n"
              .formatted(url, url.startsWith("mqtts") ? "ca_file = 'ca.pem'" : "");
      String sensor =
          "[sensor]\ntype = 'bridge'\nhost = '127.0.0.1'\nport = %d\nfc = 'Fz'\nff = 'Fx'\nfp = 'Fy'\nrange_n = [[-5000, 5000]]\n"
              .formatted(Loopback.freePort());
      Path file =
          Files.writeString(Path.of(args[0], "lathe.toml"), "version = 1\n" + sensor + mqtt);
      String out = Cli.run("check", file, "--connect", "--seconds", 0.1, "--json").out();
      System.out.println(Json.MAPPER.readTree(out).get("mqtt"));
    }
    System.exit(0);
  }

  @ParameterizedTest
  @CsvSource({"false, refuses messages to lathewatch/L1/events", "true, does not pass them back"})
  void eventsThatAnAclDropsAreAFaultAndComeOnceItIsMended(boolean old, String words)
      throws IOException {
    Path acl =
        Files.writeString(
            folder.resolve("acl"), "topic read #\ntopic write lathewatch/L1/status\n");
    try (Mosquitto broker = new Mosquitto(folder, "acl_file acl");
        OldBroker line = new OldBroker(broker.port);
        Journal journal = journal()) {
      Supplier<List<JsonNode>> events = broker.subscribe("lathewatch/L1/events");
      broker.awaitSubscribers();
      MqttSettings settings =
          settings("url = 'mqtt://127.0.0.1:" + (old ? line.port() : broker.port) + "'");
      try (MqttPublisher publisher = MqttPublisher.start(settings, "L1", journal, journal)) {
        emit(journal, 1, 3);
        Await.until("the fault is seen", () -> publisher.health().detail().contains(words));
        assertThat(events.get()).isEmpty();

        Files.writeString(acl, "topic readwrite #\n");
        broker.stop();
        broker.start();
        emit(journal, 4, 4);
        Await.until("all have come", () -> ids(events.get()).containsAll(List.of(1L, 2L, 3L, 4L)));
        Await.until("all is well", () -> publisher.health().state().equals("ok"));
      }
    }
  }

  @Test
  void aCopyOfTheWholeFolderThrowsNobodyOffAndRepeatsNoId() throws IOException {
    Events.store(folder.resolve("data"), List.of(Events.note("old")));
    Path copy = Files.createDirectory(folder.resolve("copy"));
    for (String name : List.of("journal.db", "journal.mark")) {
      Files.copy(folder.resolve("data").resolve(name), copy.resolve(name));
    }
    try (Mosquitto broker = new Mosquitto(folder);
        Journal first = journal();
        Journal second = Events.open(copy, JournalListener.NONE)) {
      Supplier<List<JsonNode>> events = broker.subscribe("lathewatch/L1/events");
      broker.awaitSubscribers();
      emit(first, 1, 3);
      emit(second, 11, 15);
      try (MqttPublisher one = MqttPublisher.start(settings(broker), "L1", first, first)) {
        Await.until("the first has sent", () -> events.get().size() == 3);
        try (MqttPublisher other = MqttPublisher.start(settings(broker), "L1", second, second)) {
          Await.until("the copy has sent", () -> events.get().size() >= 8);
          Await.until("both are well", () -> one.health().equals(other.health()));
        }
      }
      assertThat(events.get())
          .extracting(m -> m.get("journal") + " " + m.get("id"))
          .doesNotHaveDuplicates();
      assertThat(broker.log())
          .filteredOn(line -> line.matches(".*New client connected .* as lathewatch.*"))
          .hasSize(2);
      assertThat(broker.log()).noneMatch(line -> line.contains("already connected"));
    }
  }

  private void connect(String toml) throws Exception {
    BrokerConnection.open(settings(toml), "L1", "agent").close();
  }

  private void run(String command) throws Exception {
    String[] words = command.split(" ");
    words[0] = Checkout.program(words[0]).toString();
    assertThat(new ProcessBuilder(words).directory(folder.toFile()).start().waitFor()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "url='broker:1883' | url must be like",
        "url='mqtt://broker:99999' | url must be like",
        "url='mqtt://[1:2]' | url must be like",
        "url='mqtt://me:secret@broker' | url must be like",
        "url='mqtt://b';topic_prefix='a/#' | topic_prefix must be",
        "url='mqtt://b';ca_file='ca.pem' | must begin with mqtts",
        "url='mqtts://b';ca_file='ca.pem' | is missing",
        "url='mqtt://b';user='u' | password_file"
      })
  void badSettingsAreNamed(String toml, String message) {
    assertThatThrownBy(() -> settings(toml.replace(';', '\n')))
        .hasMessageContaining(message)
        .hasMessageNotContaining("secret");
  }
}
