package io.lathewatch.bench.soak;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.agent.journal.JournalReader;
import io.lathewatch.agent.quality.records.Chain;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.agent.service.Logs;
import io.lathewatch.agent.web.ApiClient;
import io.lathewatch.agent.web.WebSettings;
import io.lathewatch.bench.Waiting;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.LatheServer;
import io.lathewatch.simulator.VirtualLathe;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Kills the real agent while the virtual lathe bores, then cuts short, empties or deletes a random
 * file of its data folder, and starts it again. Exits with 1 if it does not start, or claims to
 * know what it lost. Arguments, all optional: the rounds, which are 200, the seed, and a pattern
 * for the names of the files.
 */
public final class DamageRuns {
  private static final int USUAL_ROUNDS = 200;
  private static final double SPEED = 10;
  private static final int MOST_WORK_MS = 2000;
  private static final Map<String, String> WHO = Map.of("who", "damage runs");

  private final Path config;
  private final Path data;
  private final ApiClient api;
  private final Random random;
  private final VirtualLathe lathe;
  private final DamageAudit audit = new DamageAudit();

  private int losses;
  private int recordLosses;

  DamageRuns(Path folder, long seed) {
    config = folder.resolve("machine.toml");
    data = DemoMachine.shipped().read(folder).dataFolder();
    api = new ApiClient(WebSettings.loopback(0), data);
    random = new Random(seed);
    lathe = new VirtualLathe(Job.reference(), VirtualLathe.DEFAULT_RATE_HZ, seed, bore -> {});
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Logs.toConsole();
    int rounds = args.length > 0 ? Integer.parseInt(args[0]) : USUAL_ROUNDS;
    Path folder = Files.createTempDirectory("lathewatch-damage");
    DamageRuns runs = new DamageRuns(folder, args.length > 1 ? Long.parseLong(args[1]) : 1);
    runs.run(rounds, args.length > 2 ? args[2] : ".*");
    System.out.println(
        "| Files damaged, and starts | Journal losses reported | Record losses reported | Wrong claims |");
    System.out.println("|--:|--:|--:|--:|");
    System.out.printf(
        "| %d | %d | %d | %d |%n",
        rounds, runs.losses(), runs.recordLosses(), runs.breaches().size());
    runs.breaches().forEach(System.err::println);
    System.err.println("The data folder is kept in " + folder);
    System.exit(runs.breaches().isEmpty() ? 0 : 1);
  }

  /** Damages only files whose name matches. Throws if the agent does not start. */
  void run(int rounds, String names) throws IOException, InterruptedException {
    try (LatheServer server = new LatheServer(lathe, 0, 0)) {
      Files.writeString(
          config,
          DemoMachine.shipped().withPorts(server.bridgePort(), server.opcUaPort(), 0).text());
      DaemonThreads.named("lathe").newThread(() -> server.run(SPEED, () -> false)).start();
      for (int round = 0; round <= rounds; round++) {
        RunProcess agent = new RunProcess(config);
        try (agent) {
          checkStart(agent);
          if (round == rounds) {
            return;
          }
          work();
        }
        audit.reported(agent.reported());

        damage(names);
      }
    }
  }

  private void checkStart(RunProcess agent) throws IOException, InterruptedException {
    agent.await("Operator page");
    Waiting.until("frames come", () -> status().counters().frames() > 0);
    checkRecords();
    boolean lossReported = status().alarms().stream().anyMatch(DamageRuns::isLoss);
    if (lossReported) {
      losses++;
      api.post("/api/v1/arm", WHO);
      awaitFirstPass(offset -> true, alarm -> !isLoss(alarm));
    }
    audit.check(status(), entriesAfter(Math.max(0, audit.lastId() - 1000)), lossReported);
  }

  /** The agent answers for its parts only once it has opened the records. */
  private void checkRecords() {
    api.get("/api/v1/parts");
    Chain.Check check = chain(audit.seals());
    boolean warned =
        entriesAfter(audit.lastId()).stream()
            .anyMatch(
                entry ->
                    entry.event() instanceof Event.AlarmRaised raised
                        && raised.alarm().cause().equals("records-loss"));
    recordLosses += warned ? 1 : 0;
    audit.checkRecords(check, warned);
  }

  private Chain.Check chain(List<String> seals) {
    try (RecordFile file = RecordFile.toRead(data)) {
      return new Chain(file).check(seals);
    }
  }

  private void work() throws InterruptedException {
    api.post("/api/v1/arm", WHO);
    if (random.nextBoolean()) {
      api.post("/api/v1/tools/1/new-edge", WHO);
    }
    awaitFirstPass(offset -> offset.offsetUm() != null, alarm -> true);
    Thread.sleep(random.nextInt(MOST_WORK_MS));
    audit.recorded(chain(List.of()));
    audit.shown(status());
  }

  private void awaitFirstPass(
      Predicate<Event.OffsetDecided> wanted, Predicate<Alarm> acknowledged) {
    Waiting.until(
        "a first pass is answered",
        () -> {
          Waiting.until(System.nanoTime() + 100_000_000);
          status().alarms().stream()
              .filter(acknowledged.and(alarm -> !alarm.acknowledged()))
              .forEach(alarm -> api.post("/api/v1/alarms/" + alarm.id() + "/acknowledge", WHO));
          return entriesAfter(audit.lastId()).stream()
              .anyMatch(
                  entry ->
                      entry.event() instanceof Event.OffsetDecided offset
                          && offset.pass() == 1
                          && wanted.test(offset));
        });
  }

  /** Every other time it is a database or its log, of which there are few among the files. */
  private void damage(String names) throws IOException {
    String among = random.nextBoolean() ? ".*" : ".*\\.db(-wal)?";
    List<Path> files;
    try (Stream<Path> all = Files.walk(data)) {
      files =
          all.filter(file -> Files.isRegularFile(file) && !file.startsWith(data.resolve("damaged")))
              .filter(
                  file -> Stream.of(among, names).allMatch(file.getFileName().toString()::matches))
              .sorted()
              .toList();
    }
    Path file = files.get(random.nextInt(files.size()));
    int way = random.nextInt(3);
    double share = random.nextDouble();
    if (way == 0) {
      Files.delete(file);
    } else {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.truncate(way == 1 ? 0 : (long) (share * channel.size()));
      }
    }
    System.err.println(
        List.of("Deleted ", "Emptied ", "Cut short ").get(way) + data.relativize(file));
  }

  private static boolean isLoss(Alarm alarm) {
    return alarm.kind() == AlarmKind.STORAGE && alarm.cause().equals("journal-loss");
  }

  private List<JournalEntry> entriesAfter(long id) {
    try (JournalReader journal = JournalReader.open(data)) {
      return journal.after(id, JournalQuery.ALL, JournalReader.MOST_ENTRIES);
    }
  }

  private Status status() {
    return Json.MAPPER.convertValue(api.get("/api/v1/status"), Status.class);
  }

  int losses() {
    return losses;
  }

  int recordLosses() {
    return recordLosses;
  }

  List<String> breaches() {
    return audit.breaches();
  }
}
