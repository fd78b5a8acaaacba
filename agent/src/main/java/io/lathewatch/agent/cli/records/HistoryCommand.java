package io.lathewatch.agent.cli.records;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.journal.EventText;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalExport;
import io.lathewatch.agent.journal.JournalQuery;
import io.lathewatch.agent.journal.JournalReader;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Queries the journal. */
@Command(
    name = "history",
    description = "Show or export the journal, whether or not the agent is running.",
    footer = {
      "%nExamples:",
      "  lathewatch history lathe.toml --bore 212",
      "  lathewatch history lathe.toml --type alarm-raised --since 8h --json",
      "  lathewatch history lathe.toml --type cut-measured --since 2030-01-31 --out cuts.csv"
    })
public final class HistoryCommand implements Runnable {
  private static final int USUAL_LAST = 50;
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ssXXX", Locale.ROOT);

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "CONFIG", description = Flags.PLACE_HELP)
  private Path config;

  @Mixin private HistoryFlags filter;
  @Mixin private Output output;

  @Option(
      names = "--last",
      paramLabel = "N",
      description =
          "Only the newest N that match (default: all, but 50 for a listing with no filter).")
  private @Nullable Long last;

  @Option(names = "--csv", description = "Print CSV.")
  private boolean csv;

  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "Write CSV to this file, for a spreadsheet.")
  private @Nullable Path out;

  /** What {@code --out} prints with {@code --json}. */
  record Exported(String file, long rows) {}

  @Override
  public void run() {
    checkFlags();
    JournalQuery query = filter.query(ZonedDateTime.now(ZoneId.systemDefault()));
    AgentPlace place = AgentPlace.of(config);
    try (JournalReader journal = JournalReader.open(place.dataFolder())) {
      boolean listing = out == null && !csv && !output.json();
      long usual = listing && query.equals(JournalQuery.ALL) ? USUAL_LAST : Long.MAX_VALUE;
      JournalExport entries = new JournalExport(journal, query, last == null ? usual : last);
      if (out != null) {
        entries.csvFile(out);
        output.result(
            new Exported(out.toString(), entries.count()),
            people -> people.println("Entries written to " + out + ": " + entries.count()));
      } else if (csv) {
        entries.csv(this::print);
      } else if (output.json()) {
        entries.json(this::print);
      } else {
        list(entries, usual, place.displayUnits());
      }
    }
    if (command.commandLine().getOut().checkError()) {
      throw new IllegalStateException(
          "The output was cut short: its reader has gone, or its disk is full.");
    }
  }

  private void checkFlags() {
    if (last != null && last < 1) {
      throw new BadInputException("--last must be 1 or more.");
    }
    if (csv && output.json() && out == null) {
      throw new BadInputException(
          "--csv and --json cannot share standard output. Add --out FILE.csv.");
    }
    Overwriting.allowCsv(out);
  }

  private void list(JournalExport entries, long usual, DisplayUnits units) {
    entries.forEach(entry -> print(line(entry, units)));
    command.commandLine().getOut().flush();
    if (entries.count() == 0) {
      output.progress().println("No entry matches.");
    } else if (last == null && entries.count() == usual) {
      output
          .progress()
          .println("These are the newest " + usual + ". For more, use --last or --since.");
    }
  }

  private static String line(JournalEntry entry, DisplayUnits units) {
    String time = LOCAL.format(entry.time().atZone(ZoneId.systemDefault()));
    return "%s  #%d  %s%n".formatted(time, entry.id(), EventText.of(entry.event(), units));
  }

  private void print(String text) {
    command.commandLine().getOut().print(text);
  }
}
