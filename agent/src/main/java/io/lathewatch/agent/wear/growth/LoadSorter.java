package io.lathewatch.agent.wear.growth;

import io.lathewatch.agent.wear.cut.ApparentLoad;

/** Tells what in an edge's apparent load is wear. */
public interface LoadSorter {
  /**
   * Takes in some seconds of cutting.
   *
   * @param endS the edge's cutting time at the end of these seconds
   */
  WornLoad sort(ApparentLoad cut, double seconds, double endS);

  void cutEnded();

  /**
   * Whether the last cut was in the steel that the material's name stands for, as far as anything
   * shows.
   */
  boolean inUsualSteel();

  ContinuousLoads.State state();

  /** The next load is the first that is seen after some cutting. */
  default void missedSome() {}
}
