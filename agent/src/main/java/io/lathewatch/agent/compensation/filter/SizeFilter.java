package io.lathewatch.agent.compensation.filter;

import io.lathewatch.agent.compensation.bore.Bore;
import io.lathewatch.agent.compensation.bore.Pass;
import io.lathewatch.agent.compensation.bore.PassCut;
import io.lathewatch.agent.compensation.bore.Reading;
import io.lathewatch.agent.compensation.bore.SharpCut;
import io.lathewatch.agent.compensation.bore.Stock;
import io.lathewatch.agent.compensation.bore.Tooling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Takes bores in their order. It has no input but them, and no output but what it returns. */
public final class SizeFilter {
  /** A reading beyond this many σ and µm is not learned from on its own word. */
  private static final double FAR_SIGMAS = 4;

  private static final double FAR_SLACK_UM = 6;

  /** What a reading is off beyond this many σ is put down to a jump, not to a trend. */
  private static final double JUMP_SIGMAS = 2.5;

  /** The σ of a shift that is as likely as not, as a share of it: about the root of a half. */
  private static final double EVEN_ODDS_SIGMA = 0.7;

  /** What a chipped edge, or the built-up edge of another steel, may do to the size. */
  private static final double THRUST_STEP_SIGMA_UM = 5;

  /**
   * Forces and readings that scatter less than expected narrow a variance to this share at most.
   */
  private static final double LEAST_MISFIT = 0.57;

  /** As it is stored. */
  public record Saved(
      Gaussian.Saved state,
      Map<Integer, ToolNotes> tools,
      Map<String, CutForces.Pivot> pivots,
      List<Doubts.Doubt> doubts,
      long part) {}

  /** A reading less its estimate. */
  private record Surprise(double um, boolean far) {}

  private final Gaussian state;
  private final Map<Integer, ToolNotes> tools;
  private final Map<String, CutForces.Pivot> pivots;
  private final Doubts doubts;
  private long part;

  public SizeFilter() {
    this(new Gaussian(), Map.of(), Map.of(), List.of(), 0);
  }

  public SizeFilter(Saved saved) {
    this(new Gaussian(saved.state()), saved.tools(), saved.pivots(), saved.doubts(), saved.part());
  }

  private SizeFilter(
      Gaussian state,
      Map<Integer, ToolNotes> tools,
      Map<String, CutForces.Pivot> pivots,
      List<Doubts.Doubt> doubts,
      long part) {
    this.state = state;
    this.tools = new HashMap<>(tools);
    this.pivots = new HashMap<>(pivots);
    this.doubts = new Doubts(doubts);
    this.part = part;
  }

  public SizeFilter copy() {
    return new SizeFilter(state.copy(), tools, pivots, doubts.all(), part);
  }

  public Saved saved() {
    return new Saved(state.saved(), Map.copyOf(tools), Map.copyOf(pivots), doubts.all(), part);
  }

  public boolean knows(int tool) {
    return tools.containsKey(tool);
  }

  public boolean taught(int tool) {
    return knows(tool) && notes(tool).gauged();
  }

  public Forecast forecast(Bore bore, Stock stock) {
    return new Forecast(state, pivots, bore, stock);
  }

  /** Takes over what the first release learned of a tool, on the features that it bored. */
  public void adopt(ReleasedEstimate released, Tooling tooling, List<String> walls, double vbUm) {
    tools.put(tooling.tool(), released.into(state, tooling, walls, vbUm));
  }

  public Assessment take(Bore bore) {
    boolean newEdge = begin(bore);
    List<Assessment.PassResult> results = new ArrayList<>();
    List<Long> vindicated = new ArrayList<>();
    EdgeWear wear = new EdgeWear(state, bore);
    double beforeMm = bore.opening().startMm();
    for (Pass pass : bore.passes()) {
      Optional<PassCut> cut = Optional.ofNullable(pass.cut());
      Runnable wearHalf =
          () ->
              cut.ifPresent(c -> wear.wearHalfOf(c.seconds(), notes(bore.tool()).loadPerPassNMm()));
      wearHalf.run();
      results.add(result(bore, pass, beforeMm, vindicated));
      wearHalf.run();
      beforeMm =
          Objects.requireNonNullElse(results.get(results.size() - 1).leftMm(), pass.programmedMm());
    }
    String wantsGauge =
        doubts
            .about(bore.opening().wall())
            .map(SizeFilter::stands)
            .orElse(notes(bore.tool()).wantsGauge());
    return new Assessment(List.copyOf(results), wantsGauge, newEdge, List.copyOf(vindicated));
  }

  private static String stands(Doubts.Doubt doubt) {
    return "The reading of bore %d is far from the estimate.".formatted(doubt.bore());
  }

  /** Says whether the edge is new. */
  private boolean begin(Bore bore) {
    state.keepWithinBounds();
    Shortfall shortfall = new Shortfall(state, bore);
    double bar = bore.tooling().fingerprint();
    if (!state.has(shortfall.setting()) || Math.abs(notes(bore.tool()).bar() - bar) > 1e-9) {
      state.forget(unknown -> unknown.belongsTo(bore.tool()));
      doubts.forget(bore.tool());
      tools.put(bore.tool(), ToolNotes.untaught(bar));
    }
    CutForces.prune(state, pivots);
    shortfall.begin(part != bore.opening().part());
    part = bore.opening().part();
    EdgeWear wear = new EdgeWear(state, bore);
    wear.begin();
    boolean newEdge = notes(bore.tool()).edge() != bore.opening().edge();
    if (newEdge) {
      tools.put(bore.tool(), notes(bore.tool()).onEdge(bore.opening().edge()));
      shortfall.newEdge();
      wear.newEdge();
    }
    CutForces.newBore(state, bore);
    return newEdge;
  }

  private Assessment.PassResult result(
      Bore bore, Pass pass, double beforeMm, List<Long> vindicated) {
    OptionalDouble reading = bore.gaugedMm(pass.number());
    PassCut cut = pass.trusted(bore.tooling()).orElse(null);
    if (cut == null) {
      return new Assessment.PassResult(
          null,
          reading.isPresent() ? Double.valueOf(reading.getAsDouble()) : null,
          null,
          false,
          List.of());
    }
    PassSizes sizes = new PassSizes(state, bore, pass, cut);
    Double middleMm = pass.middleZMm();
    double apMm = bore.tooling().depthMm(beforeMm, sizes.at(middleMm, 1).diameterMm());
    if (cut.plausible()) {
      learnForces(bore, cut, cut.sharp().atDepth(apMm), pass.number() == 1);
    }
    Assessment.Estimate estimate = sizes.at(middleMm, misfit(bore));
    Assessment.Estimate shown = widenedByDoubt(bore, estimate);
    Surprise worst = worstSurprise(bore, sizes);
    boolean doubted = worst != null && worst.far() && !borneOut(bore, pass, worst.um(), vindicated);
    double leftMm = estimate.diameterMm();
    if (worst != null && !doubted) {
      sizes.readings().forEach(one -> learnReading(bore, sizes, one));
      leftMm = cut.along().isEmpty() ? reading.getAsDouble() : sizes.at(middleMm, 1).diameterMm();
    }
    return new Assessment.PassResult(
        shown, leftMm, worst == null ? null : worst.um(), doubted, sizes.along(misfit(bore)));
  }

  private double misfit(Bore bore) {
    return Math.max(LEAST_MISFIT, notes(bore.tool()).sizeMisfit());
  }

  private @Nullable Surprise worstSurprise(Bore bore, PassSizes sizes) {
    return sizes.readings().stream()
        .map(reading -> surprise(bore, sizes, reading))
        .max(Comparator.comparing(Surprise::far).thenComparingDouble(one -> Math.abs(one.um())))
        .orElse(null);
  }

  private Surprise surprise(Bore bore, PassSizes sizes, PassSizes.Gauged reading) {
    Assessment.Estimate estimate = sizes.at(reading.zMm(), misfit(bore));
    double um = 1000 * (reading.diameterMm() - estimate.diameterMm());
    double sigmaUm = Math.hypot(estimate.sigmaUm(), bore.tooling().gaugeSigmaUm());
    return new Surprise(um, Math.abs(um) > FAR_SIGMAS * sigmaUm + FAR_SLACK_UM);
  }

  private Assessment.Estimate widenedByDoubt(Bore bore, Assessment.Estimate estimate) {
    double doubtUm = doubts.about(bore.opening().wall()).map(Doubts.Doubt::surpriseUm).orElse(0.0);
    return new Assessment.Estimate(
        estimate.diameterMm(),
        Math.hypot(estimate.sigmaUm(), EVEN_ODDS_SIGMA * doubtUm),
        estimate.taperUm());
  }

  private void learnForces(Bore bore, PassCut cut, SharpCut sharp, boolean firstPass) {
    ToolNotes notes = notes(bore.tool());
    Stock stock = cut.stock();
    CutForces.Fit fit =
        new CutForces(state, pivots, bore, stock)
            .learn(cut, sharp, firstPass, Math.max(LEAST_MISFIT, notes.forceMisfit()));
    if (fit.thrustStep()) {
      // If the insert was changed and nobody said so, its recession is gone. 2σ must reach that
      // far.
      double atStakeUm = fit.thrustFell() ? new EdgeWear(state, bore).recessionUm() : 0;
      new Shortfall(state, bore)
          .jumped(Math.hypot(THRUST_STEP_SIGMA_UM, EVEN_ODDS_SIGMA * atStakeUm));
      notes =
          notes.wanting(
              fit.thrustFell()
                  ? "The thrust has dropped, as it does with another material or a new edge that nobody entered."
                  : "The thrust has jumped, as it does with another material or a chipped edge.");
    }
    if (stock.material().isEmpty()
        && !notes.programs().isEmpty()
        && !notes.programs().contains(stock.program())) {
      notes = notes.wanting("This program is new to the tool, and no [[job]] names its material.");
    }
    tools.put(bore.tool(), notes.afterCut(stock.program(), fit.misfit()));
  }

  private boolean borneOut(Bore bore, Pass pass, double surpriseUm, List<Long> vindicated) {
    List<Reading> readings = bore.readingsOf(pass.number());
    boolean probed = readings.stream().allMatch(Reading::probed);
    Doubts.Doubt doubt =
        new Doubts.Doubt(bore.tool(), bore.opening().wall(), bore.number(), surpriseUm, probed);
    List<Long> agreeing = doubts.borneOutBy(doubt, bore.tooling().gaugeSigmaUm());
    vindicated.addAll(agreeing);
    if (!agreeing.isEmpty() || readings.stream().anyMatch(Reading::confirmed)) {
      return true;
    }
    doubts.raise(doubt);
    tools.put(bore.tool(), notes(bore.tool()).wanting(stands(doubt)));
    return false;
  }

  private void learnReading(Bore bore, PassSizes sizes, PassSizes.Gauged reading) {
    Surprise surprise = surprise(bore, sizes, reading);
    double surpriseUm = surprise.um();
    boolean far = surprise.far();
    Shortfall shortfall = new Shortfall(state, bore);
    Sum sum = sizes.shortfallAt(reading.zMm());
    double noiseUm = Math.hypot(sizes.noiseUm(), bore.tooling().gaugeSigmaUm());
    double variance = state.variance(sum) + noiseUm * noiseUm;
    double squared = surpriseUm * surpriseUm;
    double sigmas = far ? 1 : JUMP_SIGMAS;
    shortfall.jumped(Math.sqrt(Math.max(0, squared / (sigmas * sigmas) - variance)));
    state.update(sum, -bore.tooling().sign() * surpriseUm, noiseUm);
    shortfall.keepWallsPositive();
    doubts.settle(bore.opening().wall());
    tools.put(bore.tool(), notes(bore.tool()).afterReading(far ? 1 : squared / variance));
  }

  private ToolNotes notes(int tool) {
    return Objects.requireNonNull(tools.get(tool));
  }
}
