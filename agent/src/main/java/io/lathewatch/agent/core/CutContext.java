package io.lathewatch.agent.core;

import io.lathewatch.agent.compensation.Compensator;
import io.lathewatch.agent.core.settings.JobSection;
import io.lathewatch.agent.core.settings.Setup;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.MailboxRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Works out the tool, material, depth, feed and speed of the present cut from the CNC, the mailbox
 * and the job table.
 */
final class CutContext {
  /** The conditions, and where their depth is from. */
  record Known(CutConditions conditions, String apSource) {}

  private final boolean hasCnc;
  private final ControlHistory history = new ControlHistory();
  private List<JobSection> jobs = List.of();
  private Map<Integer, ToolSettings> radialTools = Map.of();
  private CncState control = CncState.UNKNOWN;
  private @Nullable MailboxRequest asked;
  private boolean connected;
  private volatile int tool;

  CutContext(boolean hasCnc) {
    this.hasCnc = hasCnc;
  }

  /** With no CNC to ask, the machine file's first tool is the one that cuts. */
  void equip(Setup setup) {
    jobs = setup.jobs();
    radialTools =
        setup.tools().stream()
            .map(Setup.Tool::settings)
            .filter(settings -> settings.operation().radial())
            .collect(Collectors.toMap(ToolSettings::number, settings -> settings));
    if (!hasCnc) {
      tool = setup.tools().isEmpty() ? 1 : setup.tools().get(0).settings().number();
    }
  }

  void control(CncState state, double timeS) {
    history.heard(state, timeS);
    control = state;
    connected = true;
    tool = state.tool();
  }

  void request(MailboxRequest request) {
    asked = request;
  }

  double fedMm(Window window) {
    return history.fedMm((window.startS() + window.endS()) / 2);
  }

  void lost() {
    connected = false;
  }

  CncState control() {
    return control;
  }

  boolean connected() {
    return connected;
  }

  /** Without its link, the agent cannot know which tool cuts. */
  boolean toolKnown() {
    return connected || !hasCnc;
  }

  int tool() {
    return tool;
  }

  Known now(Optional<Compensator.Announced> announced) {
    return under(control, tool, announced);
  }

  /**
   * Of a whole cut, by what the control did while it lasted. By its end, the control has moved on.
   */
  Known during(CutSummary cut, int cutBy, Optional<Compensator.Announced> announced) {
    return under(history.during(cut.startS(), cut.endS()), cutBy, announced);
  }

  /** The same for one window, which is reported when a moving feed is long past it. */
  Known during(Window window, Optional<Compensator.Announced> announced) {
    return under(history.during(window.startS(), window.endS()), tool, announced);
  }

  private Known under(CncState state, int cutBy, Optional<Compensator.Announced> announced) {
    if (announced.isPresent() && announced.get().tool() == cutBy) {
      double feedMm = announced.get().feedMm() * state.overridePercent() / 100;
      return known(
          state,
          cutBy,
          announced.get().apMm(),
          feedMm > 0 ? feedMm : null,
          asked == null ? null : speedMMin(state, asked),
          "mailbox");
    }
    double perRevMm = state.feedMmMin() / Math.abs(state.spindleRpm());
    Double feedMm = perRevMm > 0 && Double.isFinite(perRevMm) ? perRevMm : null;
    for (JobSection job : jobs) {
      if (job.covers(state, cutBy) && job.apMm() != null) {
        return known(
            state,
            cutBy,
            job.apMm(),
            feedMm == null ? job.feedMm() : feedMm,
            jobSpeedMMin(state, cutBy),
            "job");
      }
    }
    ToolSettings radial = radialTools.get(cutBy);
    Double widthMm = radial == null ? null : radial.widthMm();
    return known(
        state,
        cutBy,
        widthMm,
        radial == null || feedMm != null ? feedMm : jobFeedMm(state, cutBy),
        jobSpeedMMin(state, cutBy),
        widthMm == null ? "unknown" : "width");
  }

  private @Nullable Double jobFeedMm(CncState state, int cutBy) {
    return jobs.stream()
        .filter(job -> job.covers(state, cutBy))
        .map(JobSection::feedMm)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The spindle's actual speed is right under G96 too, where the program cannot know it. */
  private static @Nullable Double speedMMin(CncState state, MailboxRequest request) {
    double rpm = state.spindleRpm() == 0 ? request.spindleRpm() : state.spindleRpm();
    return speedMMin(request.nominal().mm(), rpm);
  }

  private @Nullable Double jobSpeedMMin(CncState state, int cutBy) {
    for (JobSection job : jobs) {
      Double turning =
          job.diameterMm() == null ? null : speedMMin(job.diameterMm(), state.spindleRpm());
      Double speedMMin = turning == null ? job.speedMMin() : turning;
      if (speedMMin != null && job.covers(state, cutBy)) {
        return speedMMin;
      }
    }
    return null;
  }

  private static @Nullable Double speedMMin(double diameterMm, double rpm) {
    double speedMMin = Math.PI * diameterMm * Math.abs(rpm) / 1000;
    return speedMMin > 0 && Double.isFinite(speedMMin) ? speedMMin : null;
  }

  private Known known(
      CncState state,
      int cutBy,
      @Nullable Double apMm,
      @Nullable Double feedMm,
      @Nullable Double speedMMin,
      String apSource) {
    String material =
        jobs.stream()
            .filter(job -> job.calibration() != null && job.covers(state, cutBy))
            .map(JobSection::material)
            .findFirst()
            .orElse(Material.OF_THE_TOOL);
    return new Known(
        new CutConditions(
            cutBy,
            state.program(),
            state.section(),
            apMm,
            feedMm,
            material,
            speedMMin,
            state.overridePercent(),
            state.part()),
        apSource);
  }
}
