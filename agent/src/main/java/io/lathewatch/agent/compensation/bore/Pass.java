package io.lathewatch.agent.compensation.bore;

import io.lathewatch.agent.event.FormTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One pass, from its answer to what was measured of it.
 *
 * @param apMm the depth that was expected once the bar had given way
 * @param written whether the control is known to have got the offset
 * @param appliedUm null until the NC program has acknowledged
 * @param form null where the program asked for none
 */
public record Pass(
    int number,
    double nominalMm,
    double offsetUm,
    double apMm,
    boolean written,
    @Nullable Double appliedUm,
    @Nullable PassCut cut,
    @Nullable FormTable form) {
  /** A control rounds an offset, by less than this. */
  private static final double SAME_UM = 1;

  /** Whether what the NC program applied is this pass's offset. */
  public boolean isOffset(double um) {
    return Math.abs(um - offsetUm) < SAME_UM;
  }

  public Pass delivered() {
    return new Pass(number, nominalMm, offsetUm, apMm, true, appliedUm, cut, form);
  }

  public Pass applied(double um, double depthMm) {
    return new Pass(number, nominalMm, offsetUm, depthMm, written, um, cut, form);
  }

  public Pass with(PassCut more) {
    return new Pass(
        number,
        nominalMm,
        offsetUm,
        apMm,
        written,
        appliedUm,
        cut == null ? more : cut.then(more),
        form);
  }

  public double programmedMm() {
    return nominalMm + (appliedUm == null ? offsetUm : appliedUm) / 1000;
  }

  /** With the form, if the program took this answer. */
  public double programmedMm(@Nullable Double zMm) {
    boolean taken = written && appliedUm != null && isOffset(appliedUm);
    return programmedMm() + (taken && form != null && zMm != null ? form.offsetUm(zMm) / 1000 : 0);
  }

  /** Halfway along the cut; null where the program does not say where it cuts. */
  public @Nullable Double middleZMm() {
    if (cut == null || cut.along().isEmpty()) {
      return form == null ? null : form.middleZMm();
    }
    return (cut.along().get(0).zMm() + cut.along().get(cut.along().size() - 1).zMm()) / 2;
  }

  /** The cut, if its force and the diameter that was programmed for it can both be trusted. */
  public Optional<PassCut> trusted(Tooling tooling) {
    return Optional.ofNullable(cut)
        .filter(measured -> appliedUm != null && measured.defects().isEmpty())
        .filter(
            measured ->
                Double.isFinite(tooling.deflectionUm(measured.force()) + measured.force().fpN()));
  }
}
