package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.Events;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalListener;
import io.lathewatch.agent.journal.TypedTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HistoryCommandTest {
  private static final ZonedDateTime NOW =
      ZonedDateTime.parse("2030-07-01T12:00+02:00[Europe/Oslo]");

  @TempDir Path folder;

  private Cli history(Object... flags) {
    return Cli.run(Stream.concat(Stream.of("history", folder), Stream.of(flags)).toArray());
  }

  private List<Integer> ids(Object... flags) {
    Cli run = history(Stream.concat(Stream.of("--json"), Stream.of(flags)).toArray());
    return run.json().get("entries").valueStream().map(entry -> entry.get("id").asInt()).toList();
  }

  private static List<Map<String, String>> rows(String csv) {
    return CsvReader.builder().ofNamedCsvRecord(csv).stream()
        .map(NamedCsvRecord::getFieldsAsMap)
        .toList();
  }

  @Test
  void filtersCombine() {
    Events.store(folder, Events.all());

    assertThat(ids()).hasSameSizeAs(Events.all()).isSorted();
    assertThat(ids("--alarm", 7)).containsExactly(2, 3, 4);
    assertThat(ids("--bore", 1, "--type", "gauged,bore-ended,note")).containsExactly(8, 11);
    assertThat(ids("--tool", 3, "--type", "offset-decided,offset-sent,offset-applied", "--last", 2))
        .containsExactly(6, 7);
    assertThat(ids("--tool", 4)).isEmpty();
    assertThat(ids("--since", "1h")).hasSameSizeAs(Events.all());
    assertThat(ids("--until", "1h")).isEmpty();
  }

  @Test
  void csvIsNotWrittenUnderTheNameOfAWorkbook() {
    Events.store(folder, Events.all());
    assertThat(history("--out", folder.resolve("cuts.XLSX")).err())
        .contains("End the name with .csv");
    assertThat(folder.resolve("cuts.XLSX")).doesNotExist();
  }

  @Test
  void aListingShowsTheNewestFiftyAndSaysSoButAnExportHasAll() {
    Events.store(folder, IntStream.rangeClosed(1, 70).mapToObj(i -> Events.note("n" + i)).toList());

    Cli listing = history();

    assertThat(listing.out().lines()).hasSize(50).first().asString().endsWith("#21  n21 [test]");
    assertThat(listing.err()).contains("newest 50");
    assertThat(rows(history("--csv").out())).hasSize(70);
  }

  @Test
  void theCsvHasAColumnForEachFieldOfItsTypeWhileTheJournalIsBeingWritten() {
    try (Journal journal = Events.open(folder, JournalListener.NONE)) {
      journal.emit(Events.cut(3, "BORE.MPF"));
      journal.flushed().join();

      assertThat(
              history("--csv", "--type", "cut-measured")
                  .out()
                  .replaceFirst("\\d{4}-\\S+?Z", "TIME")
                  .lines())
          .containsExactly(
              "id,time,type,tool,tool_name,bore,program,section,start_s,end_s,ap_mm,ap_source,feed_mm,"
                  + "measured_fc_n,measured_ff_n,measured_fp_n,predicted_fc_n,predicted_ff_n,predicted_fp_n,vb_um,defects,summary",
              "1,TIME,cut-measured,3,,,BORE.MPF,1,10,14.5,0.3,mailbox,0.1,120.5,60.25,-45,,,,80,,"
                  + "\"T3 cut for 4.5 s: Fc 121, Ff 60, Fp -45 N, ap 0.300 mm (mailbox), VB 80 µm, in BORE.MPF\"");
    }
  }

  @Test
  void noFieldOfAnyTypeIsMissingFromTheCsv() {
    Events.store(folder, Events.all());
    List<Map<String, String>> rows = rows(history("--csv").out());
    JsonNode entries = history("--json").json().get("entries");

    for (int i = 0; i < entries.size(); i++) {
      assertThat(rows.get(i).values().stream().filter(cell -> !cell.isEmpty()))
          .as("its values and a summary: " + entries.get(i))
          .hasSize(values(entries.get(i)) + 1);
    }
    assertThat(rows.get(1)).containsEntry("tool", "3").containsEntry("alarm_kind", "missing-cut");
  }

  private static int values(JsonNode json) {
    if (json.isContainerNode()) {
      return json.valueStream().mapToInt(HistoryCommandTest::values).sum();
    }
    return json.isNull() || json.asText().isEmpty() ? 0 : 1;
  }

  static Stream<Arguments> names() {
    return Stream.of(
        Arguments.of("<b>Ø40</b> \"long\", bar", "<b>Ø40</b> \"long\", bar"),
        Arguments.of("=1+1", "'=1+1"),
        Arguments.of(" @SUM(A1)", "' @SUM(A1)"),
        Arguments.of("-5", "'-5"),
        Arguments.of("a;=1+1", "a;'=1+1"),
        Arguments.of("a\n=1+1", "a\\n=1+1"),
        Arguments.of("0012", "'0012"),
        Arguments.of("3/4", "'3/4"),
        Arguments.of("true", "'true"));
  }

  @ParameterizedTest
  @MethodSource("names")
  void usersTextStaysTextInASpreadsheetAndExactInJson(String name, String cell) {
    try (Journal journal = Events.open(folder, JournalListener.NONE)) {
      journal.nameTools(Map.of(3, name));
      journal.emit(Events.gauged(1, name));
    }

    assertThat(rows(history("--csv").out()).get(0))
        .containsEntry("tool_name", cell)
        .containsEntry("who", cell);
    assertThat(history("--json").json().at("/entries/0/tool_name").asText()).isEqualTo(name);
  }

  @Test
  void anEntryKeepsTheNameThatItsToolHadThen() {
    for (String name : List.of("steel bar", "carbide bar")) {
      try (Journal journal = Events.open(folder, JournalListener.NONE)) {
        journal.nameTools(Map.of(3, name));
        journal.emit(new Event.AlarmRaised(Events.alarm(1, "")));
        journal.emit(Events.cut(4, ""));
      }
    }

    assertThat(rows(history("--csv").out()))
        .extracting(row -> row.get("tool_name"))
        .containsExactly("steel bar", "", "carbide bar", "");
  }

  @Test
  void aFileIsMarkedAsUtf8AndNeverTakesThePlaceOfTheJournal() throws IOException {
    Events.store(folder, Events.all());
    Path file = Files.writeString(folder.resolve("all.csv"), "old");

    assertThat(history("--out", file, "--json").json().get("rows").asInt())
        .isEqualTo(Events.all().size());
    assertThat(Files.readString(file)).isEqualTo("\uFEFF" + history("--csv").out());
    assertThat(history("--out", folder.resolve("journal.db")).exit()).isEqualTo(2);
    assertThat(ids()).hasSameSizeAs(Events.all());
  }

  @Test
  void aMachineFileWithAFaultElsewhereStillLeadsToItsJournal() throws IOException {
    Events.store(folder.resolve("kept"), List.of(Events.note("found")));
    Path config =
        Files.writeString(folder.resolve("a.toml"), "data_folder = 'kept'\n[sensor]\ntipe = 1\n");

    assertThat(Cli.run("history", config).out()).contains("#1  found");
    assertThat(Cli.run("history", folder.resolve("kept/journal.db")).out()).contains("#1  found");
  }

  @ParameterizedTest
  @CsvSource({
    "8h, 2030-07-01T02:00:00Z",
    "7d, 2030-06-24T10:00:00Z",
    "2030-01-31, 2030-01-30T23:00:00Z",
    "2030-06-30 06:00, 2030-06-30T04:00:00Z",
    "2030-06-30T06:00:01.250Z, 2030-06-30T06:00:01.250Z",
    "2030-06-30 06:00:00-05:00, 2030-06-30T11:00:00Z"
  })
  void aTimeWithoutAZoneIsLocal(String given, Instant meant) {
    assertThat(TypedTime.parse("--since", given, NOW)).isEqualTo(meant);
  }

  @Test
  void anHourThatComesTwiceIsNotGuessed() {
    assertThatThrownBy(() -> TypedTime.parse("--since", "2030-10-27T02:30", NOW))
        .hasMessageContaining("Add +02:00 or +01:00");
  }

  @ParameterizedTest
  @CsvSource({
    "--type alarm, the types are alarm-acknowledged",
    "--since 01/02/2030, give a time like",
    "--since 2030-02-30, give a time like",
    "--until +999999999-01-01, give a time like",
    "--since 2030-01-01 --until 2030-01-01, must be before",
    "--last 0, 1 or more",
    "--csv --json, cannot share",
    "--bore 1, holds no journal"
  })
  void badInputIsExplainedAndPrintsNothing(String flags, String message) {
    Cli run = history((Object[]) flags.split(" "));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
