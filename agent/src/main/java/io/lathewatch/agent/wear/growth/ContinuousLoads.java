package io.lathewatch.agent.wear.growth;

import io.lathewatch.agent.wear.cut.ApparentLoad;
import io.lathewatch.agent.wear.cut.CutConditions;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * For an edge that is watched through all of its cutting. It gathers windows into stretches for the
 * {@link GrowthFilter}, and decides which batch each stretch is in.
 */
public final class ContinuousLoads implements LoadSorter {
  /** Materials for which the thrust of fresh edges is remembered. */
  static final int MAX_MATERIALS = 64;

  private static final double STRETCH_S = 2;

  /** A load that leaps by this share of the thrust ends a stretch. */
  private static final double LEAP = 0.25;

  /** A stretch that a leap ends so soon was a jammed chip or a hard spot, and teaches nothing. */
  private static final double BRIEF_S = 0.5;

  /** A change of depth, feed or Fc by this much, as a logarithm, makes another cut. */
  private static final double OTHER_CUT = 0.1;

  /** A first cut with this much more thrust than earlier edges had is no lesson in the material. */
  private static final double USUAL_EXCESS = 0.15;

  /**
   * What a change of batch must gain in misfit, for each kind of evidence that the workpiece has
   * changed.
   */
  private enum Change {
    OTHER_PROGRAM(0, 1),
    MAYBE(3, 5),
    SAME_WORKPIECE(12, Double.POSITIVE_INFINITY);

    private final double toKnown;
    private final double toNew;

    Change(double toKnown, double toNew) {
      this.toKnown = toKnown;
      this.toNew = toNew;
    }
  }

  /**
   * By what share an edge's first cut exceeded the model's thrust.
   *
   * @param believed less what counted as wear
   */
  record Start(double seen, double believed) {}

  /**
   * What outlasts a restart.
   *
   * @param usual for each material, the same share on earlier edges
   */
  public record State(
      @Nullable GrowthFilter filter,
      Map<String, Double> usual,
      Map<String, Start> starts,
      String program,
      @Nullable String part) {
    public static final State NEW = new State(null, Map.of(), Map.of(), "", null);

    /**
     * What the next edge starts from.
     *
     * @param declaredNew whether somebody declared this edge new. If so, all that it showed at
     *     first is taken as the material.
     */
    public State nextEdge(boolean declaredNew) {
      Map<String, Double> known = new HashMap<>(usual.size() < MAX_MATERIALS ? usual : Map.of());
      starts.forEach(
          (material, start) -> known.put(material, declaredNew ? start.seen() : start.believed()));
      return new State(null, Map.copyOf(known), Map.of(), program, part);
    }
  }

  private final Map<String, Double> usual;
  private final Map<String, Start> starts;
  private final double knownNPerMm;
  private @Nullable GrowthFilter filter;
  private String program;
  private @Nullable String part;
  private @Nullable ApparentLoad before;
  private @Nullable ApparentLoad stretch;
  private Change change = Change.MAYBE;
  private boolean missedSome;
  private double stretchS;
  private double endS;

  /**
   * Goes on from a saved state.
   *
   * @param knownNPerMm the load of an edge that was worn before there was a filter
   */
  public ContinuousLoads(State state, double knownNPerMm) {
    this.knownNPerMm = knownNPerMm;
    filter = state.filter();
    usual = state.usual();
    starts = new HashMap<>(state.starts());
    program = state.program();
    part = state.part();
  }

  @Override
  public WornLoad sort(ApparentLoad cut, double seconds, double nowS) {
    boolean leaps =
        stretch != null && Math.abs(cut.nPerMm() - stretch.nPerMm()) > LEAP * cut.thrustNPerMm();
    if (stretch != null && leaps && stretchS < BRIEF_S && alike(stretch, cut)) {
      stretch = cut;
      stretchS = 0;
    } else if (stretch != null && (stretchS >= STRETCH_S || leaps || !alike(stretch, cut))) {
      learn();
    }
    if (stretch == null) {
      begin(cut, nowS - seconds);
    }
    stretchS += seconds;
    endS = nowS;
    stretch = stretch == null ? cut : stretch.blend(cut, seconds / stretchS);
    return inBatchOf(stretch).read(cut, nowS - seconds / 2);
  }

  private void begin(ApparentLoad cut, double fromS) {
    GrowthFilter now =
        filter == null ? GrowthFilter.startingAt(knownNPerMm, fromS) : filter.at(fromS);
    now = missedSome ? now.wornUnseen(cut) : now;
    missedSome = false;
    filter = before != null && alike(before, cut) ? now : now.entering(cut);
    CutConditions conditions = cut.conditions();
    if (before != null || (part != null && part.equals(conditions.part()))) {
      change = Change.SAME_WORKPIECE;
    } else {
      change = program.equals(conditions.program()) ? Change.MAYBE : Change.OTHER_PROGRAM;
    }
    program = conditions.program();
    part = conditions.part();
  }

  private static boolean alike(ApparentLoad one, ApparentLoad other) {
    return one.material().equals(other.material())
        && Math.abs(Math.log(one.feedMm() / other.feedMm())) < OTHER_CUT
        && Math.abs(Math.log(one.apMm() / other.apMm())) < OTHER_CUT
        && Math.abs(Math.log(one.hardness() / other.hardness())) < OTHER_CUT;
  }

  private GrowthFilter inBatchOf(ApparentLoad cut) {
    GrowthFilter known = Objects.requireNonNull(filter);
    double timeS = endS - stretchS / 2;
    String material = cut.material();
    int latest = -1;
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < known.batches().size(); i++) {
      if (known.batches().get(i).origin().material().equals(material)) {
        latest = latest < 0 ? i : latest;
        double misfit = known.misfit(i, cut, timeS) + (i == latest ? 0 : change.toKnown);
        best = misfit < least ? i : best;
        least = Math.min(least, misfit);
      }
    }
    if (best < 0) {
      return known.inNewMaterial(cut, usual.get(material));
    }
    return known.misfitIfNew(latest, cut, timeS) + change.toNew < least
        ? known.inNewBatch(latest, cut, timeS)
        : known.in(best);
  }

  private void learn() {
    ApparentLoad cut = Objects.requireNonNull(stretch);

    GrowthFilter chosen = inBatchOf(cut);
    Batch.Origin origin = chosen.batch().origin();
    if (starts.size() < MAX_MATERIALS) {
      double level = usual.getOrDefault(origin.material(), 0.0);
      starts.putIfAbsent(
          origin.material(),
          new Start(
              level + origin.excessNPerMm() / cut.thrustNPerMm(),
              level + (origin.excessNPerMm() - origin.wornNPerMm()) / cut.thrustNPerMm()));
    }
    filter = chosen.after(cut, endS - stretchS / 2);
    before = cut;
    stretch = null;
    stretchS = 0;
  }

  @Override
  public void missedSome() {
    missedSome = true;
  }

  @Override
  public void cutEnded() {
    if (stretch != null) {
      learn();
    }
    before = null;
  }

  @Override
  public boolean inUsualSteel() {
    if (filter == null || filter.batches().isEmpty() || filter.batch().stepsNPerMm() != 0) {
      return false;
    }
    String material = filter.batch().origin().material();
    Double level = usual.get(material);
    Start start = starts.get(material);
    return level == null || (start != null && 1 + start.seen() <= (1 + level) * (1 + USUAL_EXCESS));
  }

  @Override
  public State state() {
    return new State(filter, usual, Map.copyOf(starts), program, part);
  }
}
