package io.lathewatch.agent.daemon;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.Setup;
import io.lathewatch.drivers.BadInputException;
import java.util.List;
import java.util.function.Supplier;

/** Reads the machine file again, and builds its tables on the caller's thread. */
final class Reloader {
  private final MachineFile running;
  private final Supplier<MachineFile> reread;

  Reloader(MachineFile running, Supplier<MachineFile> reread) {
    this.running = running;
    this.reread = reread;
  }

  /** Throws {@link BadInputException} if the file has a fault, or a change that needs a restart. */
  synchronized Setup load() {
    MachineFile next = reread.get();
    List<String> fixed = next.needsRestartFrom(running);
    if (!fixed.isEmpty()) {
      throw new BadInputException("A change to " + String.join(", ", fixed) + " needs a restart.");
    }
    return next.setup();
  }
}
