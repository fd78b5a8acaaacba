package io.lathewatch.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a whole process took, from its start to its exit. */
record ProcessCost(double seconds, double peakMb, String output) {
  static ProcessCost of(List<String> command, Path outputFile)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(outputFile.toFile())
            .redirectError(outputFile.resolveSibling("errors.txt").toFile())
            .start();
    double peakMb = 0;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      peakMb = Math.max(peakMb, peakMb(process.pid()));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(
          command + " failed: " + Files.readString(outputFile.resolveSibling("errors.txt")));
    }
    return new ProcessCost(seconds, peakMb, Files.readString(outputFile));
  }

  /** Linux's high-water mark of resident memory; 0 once the process has gone. */
  private static double peakMb(long pid) {
    try {
      return Files.readAllLines(Path.of("/proc", String.valueOf(pid), "status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
          .sum();
    } catch (IOException gone) {
      return 0;
    }
  }
}
