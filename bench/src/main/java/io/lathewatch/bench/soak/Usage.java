package io.lathewatch.bench.soak;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** What a process has taken up to one moment, from Linux's /proc. A megabyte is 10^6 bytes. */
public record Usage(
    long atNs, Duration cpu, double residentMb, double peakMb, long threads, long openFiles) {
  static Usage of(ProcessHandle process) throws IOException {
    Path proc = Path.of("/proc", String.valueOf(process.pid()));
    List<String> status = Files.readAllLines(proc.resolve("status"));
    try (Stream<Path> files = Files.list(proc.resolve("fd"))) {
      return new Usage(
          System.nanoTime(),
          process.info().totalCpuDuration().orElseThrow(),
          field(status, "VmRSS") * 1024 / 1e6,
          field(status, "VmHWM") * 1024 / 1e6,
          field(status, "Threads"),
          files.count());
    }
  }

  /** In percent of one core. */
  public double cpuPercentSince(Usage earlier) {
    return 100.0 * cpu.minus(earlier.cpu).toNanos() / (atNs - earlier.atNs);
  }

  private static long field(List<String> status, String name) {
    String line = status.stream().filter(l -> l.startsWith(name + ":")).findFirst().orElseThrow();
    return Long.parseLong(line.replaceAll("\\D", ""));
  }
}
