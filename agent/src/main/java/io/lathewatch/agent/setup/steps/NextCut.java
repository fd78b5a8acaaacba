package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.signal.SignalChain;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Defect;
import io.lathewatch.agent.signal.cut.SignalListener;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.survey.RunningSource;
import io.lathewatch.mechanics.Forces;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Hears the signal chain until one cut has ended. */
final class NextCut implements SignalListener {
  private static final double CONNECT_S = 30;
  private static final double AIR_S = 1;
  private static final double CUT_WITHIN_S = 600;

  private volatile double heardS;
  private volatile @Nullable CutSummary cut;
  private volatile @Nullable String fault;

  /** The prompt comes once the zero is known. */
  static Forces measure(MachineFile machine, Runnable prompt) {
    NextCut next = new NextCut();
    RunningSource source =
        new RunningSource(
            machine.sensor().open(machine.dataFolder()),
            new SignalChain(machine.signal(), machine.sensor().mapping(), next));
    try (source) {
      next.await(() -> next.heardS >= AIR_S, CONNECT_S, "No signal comes from the sensor.");
      prompt.run();
      next.await(() -> next.cut != null, CUT_WITHIN_S, "No cut came in ten minutes.");
    }
    CutSummary cut = Objects.requireNonNull(next.cut);
    if (!cut.usable()) {
      throw new TrialFailed(
          "That cut cannot be used: %s. Leave 2 s of air before and after it."
              .formatted(
                  cut.defects().stream().map(Defect::toString).collect(Collectors.joining(", "))));
    }
    if (Math.min(cut.mean().fcN(), Math.min(cut.mean().ffN(), cut.mean().fpN()))
        < -0.1 * cut.mean().magnitudeN()) {
      throw new TrialFailed(
          "A force of that cut is negative, so an axis has the wrong sign. Leave, and run setup with --step axes.");
    }
    return cut.mean();
  }

  private void await(BooleanSupplier done, double limitS, String otherwise) {
    Listening.waitFor(() -> fault != null || done.getAsBoolean(), limitS);
    if (fault != null || !done.getAsBoolean()) {
      throw new TrialFailed(Objects.requireNonNullElse(fault, otherwise));
    }
  }

  @Override
  public void traced(double timeS, double fcN, double ffN, double fpN) {
    heardS = timeS;
  }

  @Override
  public void cutStarted(double timeS) {}

  @Override
  public void window(Window window) {}

  @Override
  public void cutEnded(CutSummary ended) {
    cut = cut == null ? ended : cut;
  }

  @Override
  public void found(Finding finding) {
    if (finding.level() == Level.ALARM && cut == null) {
      fault = finding.evidence() + " " + finding.nextStep();
    }
  }

  @Override
  public void cleared(AlarmKind kind, String cause) {}
}
