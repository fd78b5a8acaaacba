package io.lathewatch.agent.plant;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.service.Shop;
import io.lathewatch.simulator.LatheListener;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import java.io.InputStream;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the plant and the command line see of a running agent. */
class WholeAgentTest {
  private static final String TOOL_NAME = "=1+1 <b>bar</b>";

  @TempDir Path folder;

  @Test
  void aBoringJobReachesTheBrokerPrometheusAndTheCommandLine() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder)) {
      Supplier<List<JsonNode>> events = broker.subscribe("lathewatch/+/events");
      broker.awaitSubscribers();
      String mqtt = "[mqtt]\nurl = 'mqtt://127.0.0.1:" + broker.port + "'\n[web]";
      try (Shop shop =
          new Shop(folder, machine -> machine.withToolName(TOOL_NAME).with("[web]", mqtt))) {
        Await.until("the first event has come", () -> !events.get().isEmpty());
        shop.awaitOffsets(2);
        broker.stop();
        shop.awaitOffsets(4);
        broker.start();
        everyEntryArrivesInOrder(shop, events);
        promtoolAcceptsTheMetrics(shop);
        theCommandLineSeesIt(shop);
        assertThat(shop.taken).extracting(LatheListener.Taken::request).doesNotHaveDuplicates();
      }
    }
  }

  private static void everyEntryArrivesInOrder(Shop shop, Supplier<List<JsonNode>> events) {
    List<Long> stored = shop.reported.stream().map(JournalEntry::id).toList();
    Supplier<List<Long>> arrived =
        () -> events.get().stream().map(event -> event.get("id").asLong()).distinct().toList();
    Await.until("the last has come", () -> arrived.get().contains(stored.get(stored.size() - 1)));
    assertThat(arrived.get()).startsWith(stored.toArray(Long[]::new));
  }

  private void promtoolAcceptsTheMetrics(Shop shop) throws Exception {
    Path metrics = folder.resolve("metrics.txt");
    try (InputStream in =
        shop.address()
            .resolve("/metrics")
            .toURL()
            .openConnection(Proxy.NO_PROXY)
            .getInputStream()) {
      Files.copy(in, metrics);
    }
    ProcessBuilder promtool =
        new ProcessBuilder(Checkout.program("promtool").toString(), "check", "metrics");
    assertThat(promtool.redirectInput(metrics.toFile()).start().waitFor()).isZero();
    assertThat(Files.readString(metrics)).contains("lathewatch_armed{machine=\"virtual-lathe\"} 1");
  }

  private static void theCommandLineSeesIt(Shop shop) {
    assertThat(Cli.run("status", shop.config).out())
        .contains("virtual-lathe", "Offsets   armed", TOOL_NAME);
    assertThat(Cli.run("status", shop.data, "--json").json().at("/counters/cuts").asInt())
        .isPositive();
    assertThat(Cli.run("history", shop.config, "--csv", "--type", "cut-measured").out())
        .contains(",cut-measured,1,'" + TOOL_NAME + ",");
  }

  @Test
  void statusFailsInWordsWhenNoAgentHasRun() {
    Cli run = Cli.run("status", folder, "--json");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("No agent has run");
    assertThat(run.out()).isEmpty();
  }
}
