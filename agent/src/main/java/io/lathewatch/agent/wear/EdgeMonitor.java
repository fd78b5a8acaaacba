package io.lathewatch.agent.wear;

import io.lathewatch.agent.event.AlarmKind;
import io.lathewatch.agent.event.Finding;
import io.lathewatch.agent.event.Findings;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Window;
import io.lathewatch.agent.signal.stream.Operation;
import io.lathewatch.agent.wear.cut.Comparison;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.Material;
import io.lathewatch.agent.wear.cut.RadialCuts;
import io.lathewatch.agent.wear.cut.SeenWindows;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.wear.WearLaw;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the wear of one tool, edge after edge. It has no thread and no clock, and is not
 * thread-safe. A level that stands is reported again at the end of each cut, with fresh figures.
 */
public final class EdgeMonitor {
  /** So many changes of edge in a row can be withdrawn. */
  private static final int UNDO_DEPTH = 2;

  public static final int MAX_VB_UM = 2000;

  private final int tool;
  private final String cause;
  private final Map<String, WearModel> models;
  private final WearSettings settings;
  private final Findings findings;
  private final boolean sampled;
  private final FreshCuts fresh;
  private final SeenWindows windows = new SeenWindows();

  /** The present edge comes last. Those before it go on as if they had stayed in the holder. */
  private final List<Edge> edges = new ArrayList<>();

  private @Nullable RadialCuts radial;
  private EdgeLedger ledger;
  private List<EdgeStatus.Entry> entries = List.of();
  private Level reported;
  private String lastMaterial = Material.OF_THE_TOOL;
  private double timeS;

  /**
   * @param models by the name of the material; a cut in any other is judged by trends
   * @throws BadInputException if the saved state is from a newer version
   */
  public EdgeMonitor(
      int tool,
      Map<String, WearModel> models,
      WearSettings settings,
      Findings findings,
      @Nullable SavedEdges saved) {
    this(tool, models, settings, findings, saved, false);
  }

  /**
   * @param sampled whether the cuts are rows of a table, with unseen cutting between them
   */
  EdgeMonitor(
      int tool,
      Map<String, WearModel> models,
      WearSettings settings,
      Findings findings,
      @Nullable SavedEdges saved,
      boolean sampled) {
    this.tool = tool;
    this.models = models;
    this.settings = settings;
    this.findings = findings;
    this.sampled = sampled;
    cause = "tool-" + tool;
    SavedEdges state =
        saved == null ? SavedEdges.first(law(Material.OF_THE_TOOL)) : saved.readable(tool);
    ledger = state.ledgerOrEmpty();
    fresh = new FreshCuts(models, state.lessonsOrNone(), ledger);
    state
        .edges()
        .forEach(
            edge ->
                edges.add(new Edge(edge.under(law(edge.material())), ledger, settings, sampled)));
    entries = listEntries();
    reported = worst().level();
  }

  /** Call it before the first cut of a tool that does not feed along Z. */
  public EdgeMonitor doing(Operation operation) {
    radial = operation.radial() ? new RadialCuts(operation) : null;
    return this;
  }

  private WearLaw law(String material) {
    WearModel model = models.get(material);
    return model == null ? WearLaw.physicalDefault() : model.law();
  }

  private Edge present() {
    return edges.get(edges.size() - 1);
  }

  public Judgement window(Window window, CutConditions conditions) {
    return take(radial == null ? window : radial.window(window, conditions), conditions);
  }

  private Judgement take(Window window, CutConditions conditions) {
    timeS = window.endS();
    windows.add(window);
    Comparison comparison =
        Comparison.of(window.mean(), conditions, models.get(conditions.material()));
    edges.forEach(
        edge ->
            edge.window(comparison, Math.max(0, window.endS() - window.startS()), window.steady()));
    report(false);
    return judgement(comparison);
  }

  /** The judgement has the prediction from before the cut was learned. */
  public Judgement cutEnded(CutSummary cut, CutConditions conditions) {
    if (radial == null) {
      return take(cut, cut.mean(), conditions, cut.usable());
    }
    edges.forEach(Edge::missedSome);
    RadialCuts.Entry entry = radial.cutEnded(cut, conditions);
    Judgement judgement = take(cut, entry.forces(), entry.conditions(), entry.telling());
    return entry.telling()
        ? judgement
        : new Judgement(conditions.apMm(), false, null, judgement.edge());
  }

  private Judgement take(CutSummary cut, Forces mean, CutConditions conditions, boolean usable) {
    timeS = cut.endS();
    if (windows.endOnWrongZero(cut)) {
      edges.forEach(Edge::forgetWindows);
    }
    Comparison comparison = Comparison.of(mean, conditions, models.get(conditions.material()));
    edges.forEach(
        edge -> edge.cutEnded(comparison, Math.max(0, cut.endS() - cut.startS()), usable));
    report(usable);
    Judgement judgement = judgement(comparison);
    if (usable && present().fresh()) {
      fresh.offer(present().number(), comparison);
    }
    return judgement;
  }

  private Judgement judgement(Comparison comparison) {
    lastMaterial = comparison.conditions().material();
    return new Judgement(
        comparison.apMm(), comparison.apEstimated(), fresh.predict(comparison), status());
  }

  public EdgeStatus status() {
    return present().status(tool, !models.isEmpty(), entries);
  }

  /** Of the latest cut since the start. */
  public String lastMaterial() {
    return lastMaterial;
  }

  /** The cuts of fresh edges that narrow the prediction in this material, oldest first. */
  public List<MeasuredCut> learned(String material) {
    return fresh.cuts(material);
  }

  /**
   * The insert was indexed or changed.
   *
   * @param takenOut the edge that is replaced; null for the present one
   * @return the entry's id
   * @throws MechanicsException if that is not the present edge
   */
  public long newEdge(@Nullable Integer takenOut) {
    Edge old = present();
    if (takenOut != null && takenOut != old.number()) {
      throw new MechanicsException(
          "Tool %d is on edge %d, not on edge %d. Nothing was changed."
              .formatted(tool, old.number(), takenOut));
    }
    edges.add(new Edge(old.state().next(), ledger, settings, sampled));
    if (edges.size() > UNDO_DEPTH + 1) {
      edges.remove(0);
    }
    amend(ledger.withChange(old.number(), old.flank().law(), old.flank().reading(), hasVb(old)));
    return ledger.lastId();
  }

  private boolean hasVb(Edge edge) {
    return !models.isEmpty() && !edge.onTrend();
  }

  /**
   * Takes a VB that was measured on the present edge now, or on an earlier one after it was taken
   * out. It is judged against the forces, and never against another entry.
   *
   * @param named the edge; null is served where only one can be meant
   * @param confirmed somebody has said that it is right, however odd
   * @throws MechanicsException if the value is no VB, or the edge has no VB to correct
   */
  public VbVerdict measuredVb(@Nullable Integer named, double vbUm, boolean confirmed) {
    requireVb(vbUm);
    int number = named == null ? present().number() : named;
    EdgeLedger.Change edge = stateOf(number);
    VbScale scale = ledger.scale(number, edge.law());
    FlankReading forces = edge.last();
    boolean odd = vbUm < scale.leastUm(forces) || vbUm > scale.mostUm(forces);
    if (odd && named == null && forces.cuttingS() == 0 && number > 1) {
      throw new MechanicsException(
          "Edge %d of tool %d has not cut yet. Say which edge has a VB of %.0f µm: edge %d, or edge %d that was taken out."
              .formatted(number, tool, vbUm, number, number - 1));
    }
    if (odd && !confirmed) {
      String evidence =
          forces.cuttingS() == 0
              ? "has not cut yet"
              : "has a VB of %.0f to %.0f µm by its forces"
                  .formatted(scale.leastUm(forces), scale.mostUm(forces));
      return new VbVerdict.Odd(
          "Edge %d of tool %d %s. Is %.0f µm right?".formatted(number, tool, evidence, vbUm));
    }
    amend(ledger.withReading(number, new VbScale.Measured(vbUm, forces), odd));
    return new VbVerdict.Taken(ledger.lastId(), number);
  }

  private static void requireVb(double vbUm) {
    if (!(vbUm >= 0 && vbUm <= MAX_VB_UM)) {
      throw new MechanicsException(
          "A measured VB must be from 0 to %d µm, not %s.".formatted(MAX_VB_UM, vbUm));
    }
    if (vbUm > 0 && vbUm < 1) {
      throw new MechanicsException(
          "A VB of %s looks like millimetres. Give it in µm.".formatted(vbUm));
    }
  }

  /** An earlier edge as it was taken out, or the present one as if it were taken out now. */
  private EdgeLedger.Change stateOf(int number) {
    Edge now = present();
    EdgeLedger.Change edge =
        number == now.number()
            ? new EdgeLedger.Change(0, number, now.flank().law(), now.flank().reading(), hasVb(now))
            : ledger
                .endOf(number)
                .orElseThrow(
                    () ->
                        new MechanicsException(
                            "Tool %d is on edge %d, and knows nothing of an edge %d."
                                .formatted(tool, now.number(), number)));
    if (!edge.judged()) {
      throw new MechanicsException(
          "Tool "
              + tool
              + " is judged by trends, so it has no VB to correct. It needs a calibration and a known feed.");
    }
    return edge;
  }

  /**
   * Takes back a measured VB, or the latest change of edge.
   *
   * @throws MechanicsException if there is no such entry, or later ones stand on it
   */
  public EdgeStatus.Entry withdraw(long id) {
    EdgeStatus.Entry entry =
        entries.stream()
            .filter(listed -> listed.id() == id)
            .findFirst()
            .orElseThrow(
                () -> new MechanicsException("Tool %d has no entry %d.".formatted(tool, id)));
    if (!entry.withdrawable()) {
      throw new MechanicsException(
          "Only a tool's latest change of edge can be withdrawn, %d in a row at most, and after any VB of the new edge."
              .formatted(UNDO_DEPTH));
    }
    if (entry.vbUm() == null) {
      edges.remove(present());
    }
    amend(ledger.without(id));
    return entry;
  }

  private void amend(EdgeLedger now) {
    ledger = now;
    edges.forEach(edge -> edge.amend(now));
    fresh.amend(now, present().number());
    entries = listEntries();
    report(true);
  }

  private List<EdgeStatus.Entry> listEntries() {
    int number = present().number();
    boolean undoable = edges.size() > 1 && ledger.latest(number).isEmpty();
    return Stream.concat(
            ledger.readings().stream()
                .map(
                    one ->
                        new EdgeStatus.Entry(
                            one.id(),
                            EdgeStatus.Entry.MEASURED_VB,
                            one.edge(),
                            one.measured().vbUm(),
                            one.odd(),
                            true)),
            ledger.changes().stream()
                .map(
                    one ->
                        new EdgeStatus.Entry(
                            one.id(),
                            EdgeStatus.Entry.NEW_EDGE,
                            one.edge() + 1,
                            null,
                            false,
                            undoable && one.edge() + 1 == number)))
        .sorted(Comparator.comparingLong(EdgeStatus.Entry::id))
        .toList();
  }

  public SavedEdges state() {
    return SavedEdges.of(edges.stream().map(Edge::state).toList(), ledger, fresh.state());
  }

  private void report(boolean evenIfUnchanged) {
    WearCheck worst = worst();
    Level before = reported;
    reported = worst.level();
    if (reported.compareTo(before) < 0) {
      findings.cleared(AlarmKind.WEAR, cause);
    }
    if (reported != Level.OK && (evenIfUnchanged || reported != before)) {
      String evidence = "Tool " + tool + ", edge " + present().number() + ": " + worst.evidence();
      findings.found(
          new Finding(AlarmKind.WEAR, reported, cause, timeS, evidence, worst.nextStep())
              .about(tool));
    }
  }

  /** The check that decides the level. */
  WearCheck worst() {
    return present().worst();
  }
}
