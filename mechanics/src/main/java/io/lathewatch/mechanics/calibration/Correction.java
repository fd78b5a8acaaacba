package io.lathewatch.mechanics.calibration;

import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.Limits;
import io.lathewatch.mechanics.MechanicsException;
import io.lathewatch.mechanics.model.ForceModel;
import java.util.List;

/**
 * What a model misses, as a share of its force: the mean of a Gaussian process over log depth and
 * log feed.
 *
 * @param surfaces for Fc, Ff and Fp
 */
public record Correction(List<CutSize> cuts, List<Surface> surfaces) {
  /** A correction never takes away more of Fc than this leaves. */
  private static final double LEAST_FC_SHARE = 0.2;

  /**
   * An offset, and a bump at each cut.
   *
   * @param depthScale the bumps' width in log depth
   * @param feedScale their width in log feed
   * @param weights their heights
   */
  public record Surface(double depthScale, double feedScale, double offset, List<Double> weights) {
    public Surface {
      Limits.within("A correction's depth scale", depthScale, 0.01, 1000, "");
      Limits.within("A correction's feed scale", feedScale, 0.01, 1000, "");
      weights.forEach(weight -> Limits.within("A correction's weight", weight, -1e9, 1e9, ""));
      weights = List.copyOf(weights);
    }

    private double at(List<CutSize> cuts, double apMm, double feedMm) {
      double sum = offset;
      for (int i = 0; i < cuts.size(); i++) {
        double depthGap = Math.log(apMm / cuts.get(i).apMm()) / depthScale;
        double feedGap = Math.log(feedMm / cuts.get(i).feedMm()) / feedScale;
        sum += weights.get(i) * bump(depthGap, feedGap);
      }
      return sum;
    }
  }

  public Correction {
    cuts = List.copyOf(cuts);
    surfaces = List.copyOf(surfaces);
    int count = cuts.size();
    if (surfaces.size() != 3 || surfaces.stream().anyMatch(s -> s.weights().size() != count)) {
      throw new MechanicsException(
          "A correction needs one weight for each of its cuts, for each of Fc, Ff and Fp.");
    }
  }

  /** The Matérn 5/2 kernel. */
  static double bump(double depthGap, double feedGap) {
    double r = Math.sqrt(5 * (depthGap * depthGap + feedGap * feedGap));
    return (1 + r + r * r / 3) * Math.exp(-r);
  }

  static double unitN(Forces modelled, int axis) {
    return ForceScale.smooth(modelled, axis, 0.05);
  }

  ForceModel appliedTo(ForceModel model) {
    return (apMm, feedMm) -> {
      Forces plain = model.forces(apMm, feedMm);
      return ForceScale.each(
          axis -> {
            double share = surfaces.get(axis).at(cuts, apMm, feedMm);
            double kept = axis == 0 ? Math.max(share, LEAST_FC_SHARE - 1) : share;
            return plain.component(axis) + kept * unitN(plain, axis);
          });
    };
  }
}
