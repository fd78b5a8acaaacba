package io.lathewatch.agent.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.config.MqttKeys;
import io.lathewatch.agent.config.TomlFile;
import io.lathewatch.agent.journal.Events;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalListener;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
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
      try (MqttPublisher publisher = MqttPublisher.start(settings(broker), "L1", journal)) {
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
      assertThat(broker.log()).noneMatch(line -> line.contains("SUBSCRIBE from lathewatch"));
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
          MqttPublisher publisher = MqttPublisher.start(settings(broker), "Hall 2/L#1+", journal);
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
      try (BrokerConnection connection = new BrokerConnection(settings(broker), "L1", "agent")) {
        connection.connect();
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

  private void connect(String toml) throws Exception {
    try (BrokerConnection connection = new BrokerConnection(settings(toml), "L1", "agent")) {
      connection.connect();
    }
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
