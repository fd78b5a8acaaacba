package io.lathewatch.agent.wear;

import io.lathewatch.agent.wear.cut.ApparentLoad;
import io.lathewatch.agent.wear.cut.Comparison;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.agent.wear.cut.WearModel;
import io.lathewatch.mechanics.ForcePredictor;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.Prediction;
import io.lathewatch.mechanics.calibration.Refinement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts of fresh edges, and the predictions that they narrow, for each material of one tool. */
final class FreshCuts {
  /** An edge teaches with its first cuts only, however slowly it wears. */
  static final int MAX_PER_EDGE = 12;

  static final int MAX_PER_MATERIAL = 36;

  /** The material is the id of its model. */
  record Lesson(String material, int edge, MeasuredCut cut) {}

  private final Map<String, WearModel> models;
  private final List<Lesson> lessons;
  private final Map<String, ForcePredictor> narrowed = new HashMap<>();
  private EdgeLedger ledger;

  /** Lessons in a material that the tool no longer has are dropped. */
  FreshCuts(Map<String, WearModel> models, List<Lesson> saved, EdgeLedger ledger) {
    this.models = models;
    this.ledger = ledger;
    lessons = new ArrayList<>(saved);
    lessons.removeIf(
        lesson ->
            models.values().stream().noneMatch(model -> model.id().equals(lesson.material())));
  }

  /** Takes a usable cut of a fresh edge, if its depth and feed are known. */
  void offer(int edge, Comparison cut) {
    CutConditions conditions = cut.conditions();
    String material = conditions.material();
    WearModel model = cut.model();
    ApparentLoad load = cut.load();
    List<Lesson> before = in(material).toList();
    if (model == null
        || !model.learns()
        || load == null
        || cut.apEstimated()
        || cut.apMm() == null
        || !FitCheck.fits(cut)
        || before.stream().filter(lesson -> lesson.edge() == edge).count() >= MAX_PER_EDGE) {
      return;
    }
    if (before.size() >= MAX_PER_MATERIAL) {
      lessons.remove(before.get(0));
    }
    lessons.add(
        new Lesson(
            model.id(),
            edge,
            new MeasuredCut(
                cut.apMm(), load.feedMm(), cut.mean(), conditions.speedMMin(), null, null)));
    narrowed.remove(material);
  }

  /** The ledger says which edges came worn; an edge beyond the present one was withdrawn. */
  void amend(EdgeLedger now, int presentEdge) {
    ledger = now;
    lessons.removeIf(lesson -> lesson.edge() > presentEdge);
    narrowed.clear();
  }

  /**
   * Nobody declared a tool's first edge new, so it counts only until another edge has taught as
   * much.
   */
  List<MeasuredCut> cuts(String material) {
    WearModel model = models.get(material);
    List<Lesson> sound =
        in(material)
            .filter(lesson -> model != null && !ledger.cameWorn(lesson.edge(), model.law()))
            .toList();
    boolean outgrown =
        2 * sound.stream().filter(lesson -> lesson.edge() > 1).count() >= sound.size();
    return sound.stream()
        .filter(lesson -> lesson.edge() > 1 || !outgrown)
        .map(Lesson::cut)
        .toList();
  }

  /** The best prediction for a sharp edge in the cut's material. */
  @Nullable Prediction predict(Comparison cut) {
    String material = cut.conditions().material();
    WearModel model = models.get(material);
    Double feedMm = cut.conditions().feedMm();
    if (model == null
        || !model.learns()
        || cut.predicted() == null
        || cut.apMm() == null
        || feedMm == null) {
      return cut.predicted();
    }
    ForcePredictor best =
        narrowed.computeIfAbsent(material, name -> Refinement.of(model.sharp(), cuts(name)));
    return WearModel.atSpeedOf(best, cut.conditions()).predict(cut.apMm(), feedMm);
  }

  private Stream<Lesson> in(String material) {
    WearModel model = models.get(material);
    return lessons.stream().filter(lesson -> model != null && lesson.material().equals(model.id()));
  }

  List<Lesson> state() {
    return List.copyOf(lessons);
  }
}
