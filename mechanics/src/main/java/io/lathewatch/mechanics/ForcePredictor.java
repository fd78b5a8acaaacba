package io.lathewatch.mechanics;

/** A calibrated tool and material. Answers at once, and for any positive depth and feed. */
public interface ForcePredictor {
  Prediction predict(double apMm, double feedMm);
}
