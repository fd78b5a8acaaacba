package io.lathewatch.agent.quality;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.sensor.Pty;
import io.lathewatch.agent.wear.EdgeStatus;
import io.lathewatch.agent.web.BrowserScript;
import io.lathewatch.drivers.text.PendingFile;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The whole agent, with a gauge on a pty, a CMM's folder and Chromium. Each test has its own parts.
 */
class QualityCellTest {
  @TempDir private static Path folder;
  private static Cell cell;

  @BeforeAll
  static void start() throws IOException {
    Files.createDirectory(folder.resolve("cmm"));
    cell =
        new Cell(
            folder,
            """
            [[gauge]]
            name = "Bore gauge"
            type = "mitutoyo"
            device = "%s"
            feature = "Bearing seat"

            [[gauge]]
            name = "Caliper"
            type = "keyboard"
            feature = "Bearing seat"

            [cmm]
            folder = "cmm"
            settle_s = 0.3
            features = { D1 = "Bearing seat" }
            """
                .formatted(folder.resolve("port")));
  }

  @AfterAll
  static void stop() throws IOException {
    cell.close();
  }

  @Test
  void aScannedPartGetsAReadingTwoPartsLaterAndItsRecordPrintsOnOnePage() throws Exception {
    Checkout.program("chromium");
    Checkout.nodeModules();
    String serial = "SN-0412 <b>&";
    FutureTask<String> browser =
        new FutureTask<>(
            () ->
                BrowserScript.run(
                    "parts.cjs", folder, "" + cell.web().operatorAddress(), "" + folder, serial));
    try (Pty pty = new Pty(folder.resolve("port"))) {
      new Thread(browser, "browser").start();
      awaitStep("bore-three", browser);
      int first = cell.bore(3);
      answer("bore-three", "");
      awaitStep("gauge", browser);
      Await.until(
          "the gauge is plugged in", () -> cell.get("gauges").at("/gauges/0/fault").isNull());
      pty.device().write("01A+00" + cell.trueMm(first) + "\r");
      answer("gauge", cell.trueMm(first) + " " + cell.trueMm(first + 1) + " " + (first + 1));
      awaitStep("unplug", browser);
      assertThat(cell.sizing(first + 1).path("measured_mm").asDouble())
          .isEqualTo(Double.parseDouble(cell.trueMm(first + 1)));
      assertThat(cell.sizing(first + 2).path("measured_mm").isNull()).isTrue();
      assertThat(cell.get("parts/" + (first + 2)).at("/part/order").asText()).isEqualTo("PO-2291");
    }
    answer("unplug", "");
    browser.get();
  }

  private static void awaitStep(String step, Future<String> browser) throws Exception {
    while (!Files.exists(folder.resolve(step)) && !browser.isDone()) {
      Thread.sleep(50);
    }
    if (browser.isDone()) {
      browser.get();
    }
  }

  private static void answer(String step, String text) {
    PendingFile.write(folder.resolve(step + ".done"), text);
  }

  @Test
  void aRecordFollowsALateReadingItsWithdrawalAndAWithdrawnChangeOfEdge() {
    assertThat(cell.api().enter(new EdgeEntry.NewEdge(1, null), "setter").done()).isTrue();
    EdgeStatus edge = cell.api().status().tools().get(0).edge();
    int part = cell.bore(1);
    JsonNode making = cell.get("parts/" + part).at("/bores/0/making");
    assertThat(making.path("edge").asInt()).isEqualTo(edge.edge());
    assertThat(making.path("calibration").asText()).contains("Test cuts");

    cell.post("gauging", "bore", part, "diameter_mm", 50.2, "confirm", true);
    assertThat(cell.sizing(part).path("verdict").asText()).isEqualTo("oversize");
    cell.api().status().alarms().forEach(alarm -> cell.api().acknowledge(alarm.id(), "foreman"));
    cell.post("bores/" + part + "/readings/1/withdraw");
    cell.api()
        .enter(
            new EdgeEntry.Withdrawal(1, edge.entries().get(edge.entries().size() - 1).id()),
            "setter");

    JsonNode bore = cell.get("parts/" + part).at("/bores/0");
    assertThat(bore.at("/sizing/measured_mm").isNull()).isTrue();
    assertThat(bore.at("/making/edge").asInt()).isEqualTo(edge.edge() - 1);
    assertThat(bore.path("acts").toString())
        .containsSubsequence(
            "setter", "(size)", "acknowledged", "foreman", "Reading 1 withdrawn", "inspector");
    assertThat(cell.get("tool-life").path("edges")).hasSize(1);
    assertThat(cell.get("tool-life").at("/edges/0/parts").asInt()).isEqualTo(part);
    assertThat(Cli.run("verify", cell.config).out()).contains("fit their chain");
  }

  @Test
  void aCmmFileIsTakenOnceAndWholeAndWhatMatchesNothingIsShown() throws IOException {
    cell.post("parts", "serial", "C-1");
    int part = cell.bore(2);
    String size = cell.trueMm(part);
    Path file =
        Files.writeString(
            folder.resolve("cmm/run.csv"), "serial;feature;actual\nC-1;D1;" + size.substring(0, 4));
    long cutMs = System.currentTimeMillis();
    Await.until("it has rested", () -> System.currentTimeMillis() > cutMs + 700);
    String rest = size.substring(4) + "\nC-2;D1;" + cell.trueMm(part + 1) + "\nC-1;Flatness;0,01\n";
    Files.writeString(file, rest, StandardOpenOption.APPEND);
    Await.until("it is taken", () -> cell.get("gauges").at("/cmm/files/0/rows").asInt() == 3);

    JsonNode result = cell.get("gauges").at("/cmm/files/0");
    assertThat(result.path("unmatched").toString())
        .containsSubsequence("C-2", "No part has that serial", "no finished feature 'Flatness'");
    assertThat(cell.post("parts/" + (part + 1), "serial", "C-2").path("done").asBoolean()).isTrue();
    assertThat(cell.api().bore(part + 1).serial()).isEqualTo("C-2");
    assertThat(cell.post("cmm/" + result.path("id").asText() + "/retry").toString())
        .contains("2 of its 3");

    cell.stop();
    Files.copy(file, folder.resolve("cmm/copy.csv"));
    Files.writeString(folder.resolve("cmm/z.txt"), "Nothing of use\n");
    cell.start();
    Await.until(
        "it is refused",
        () -> cell.get("gauges").at("/cmm/files/0/fault").asText().contains("z.txt"));
    assertThat(cell.get("gauges").at("/cmm/files")).hasSize(2);
    for (int one = part; one <= part + 1; one++) {
      assertThat(cell.sizing(one).path("readings").findValues("diameter_mm"))
          .extracting(JsonNode::asDouble)
          .containsExactly(Double.parseDouble(cell.trueMm(one)));
    }
    assertThat(file).exists();
    cell.api().status().alarms().forEach(alarm -> cell.api().acknowledge(alarm.id(), "foreman"));
  }

  @Test
  void damagedRecordsAreKeptAsideAndMadeAgainAndStopNoPart() throws IOException {
    cell.post("parts", "serial", "D-1");
    cell.stop();
    String scribble = "scribble ".repeat(1000);
    Files.writeString(cell.data.resolve(RecordFile.NAME), scribble);
    cell.start();
    int part = cell.bore(1);
    Await.until(
        "it has a record", () -> cell.get("parts?find=d-1").at("/parts/0/part").asInt() == part);
    assertThat(cell.data.resolve("damaged/1/records.db")).hasContent(scribble);
    assertThat(cell.get("parts/" + part).path("loss").isNull()).isTrue();
    assertThat(cell.api().status().alarms()).extracting(Alarm::cause).contains("records-loss");
    cell.api().status().alarms().forEach(alarm -> cell.api().acknowledge(alarm.id(), "foreman"));
  }
}
