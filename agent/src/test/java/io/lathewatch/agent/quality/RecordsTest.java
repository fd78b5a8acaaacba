package io.lathewatch.agent.quality;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.Outputs;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.core.Wiring;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalListener;
import io.lathewatch.agent.journal.JournalSettings;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.quality.records.RecordKeeper;
import io.lathewatch.agent.web.FakeAgent;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The records of a journal of the first release, through the commands. */
class RecordsTest {
  private static final Path RELEASED = Checkout.file("agent/src/test/resources/released/1");

  @TempDir private Path folder;
  private final List<String> losses = new CopyOnWriteArrayList<>();

  @BeforeEach
  void restore() throws IOException, SQLException {
    sql("journal.db", Files.readString(RELEASED.resolve("journal.sql")));
  }

  private void sql(String file, String statements) throws SQLException {
    try (Connection sql = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(file))) {
      sql.createStatement().executeUpdate(statements);
    }
  }

  /** Starts the agent's core and its records, emits the events, and stops. */
  private void run(Event... events) {
    MachineFile machine = MachineFile.read(RELEASED.resolve("machine.toml"));
    try (Journal journal = Journal.open(folder, JournalSettings.DEFAULT, JournalListener.NONE)) {
      Supervisor core =
          new Supervisor(
              machine.setup(),
              new Wiring(
                  machine.signal(),
                  machine.sensor().mapping(),
                  journal,
                  journal,
                  null,
                  Runnable::run,
                  Runnable::run,
                  Outputs.NONE));
      try (RecordKeeper keeper =
          RecordKeeper.start(
              folder,
              journal,
              new LiveAgent(new FakeAgent(), journal, core.sizes()::judged),
              new RecordKeeper.Listener() {
                @Override
                public void fault(Optional<String> why) {}

                @Override
                public void lost(String evidence) {
                  losses.add(evidence);
                }
              })) {
        Stream.of(events).forEach(journal::emit);
        keeper.fresh();
      }
    }
  }

  private JsonNode json(Object... arguments) throws IOException {
    return Json.MAPPER.readTree(
        Cli.run(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray()).out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SELECT 1", "DELETE FROM events", "DELETE FROM state WHERE key LIKE 'bore-%'"})
  void eachBoreIsAPartWhetherItsEventsOrItsSavedStateRemain(String loss) throws Exception {
    sql("journal.db", loss);
    run();
    assertThat(json("part", folder).findValuesAsText("part"))
        .containsExactly("5", "4", "3", "2", "1");
    JsonNode first = json("part", folder, "1").at("/record/bores/0/sizing");
    assertThat(first.path("measured_mm").asDouble()).isEqualTo(49.987545);
    assertThat(first.path("estimated_mm").asDouble()).isEqualTo(49.9855);
    assertThat(first.findValuesAsText("offset_um")).containsExactly("0.0", "46.4", "120.1");
    assertThat(Cli.run("part", folder, "5").out()).contains("Not finished");
  }

  @Test
  void aRecordOutlivesTheJournalAndANewJournalOverwritesNone() throws Exception {
    run(new Event.PartNamed(2L, "<i>7", "PO-1", null, "clerk (10.0.0.7)"));
    Files.delete(folder.resolve("journal.db"));
    run(new Event.BoreEnded(1, 2, 30, true, "", 1.0, 2.0, 0.0, 2L, "other", Verdict.ON_SIZE));

    Path sheet = folder.resolve("7.html");
    Cli.run("part", folder, "po-1", "--out", sheet);
    assertThat(Files.readString(sheet))
        .contains("<h1>&lt;i&gt;7</h1>", "T1 50.000", "Estimated", "clerk")
        .doesNotContain("<i>7", "10.0.0.7", "altered");
    assertThat(json("part", folder).findValuesAsText("part")).startsWith("1000000002", "5");
    assertThat(Cli.run("spc", folder, "--out", folder.resolve("all.csv")).out())
        .contains("Written");
    assertThat(Files.readAllLines(folder.resolve("all.csv"))).hasSize(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"deleted", "emptied", "halved", "last page", "older copy"})
  void lostRecordsAreMadeAgainFromTheJournalAndSaySo(String damage) throws Exception {
    Path file = folder.resolve(RecordFile.NAME);
    run();
    byte[] older = Files.readAllBytes(file);
    run(
        new Event.PartNamed(2L, "SN-2", null, null, "clerk"),
        new Event.PartNamed(2L, "SN-7", null, null, "clerk"));
    List<JsonNode> before = partsAndBores();
    long entries = json("verify", folder).path("entries").asLong();
    byte[] whole = Files.readAllBytes(file);
    byte[] left =
        switch (damage) {
          case "halved" -> Arrays.copyOf(whole, whole.length / 2);
          case "last page" -> Arrays.copyOf(whole, whole.length - 4096);
          case "older copy" -> older;
          default -> new byte[0];
        };
    Files.write(file, left);
    if (damage.equals("deleted")) {
      Files.delete(file);
    }
    assertThat(Cli.run("verify", folder).exit()).isNotZero();

    run();
    run();
    assertThat(losses).hasSize(1);
    if (!Set.of("deleted", "older copy").contains(damage)) {
      assertThat(folder.resolve("damaged/1/records.db")).hasBinaryContent(left);
    }
    if (damage.equals("last page")) {
      assertThat(losses.get(0)).doesNotContain(" 0 of ");
    }
    assertThat(partsAndBores()).isEqualTo(before);
    Cli check = Cli.run("verify", folder);
    assertThat(check.exit()).isOne();
    assertThat(check.out())
        .contains(losses.get(0), " " + entries + " ")
        .doesNotContain("changed", "hidden", "replaced");
    Cli.run("part", folder, "SN-7", "--out", folder.resolve("7.html"));
    assertThat(folder.resolve("7.html")).content().contains("may be incomplete");
  }

  private List<JsonNode> partsAndBores() throws IOException {
    List<JsonNode> all = new ArrayList<>();
    for (int part = 1; part <= 5; part++) {
      JsonNode record = json("part", folder, "--number", part).path("record");
      all.addAll(List.of(record.required("part"), record.required("bores")));
    }
    return all;
  }

  @Test
  void aJournalThatIsPutBackOverwritesNoRecord() throws Exception {
    Path backup = Files.copy(folder.resolve("journal.db"), folder.resolve("backup"));
    Event sixth =
        new Event.BoreEnded(1, 6, 30, true, "", 1.0, 2.0, 0.0, 6L, "other", Verdict.ON_SIZE);
    run(sixth);
    Files.move(backup, folder.resolve("journal.db"), StandardCopyOption.REPLACE_EXISTING);
    run(sixth);
    assertThat(json("part", folder).findValuesAsText("part"))
        .containsExactly("1000000006", "6", "5", "4", "3", "2", "1");
  }

  @Test
  void anEdgesLifeHasItsPartsItsTimeAndWhyItEnded() throws Exception {
    Event cut =
        new Event.CutMeasured(
            9, "", 0, 10, 40, null, "unknown", null, Forces.ZERO, null, 80.0, List.of());
    Alarm broken =
        new Alarm(90, AlarmKind.BREAKAGE, Level.ALARM, "jump", 9, 0, "", "", true, false);
    run(
        new Event.EdgeChanged(9, 2, "setter", 1L),
        cut,
        new Event.BoreEnded(9, 6, 30, true, "", null, null, null, 6L, "a", null),
        cut,
        new Event.BoreEnded(9, 7, 20, true, "", null, null, null, 6L, "b", null),
        new Event.AlarmRaised(broken),
        new Event.EdgeChanged(9, 3, "setter", 2L));
    assertThat(Cli.run("tool-life", folder).out())
        .containsPattern("9 +2 +1 +2 +1.0 +broken")
        .containsPattern("9 +3 +0 +0 +0.0 +in use");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          UPDATE entries SET body = replace(body, '49.987545', '50.0') | of part 1, has been changed
          UPDATE entries SET label = 'X' WHERE id = 1                  | Entry 1, of part 1, has been changed
          DELETE FROM entries WHERE id = 3                             | Entry 3 is missing
          DELETE FROM entries WHERE id = (SELECT max(id) FROM entries) | is missing
          UPDATE entries SET current = 0 WHERE id = 2                  | Entry 2 has been hidden
          DELETE FROM entries; DELETE FROM state                       | No entry has the seal
          """)
  void verifyShowsAChangedOrMissingEntry(String change, String fault) throws Exception {
    run();
    String seal = json("part", folder, "1").at("/record/seal").asText();
    assertThat(Cli.run("verify", folder, "--seal", seal).exit()).isZero();
    sql(RecordFile.NAME, change);
    Cli check = Cli.run("verify", folder, "--seal", seal);
    assertThat(check.out()).contains(fault);
    assertThat(check.exit()).isOne();
  }
}
