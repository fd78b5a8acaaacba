package io.lathewatch.agent.replay;

import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.output.Overwriting;
import io.lathewatch.drivers.text.PendingFile;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The plot and the table of cuts that a replay is to write. Either may be left out.
 *
 * @param apMm with the feed, fills the table's columns
 */
public record ReplayFiles(
    @Nullable Path plot,
    TimeRange range,
    @Nullable Path table,
    @Nullable Double apMm,
    @Nullable Double feedMm) {
  public void requireWritable(Path recording, @Nullable Path machineFile) {
    Overwriting.requireSeparate("--plot", plot, recording, machineFile);
    Overwriting.requireSeparate("--table", table, recording, machineFile, plot);
    Overwriting.allowPlot(plot);
    if (table != null) {
      Overwriting.allowIf(
          table,
          "only a table from replay that nobody has filled in is replaced",
          text -> ReplayTable.untouched(text, apMm != null, feedMm != null));
    }
    OutputKind.CSV.require(table);
  }

  /** Runs the replay. The files are opened before it, so that a wrong folder shows at once. */
  public ReplayResult write(Replay replay, DoubleConsumer progress, Consumer<String> notes) {
    try (PendingFile page = pending(plot);
        PendingFile cuts = pending(table)) {
      ReplayResult result = replay.run(progress);
      result.notes().forEach(notes);
      commit(page, () -> drawn(replay.plot(result, range)));
      commit(cuts, () -> ReplayTable.csv(result, apMm, feedMm));
      return result;
    }
  }

  private String drawn(ReplayPlot drawing) {
    return plot != null && OutputKind.isSvg(plot) ? drawing.svg() : drawing.html();
  }

  private static @Nullable PendingFile pending(@Nullable Path target) {
    return target == null ? null : new PendingFile(target);
  }

  private static void commit(@Nullable PendingFile target, Supplier<String> text) {
    if (target != null) {
      target.append(text.get());
      target.commit();
    }
  }
}
