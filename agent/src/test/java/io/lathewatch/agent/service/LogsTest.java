package io.lathewatch.agent.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.testkit.Await;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class LogsTest {
  @TempDir Path folder;
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final LogLines handler = new LogLines(lines::add, false);

  private static LogRecord entry(String logger, Level level, String message) {
    LogRecord entry = new LogRecord(level, message);
    entry.setLoggerName(logger);
    return entry;
  }

  @Test
  void errorsThatAlternateAreEachLoggedOnceWithACount() {
    for (int i = 0; i < 100; i++) {
      handler.publish(entry("io.lathewatch.a", Level.WARNING, "tool 1 is silent"));
      handler.publish(entry("io.lathewatch.a", Level.WARNING, "tool 2 is silent"));
      handler.publish(entry("org.library", Level.SEVERE, "request " + i + " failed"));
    }
    assertThat(lines).hasSize(3);

    handler.flush();
    assertThat(lines.subList(3, lines.size()))
        .hasSize(3)
        .allMatch(line -> line.contains("(repeated 99 times"));
  }

  @Test
  void aCountIsReportedEachPeriodAndAFaultThatReturnsLaterIsNews() {
    RepeatedMessages repeats = new RepeatedMessages(lines::add);
    Instant start = Instant.EPOCH;
    IntStream.range(0, 4).forEach(i -> repeats.offer("k", "down", start));
    repeats.tick(start.plusSeconds(599));
    repeats.tick(start.plusSeconds(600));
    repeats.tick(start.plusSeconds(1200));
    repeats.offer("k", "down", start.plusSeconds(1201));

    assertThat(lines).containsExactly("down", "down (repeated 3 times in 600 s)", "down");
  }

  @Test
  void aCountIsNotLostWhenTooManyOtherMessagesPushItOut() {
    RepeatedMessages repeats = new RepeatedMessages(lines::add);
    repeats.offer("k", "down", Instant.EPOCH);
    repeats.offer("k", "down", Instant.EPOCH);
    IntStream.range(0, RepeatedMessages.MOST_MESSAGES)
        .forEach(i -> repeats.offer("" + i, "other", Instant.EPOCH));

    assertThat(lines).contains("down (repeated once in 0 s)");
  }

  @Test
  void usersTextCannotForgeALineOrSteerTheTerminal() {
    LogRecord entry =
        entry("io.lathewatch.a", Level.INFO, "Ø50 $1 {0}\r\nERROR \u001b[2J\u0085\u2028");
    entry.setThrown(new IOException("two\nlines"));
    handler.publish(entry);

    assertThat(lines)
        .singleElement()
        .asString()
        .endsWith(
            "INFO  Ø50 $1 {0}\\r\\nERROR \\u001b[2J\\u0085\\u2028: java.io.IOException: two\\nlines");
  }

  @Test
  void aStalledDiskCostsLinesButHoldsUpNoCaller() {
    CompletableFuture<Void> disk = new CompletableFuture<>();
    LogQueue queue =
        new LogQueue(
            line -> {
              disk.join();
              lines.add(line);
            });
    IntStream.range(0, 1 + LogQueue.CAPACITY + 7).forEach(i -> queue.add("line"));
    disk.complete(null);

    Await.until(
        "the loss is told", () -> lines.contains("7 log lines came too fast, and were left out."));
    assertThat(lines).hasSize(LogQueue.CAPACITY + 2);
  }

  @Test
  void aLargeLogIsSetAsideWhole() throws IOException {
    LogFile log = new LogFile(folder.resolve("logs"));
    for (int i = 0; i < 1500; i++) {
      log.append("x".repeat(999));
    }
    File[] files = log.folder().toFile().listFiles();

    assertThat(files).hasSize(2).allMatch(file -> file.length() <= LogFile.MOST_BYTES);
    assertThat(files[0].length() + files[1].length())
        .isEqualTo(1500L * (999 + System.lineSeparator().length()));
  }

  /** Logs as an agent does, up to its last words in a shutdown hook. */
  public static void main(String[] args) {
    Logger own = LoggerFactory.getLogger(LogsTest.class);
    Logs.toFolder(Path.of(args[0]));
    LoggerFactory.getLogger("org.library").warn("chatter");
    own.info("started");
    Runnable stop =
        () -> {
          Await.until(
              "the JDK has reset logging",
              () -> java.util.logging.Logger.getLogger("").getHandlers().length == 0);
          own.info("stopped");
          Logs.flush();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(stop));
  }

  @Test
  void librariesAreQuietAndTheLastWordsOfAStopAreKept() throws Exception {
    Process process = Jvm.running(LogsTest.class, folder).start();

    assertThat(process.getInputStream()).isEmpty();
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readAllLines(folder.resolve("logs/lathewatch.log")))
        .map(line -> line.substring(line.indexOf(' ') + 1))
        .containsExactly("INFO  started", "INFO  stopped");
  }
}
