package io.lathewatch.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.journal.disk.Database;
import io.lathewatch.agent.service.Jvm;
import io.lathewatch.testkit.Await;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a process that does nothing but write, so that most kills fall inside a commit. */
class JournalKillTest {
  private static final int KILLS = Integer.getInteger("kills", 6);

  @TempDir Path folder;

  /** Each note holds the number that was saved just before it. Reports are "id number". */
  public static void main(String[] args) {
    JournalListener reporter =
        new JournalListener() {
          @Override
          public void stored(JournalEntry entry) {
            System.out.print(entry.id() + " " + ((Event.Note) entry.event()).text() + "\n");
          }
        };
    Journal journal = Events.open(Path.of(args[0]), reporter);
    for (long n = journal.load("count", Long.class).orElse(0L) + 1; ; n++) {
      journal.save("count", n);
      journal.emit(Events.note(n));
      if (n % 7 == 0) {
        journal.flushed().join();
      }
    }
  }

  @Test
  void killsAtRandomMomentsLoseNothingThatWasReported() throws Exception {
    Random random = new Random(7);
    Map<Long, Event> reported = new HashMap<>();
    for (int kill = 0; kill < KILLS; kill++) {
      for (String line : runAndKill(random.nextInt(40))) {
        String[] words = line.split(" ");
        assertThat(reported.put(Long.valueOf(words[0]), Events.note(words[1])))
            .as("id used twice")
            .isNull();
      }
    }
    Map<Long, Event> kept = new TreeMap<>();
    try (JournalReader reader = JournalReader.open(folder);
        Database database = new Database(folder.resolve("journal.db"), true)) {
      reader.forEach(
          JournalQuery.ALL, Long.MAX_VALUE, entry -> kept.put(entry.id(), entry.event()));
      assertThat(database.rows(row -> row.getString(1), "PRAGMA integrity_check"))
          .containsExactly("ok");
    }
    assertThat(reported)
        .hasSizeGreaterThanOrEqualTo(KILLS)
        .allSatisfy((id, event) -> assertThat(kept.get(id)).isEqualTo(event));
    assertThat(kept.values())
        .as("state older than its event would repeat a number")
        .doesNotHaveDuplicates();
    assertThat(folder.toFile().list())
        .as("left in the temporary folder")
        .noneMatch(name -> name.contains("sqlite"));
  }

  private List<String> runAndKill(int delayMs) throws Exception {
    File out = folder.resolve("out").toFile();
    ProcessBuilder builder = Jvm.running(JournalKillTest.class, folder).redirectOutput(out);
    builder.command().add(1, "-Djava.io.tmpdir=" + folder);
    Process writer = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      Await.until("the first report", () -> out.length() > 0 || !writer.isAlive());
      Thread.sleep(delayMs);
      assertThat(writer.isAlive()).as("the journal opened").isTrue();
    } finally {
      writer.destroyForcibly().waitFor();
    }
    String text = Files.readString(out.toPath());
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }
}
