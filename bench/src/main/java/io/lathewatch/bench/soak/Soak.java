package io.lathewatch.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.service.Logs;
import io.lathewatch.bench.Waiting;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The real {@code run} at 8 × 51.2 kHz with its page open. In each minute the CNC's server stops
 * for 5 s, and then the journal cannot write for 10 s. Exits with 1 if anything is lost or grows.
 */
public final class Soak {
  private static final int USUAL_MINUTES = 30;
  private static final int MOST_ROWS = 6;
  private static final long SECOND_NS = 1_000_000_000;
  private static final long OUTAGE_NS = 5 * SECOND_NS;

  private final LoadedAgent agent;
  private final List<Usage> minutes = new ArrayList<>();
  private final List<String> misses = new ArrayList<>();
  private final SplittableRandom phase = new SplittableRandom(1);

  private Soak(LoadedAgent agent) {
    this.agent = agent;
  }

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    Logs.toConsole();
    int count = args.length > 0 ? Integer.parseInt(args[0]) : USUAL_MINUTES;
    List<String> misses;
    try (LoadedAgent agent = new LoadedAgent()) {
      Soak soak = new Soak(agent);
      soak.run(count);
      soak.judge();
      misses = soak.misses;
    }
    misses.forEach(miss -> System.out.println("MISSED: " + miss));
    System.exit(misses.isEmpty() ? 0 : 1);
  }

  private void run(int count) throws IOException, InterruptedException, SQLException {
    System.out.println(
        "| Minute | Frames | Lost | Bores | CPU, % | Resident, MB | Threads | Open files |");
    System.out.println("|---:|---:|---:|---:|---:|---:|---:|---:|");
    Usage shown = agent.usage();
    for (int minute = 1; minute <= count; minute++) {
      disturbForAMinute();
      Usage now = agent.usage();
      minutes.add(now);
      if (minute == 1 || minute == count || minute % Math.max(1, count / MOST_ROWS) == 0) {
        row(minute, now, shown);
        shown = now;
      }
    }
  }

  /** The faults wander, so that they meet every phase of a bore. */
  private void disturbForAMinute() throws IOException, SQLException {
    long startNs = System.nanoTime();
    Waiting.until(startNs + phase.nextLong(15, 25) * SECOND_NS);
    agent.lathe().dropLink();
    Waiting.until(System.nanoTime() + OUTAGE_NS);
    agent.lathe().restoreLink();
    stallJournal();
    Waiting.until(startNs + 60 * SECOND_NS);
  }

  /** Holds SQLite's write lock from the link's return on, so that there is something to store. */
  private void stallJournal() throws SQLException {
    String url = "jdbc:sqlite:" + agent.dataFolder().resolve("journal.db");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute("BEGIN IMMEDIATE");
      Waiting.until(System.nanoTime() + 2 * OUTAGE_NS);
      statement.execute("ROLLBACK");
    }
  }

  private void row(int minute, Usage now, Usage before) throws IOException, InterruptedException {
    JsonNode counters = agent.counters();
    System.out.printf(
        Locale.ROOT,
        "| %d | %,d | %d | %d | %.1f | %.0f | %d | %d |%n",
        minute,
        counters.path("frames").asLong(),
        counters.path("frames_lost").asLong(),
        agent.lathe().bores(),
        now.cpuPercentSince(before),
        now.residentMb(),
        now.threads(),
        now.openFiles());
  }

  private void judge() throws IOException, InterruptedException {
    Map<String, Integer> alarms = new TreeMap<>();
    for (JsonNode entry :
        agent.page().get("history?type=alarm-raised&limit=1000").path("entries")) {
      alarms.merge(entry.at("/alarm/kind").asText(), 1, Integer::sum);
    }
    System.out.printf(
        Locale.ROOT,
        "%nAlarms: %s. Failed polls of the page: %d. Worst bore: %.1f µm.%n",
        alarms.toString().replaceAll("[{}]", "").replace('=', ' '),
        agent.page().failures(),
        agent.lathe().worstErrorUm());
    JsonNode status = agent.page().get("status?bores=0");
    require(status.at("/counters/frames_lost").asLong() == 0, "frames were lost");
    require(!alarms.containsKey("sensor"), "the stream was broken");
    require(alarms.getOrDefault("link", 0) >= minutes.size(), "a lost link raised no alarm");
    require(alarms.containsKey("storage"), "no stall raised an alarm");
    require(!status.findValuesAsText("state").contains("fault"), "a part has not recovered");
    require(agent.lathe().bores() >= minutes.size() / 2, "the lathe stopped making bores");
    require(agent.page().failures() == 0, "the page did not always answer");
    requireFlat("memory", Usage::residentMb, 15);
    requireFlat("threads", Usage::threads, 4);
    requireFlat("open files", Usage::openFiles, 4);
  }

  /** Compares the end with the most in the first half, in which Java still compiles. */
  private void requireFlat(String what, ToDoubleFunction<Usage> figure, double slack) {
    double early =
        minutes.stream().limit((minutes.size() + 1) / 2).mapToDouble(figure).max().orElseThrow();
    double end = figure.applyAsDouble(minutes.get(minutes.size() - 1));
    require(end <= early + slack, "%s grew from %.0f to %.0f".formatted(what, early, end));
  }

  private void require(boolean holds, String miss) {
    if (!holds) {
      misses.add(miss);
    }
  }
}
