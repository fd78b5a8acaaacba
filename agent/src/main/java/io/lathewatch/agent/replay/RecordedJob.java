package io.lathewatch.agent.replay;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.settings.JobSection;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.drivers.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the CNC would have told: one tool, depth and feed for the whole recording.
 *
 * @param tool null for the machine file's only tool
 * @param apMm null, like the feed, to take it from the machine file's job table
 */
public record RecordedJob(
    MachineFile machine, @Nullable Integer tool, @Nullable Double apMm, @Nullable Double feedMm) {

  /** Builds the tool's lookup table. The notes say where wear cannot be judged in full. */
  Setup setup(Consumer<String> notes) {
    Optional<ToolSettings> chosen = chosenTool();
    if (chosen.isEmpty()) {
      notes.accept("The machine file has no [[tool]], so no flank wear is estimated.");
      return Setup.build(List.of(), List.of(), null, machine.reactions());
    }
    ToolSettings cutter = chosen.get();
    Optional<JobSection> job = job(cutter);
    if (cutter.calibration() == null && job.map(JobSection::calibration).isEmpty()) {
      notes.accept("Tool " + cutter.number() + " has no calibration, so wear is only a trend.");
    } else if (job.map(JobSection::feedMm).isEmpty()) {
      String flags = cutter.operation().radial() ? "--feed" : "--ap and --feed";
      notes.accept("Without " + flags + ", wear is only a trend and there is no VB.");
    }
    return Setup.build(List.of(cutter), job.stream().toList(), null, machine.reactions());
  }

  private Optional<ToolSettings> chosenTool() {
    List<ToolSettings> fitting =
        machine.tools().stream().filter(one -> tool == null || one.number() == tool).toList();
    if (fitting.size() > 1 || (fitting.isEmpty() && tool != null)) {
      throw new BadInputException(
          "%s. The machine file's tools are %s."
              .formatted(
                  tool == null
                      ? "Say with --tool which tool cut"
                      : "--tool " + tool + " is unknown",
                  machine.tools().stream().map(ToolSettings::number).toList()));
    }
    return fitting.stream().findFirst();
  }

  /** A recording names no program or section, so the table counts only if it has one row. */
  private Optional<JobSection> job(ToolSettings cutter) {
    int number = cutter.number();
    List<JobSection> rows = machine.jobs().stream().filter(row -> row.tool() == number).toList();
    Optional<JobSection> listed = rows.size() == 1 ? Optional.of(rows.get(0)) : Optional.empty();
    Double feed = feedMm != null ? feedMm : listed.map(JobSection::feedMm).orElse(null);
    Double depthMm = apMm != null ? apMm : listed.map(JobSection::apMm).orElse(null);
    return listed
        .map(
            row ->
                new JobSection(
                    null,
                    number,
                    0,
                    depthMm,
                    feed,
                    row.material(),
                    row.calibration(),
                    null,
                    row.speedMMin()))
        .or(
            () ->
                Optional.of(
                        new JobSection(
                            null, number, 0, depthMm, feed, Material.OF_THE_TOOL, null, null, null))
                    .filter(row -> depthMm != null || cutter.operation().radial()));
  }
}
