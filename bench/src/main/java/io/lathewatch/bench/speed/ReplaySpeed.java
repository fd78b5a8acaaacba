package io.lathewatch.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.event.Json;
import io.lathewatch.bench.Data;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * {@code replay} as a whole process, against NumPy's {@code loadtxt} and SciPy's {@code sosfilt},
 * and against itself on a tenth of the file. An argument names another launcher to measure.
 */
public final class ReplaySpeed {
  private static final int FRAMES = 10_000_000;
  private static final int RATE_HZ = 10_000;
  private static final int FRAMES_PER_CUT = 10 * RATE_HZ;
  private static final int ROUNDS = 5;

  private final String launcher;
  private final Path folder;

  private ReplaySpeed(String launcher, Path folder) {
    this.launcher = launcher;
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("lathewatch-replay-speed");
    try {
      new ReplaySpeed(args.length > 0 ? args[0] : Data.checkout("lathewatch").toString(), folder)
          .run();
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  /** The contenders take turns, so that a busy spell hits them alike. */
  private void run() throws IOException, InterruptedException {
    Path whole = recording(FRAMES);
    Path tenth = recording(FRAMES / 10);
    replay(tenth, FRAMES / 10);
    List<ProcessCost> wholes = new ArrayList<>();
    List<ProcessCost> tenths = new ArrayList<>();
    List<ProcessCost> peers = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      wholes.add(replay(whole, FRAMES));
      tenths.add(replay(tenth, FRAMES / 10));
      peers.add(numpy(whole));
    }
    print(median(wholes), median(tenths), median(peers), Files.size(whole));
  }

  private ProcessCost replay(Path file, int frames) throws IOException, InterruptedException {
    ProcessCost cost =
        ProcessCost.of(
            List.of(launcher, "replay", file.toString(), "--json"), folder.resolve("out"));
    JsonNode result = Json.MAPPER.readTree(cost.output());
    if (result.path("frames").asInt() != frames
        || result.path("cuts").size() != frames / FRAMES_PER_CUT
        || !result.path("alarms").isEmpty()) {
      throw new IllegalStateException("replay gave a wrong result: " + cost.output());
    }
    return cost;
  }

  private ProcessCost numpy(Path file) throws IOException, InterruptedException {
    String script = Data.checkout("bench/peers/loadtxt_sosfilt.py").toString();
    return ProcessCost.of(
        List.of("/usr/bin/python3", script, file.toString()), folder.resolve("out"));
  }

  private static ProcessCost median(List<ProcessCost> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(ProcessCost::seconds))
        .toList()
        .get(runs.size() / 2);
  }

  private static void print(ProcessCost whole, ProcessCost tenth, ProcessCost peer, long bytes) {
    System.out.printf(
        Locale.ROOT,
        "Ten million frames, %.0f MB of text; the median of %d runs.%n%n",
        bytes / 1e6,
        ROUNDS);
    System.out.println(
        "| What | replay | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|");
    double faster = peer.seconds() / whole.seconds();
    row(
        "Time, against `loadtxt` and `sosfilt`",
        "s",
        whole.seconds(),
        peer.seconds(),
        faster,
        "2 times faster",
        faster >= 2);
    double longer = whole.seconds() / tenth.seconds();
    row(
        "Time, against a tenth of the file",
        "s",
        whole.seconds(),
        tenth.seconds(),
        longer,
        "at most 11",
        longer <= 11);
    double larger = whole.peakMb() / tenth.peakMb();
    row(
        "Peak memory, against a tenth of the file",
        "MB",
        whole.peakMb(),
        tenth.peakMb(),
        larger,
        "at most 1.3",
        larger <= 1.3);
  }

  private static void row(
      String what,
      String unit,
      double ours,
      double baseline,
      double ratio,
      String target,
      boolean met) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3g %s | %.3g %s | %.2f | %s | %s |%n",
        what,
        ours,
        unit,
        baseline,
        unit,
        ratio,
        target,
        met ? "yes" : "no");
  }

  /** A cut of 6 s in every 10 s, with noise, written as LabVIEW would: six decimals. */
  private Path recording(int frames) throws IOException {
    Path file = folder.resolve(frames + ".csv");
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time_s,fc_n,ff_n,fp_n\n");
      for (int frame = 0; frame < frames; frame++) {
        double phaseS = (double) (frame % FRAMES_PER_CUT) / RATE_HZ;
        double load = Math.max(0, Math.min(1, 10 * Math.min(phaseS - 2, 8 - phaseS)));
        out.write(decimals((double) frame / RATE_HZ));
        for (double levelN : new double[] {600, 250, 180}) {
          out.write(
              "," + decimals(load * levelN + (1 + 0.02 * load * levelN) * random.nextGaussian()));
        }
        out.write('\n');
      }
    }
    return file;
  }

  private static String decimals(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), 6).toPlainString();
  }
}
