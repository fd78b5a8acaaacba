package io.lathewatch.bench.speed;

import io.lathewatch.agent.demo.ScratchFolder;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.agent.quality.records.BoreRecord;
import io.lathewatch.agent.quality.records.Chain;
import io.lathewatch.agent.quality.records.Part;
import io.lathewatch.agent.quality.records.PartSheet;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.quality.records.Records;
import io.lathewatch.agent.quality.records.Sizing;
import io.lathewatch.agent.quality.spc.ControlChart;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finding a part and charting a feature, with a year of parts and with a few days' worth. */
public final class RecordsSpeed {
  private static final int FEW = 1000;
  private static final int MANY = 100_000;
  private static final int ROUNDS = 200;
  private static final String FEATURE = "Bearing seat";

  private interface Job {
    String run(Records records, int part);
  }

  private RecordsSpeed() {}

  public static void main(String[] args) throws IOException {
    try (ScratchFolder small = new ScratchFolder();
        ScratchFolder large = new ScratchFolder();
        RecordFile few = filled(small.path(), FEW);
        RecordFile many = filled(large.path(), MANY)) {
      System.out.println("| What | 1,000 parts | 100,000 parts | Ratio | Target |");
      System.out.println("|---|--:|--:|--:|---|");
      compare("Find a serial and write its record", few, many, RecordsSpeed::sheet);
      compare(
          "A feature's chart, as the page gets it",
          few,
          many,
          (records, part) ->
              Json.write(ControlChart.of(records, FEATURE, ControlChart.USUAL_POINTS)));
      System.out.printf(
          "%nThe larger file has %d MB.%n",
          Files.size(large.path().resolve(RecordFile.NAME)) >> 20);
    }
  }

  private static String sheet(Records records, int part) {
    long id = records.find("SN-" + part).get(0).id();
    return PartSheet.html(records.record(id), DisplayUnits.MM, ZonedDateTime.now(ZoneOffset.UTC));
  }

  /** The median CPU time of rounds that take turns, after as many to warm up. */
  private static void compare(String what, RecordFile few, RecordFile many, Job job) {
    Random random = new Random(1);
    double[] fewMs = new double[ROUNDS];
    double[] manyMs = new double[ROUNDS];
    for (int round = 0; round < 2 * ROUNDS; round++) {
      fewMs[round % ROUNDS] = cpuMs(job, few, 1 + random.nextInt(FEW));
      manyMs[round % ROUNDS] = cpuMs(job, many, 1 + random.nextInt(MANY));
    }
    Arrays.sort(fewMs);
    Arrays.sort(manyMs);
    double base = fewMs[ROUNDS / 2];
    double year = manyMs[ROUNDS / 2];
    System.out.printf(
        "| %s | %.2f ms | %.2f ms | %.2f | 2 or less |%n", what, base, year, year / base);
  }

  private static double cpuMs(Job job, RecordFile file, int part) {
    long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    job.run(new Records(file), part);
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs) / 1e6;
  }

  /** Every fifth part is gauged later, which is a second entry. */
  private static RecordFile filled(Path folder, int parts) {
    RecordFile file = RecordFile.toWrite(folder);
    Chain chain = new Chain(file);
    Random random = new Random(2);
    file.transaction(
        () -> {
          for (int part = 1; part <= parts; part++) {
            chain.add(
                new Part(
                    part,
                    "lathe",
                    0L,
                    "SN-" + part,
                    "PO-" + part / 500,
                    "B" + part / 50,
                    List.of()));
            chain.add(bore(part, null));
            if (part % 5 == 0) {
              chain.add(bore(part, 50.0125 + 0.002 * random.nextGaussian()));
            }
          }
        });
    return file;
  }

  private static BoreRecord bore(long number, @Nullable Double measuredMm) {
    List<Sizing.Pass> passes =
        IntStream.rangeClosed(1, 3)
            .mapToObj(pass -> new Sizing.Pass(pass, 48.5 + pass / 2.0, 46.4, 46.4))
            .toList();
    Sizing sizing =
        new Sizing(
            FEATURE,
            "BORE.MPF",
            50.0125,
            List.of(50.0, 50.025),
            true,
            Verdict.ON_SIZE,
            "",
            measuredMm,
            1.0,
            50.0119,
            2.1,
            passes,
            List.of());
    BoreRecord.Making making =
        new BoreRecord.Making(0L, 0L, "Boring bar", 1, 120.0, 9.0, "Test cuts.");
    return new BoreRecord(number, number, 1, making, sizing, List.of());
  }
}
