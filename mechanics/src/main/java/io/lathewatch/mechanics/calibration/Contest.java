package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.geometry.Profile;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.ForceModel;
import io.lathewatch.mechanics.model.ModelKind;
import io.lathewatch.mechanics.model.ModelSpec;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms of the models that compete on one table. */
final class Contest {
  /** With fewer different cuts than this, cross-validation would choose by chance. */
  static final int CONDITIONS_TO_CHOOSE = 4;

  private static final double GUIDE_PULL = 0.1;

  /** A candidate fitted to some of the cuts. Its model holds outside their range too. */
  record Entry(
      ModelSpec spec,
      @Nullable Correction correction,
      ModelSpec guide,
      CutRange range,
      ForceModel model) {}

  private record Form(ModelKind kind, String option, int leastConditions, Fitter fitter) {}

  private final List<Form> forms;
  private final Fitter guide;

  /** {@code only} is null to let every model compete that suits cuts so deep. */
  Contest(Tool tool, @Nullable ModelKind only, double deepestMm) {
    forms =
        forms(tool).stream()
            .filter(
                form -> only == null ? suits(form.kind(), tool, deepestMm) : form.kind() == only)
            .toList();
    guide = new ChipFitter(basis(tool, ModelKind.COLWELL), false, GUIDE_PULL);
  }

  /** Kienzle's width, ap / sin κr, is that of a straight edge, which some cut has to reach. */
  private static boolean suits(ModelKind kind, Tool tool, double deepestMm) {
    return kind != ModelKind.KIENZLE
        || !(tool.profile() instanceof Profile.Nosed nosed)
        || deepestMm > nosed.noseHeightMm();
  }

  /** The first is the one to fall back on. */
  private static List<Form> forms(Tool tool) {
    return List.of(
        chipForm(tool, ModelKind.COLWELL),
        chipForm(tool, ModelKind.YOUNG),
        new Form(
            ModelKind.YOUNG,
            "lead angle",
            6,
            new ChipFitter(basis(tool, ModelKind.YOUNG), true, ChipFitter.SLIGHT_PULL)),
        chipForm(tool, ModelKind.CURVED_CHIP),
        chipForm(tool, ModelKind.RESTRICTED_FLOW),
        powerForm(tool, ModelKind.KIENZLE, "", 5, PowerLawFitter.Misses.RELATIVE),
        powerForm(tool, ModelKind.FINE_TURNING, "", 6, PowerLawFitter.Misses.RELATIVE),
        powerForm(
            tool,
            ModelKind.FINE_TURNING,
            "specific force",
            6,
            PowerLawFitter.Misses.SPECIFIC_FORCE));
  }

  private static Form chipForm(Tool tool, ModelKind kind) {
    Fitter fitter = new ChipFitter(basis(tool, kind), false, ChipFitter.SLIGHT_PULL);
    return new Form(kind, "", CONDITIONS_TO_CHOOSE, fitter);
  }

  private static Form powerForm(
      Tool tool, ModelKind kind, String option, int leastConditions, PowerLawFitter.Misses misses) {
    return new Form(kind, option, leastConditions, new PowerLawFitter(tool, kind, misses));
  }

  private static ChipBasis basis(Tool tool, ModelKind kind) {
    return new ChipBasis(tool, new ModelSpec(kind, Map.of()));
  }

  /** Those that so many different cuts can support; never none. */
  List<Candidate> candidates(int conditions) {
    List<Candidate> supported =
        forms.stream()
            .filter(form -> conditions >= form.leastConditions())
            .flatMap(f -> Stream.of(false, true).map(c -> new Candidate(f.kind(), f.option(), c)))
            .toList();
    return supported.isEmpty() ? List.of(new Candidate(forms.get(0).kind(), "", true)) : supported;
  }

  Map<Candidate, Entry> fit(List<Condition> conditions, Collection<Candidate> candidates) {
    CutRange range = CutRange.of(conditions.stream().map(Condition::size).toList());
    Fitter.Fit outside = guide.fit(conditions.stream().map(Contest::unsigned).toList());
    CorrectionFitter corrector = new CorrectionFitter(conditions);
    Map<Form, Fitter.Fit> fits = new HashMap<>();
    Map<Candidate, Entry> entries = new HashMap<>();
    for (Candidate candidate : candidates) {
      Fitter.Fit fit = fits.computeIfAbsent(form(candidate), form -> form.fitter().fit(conditions));
      Correction correction = candidate.corrected() ? corrector.fit(fit.model()) : null;
      ForceModel inside = correction == null ? fit.model() : correction.appliedTo(fit.model());
      ForceModel whole = new Extrapolation(inside, outside.model(), range);
      entries.put(candidate, new Entry(fit.spec(), correction, outside.spec(), range, whole));
    }
    return entries;
  }

  private Form form(Candidate candidate) {
    return forms.stream()
        .filter(form -> form.kind() == candidate.kind() && form.option().equals(candidate.option()))
        .findFirst()
        .orElseThrow();
  }

  /** The guide only scales forces, so their signs are nothing to it. */
  private static Condition unsigned(Condition condition) {
    Forces sizes = ForceScale.each(axis -> ForceScale.of(condition.mean(), axis));
    return new Condition(condition.size(), sizes, condition.rows());
  }
}
