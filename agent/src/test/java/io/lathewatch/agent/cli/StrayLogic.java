package io.lathewatch.agent.cli;

import java.nio.file.Files;
import java.nio.file.Path;

/** What the architecture's rules must refuse in this package. */
public final class StrayLogic {
  double work(Path file) {
    Thread.yield();
    return Files.exists(file) ? Math.sqrt(2) : 0;
  }
}
