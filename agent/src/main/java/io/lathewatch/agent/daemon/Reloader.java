package io.lathewatch.agent.daemon;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.drivers.BadInputException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads the machine file again, and builds its tables on the caller's thread. */
final class Reloader {
  private final MachineFile running;
  private final Supplier<MachineFile> reread;
  private final Journal journal;

  Reloader(MachineFile running, Supplier<MachineFile> reread, Journal journal) {
    this.running = running;
    this.reread = reread;
    this.journal = journal;
    nameTools(running);
  }

  /** Throws {@link BadInputException} if the file has a fault, or a change that needs a restart. */
  synchronized Setup load() {
    MachineFile next = reread.get();
    List<String> fixed = next.needsRestartFrom(running);
    if (!fixed.isEmpty()) {
      throw new BadInputException("A change to " + String.join(", ", fixed) + " needs a restart.");
    }
    Setup setup = next.setup();
    nameTools(next);
    return setup;
  }

  private void nameTools(MachineFile machine) {
    journal.nameTools(
        machine.tools().stream()
            .collect(Collectors.toMap(ToolSettings::number, ToolSettings::name)));
  }
}
