package io.lathewatch.agent.wear.cut;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a cut from outside the force signal. The wear monitor and the planner read the
 * same record.
 *
 * @param apMm the depth that the program intends; null where nobody has said
 * @param feedMm the actual feed for each revolution, override included
 * @param material the name of a {@link Material}
 * @param speedMMin the cutting speed; null where the diameter or the spindle's speed is unknown
 * @param part the id that the control gives the workpiece; null where it gives none
 */
public record CutConditions(
    int tool,
    String program,
    int section,
    @Nullable Double apMm,
    @Nullable Double feedMm,
    String material,
    @Nullable Double speedMMin,
    double overridePercent,
    @Nullable String part) {

  /** In the tool's own material, at an unknown speed. */
  public CutConditions(
      int tool, String program, int section, @Nullable Double apMm, @Nullable Double feedMm) {
    this(tool, program, section, apMm, feedMm, Material.OF_THE_TOOL, null, 100, null);
  }

  CutConditions atSpeed(@Nullable Double otherMMin) {
    return new CutConditions(
        tool, program, section, apMm, feedMm, material, otherMMin, overridePercent, part);
  }
}
