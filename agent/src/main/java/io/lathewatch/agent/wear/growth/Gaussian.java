package io.lathewatch.agent.wear.growth;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The mean and covariance of a small Kalman filter. Each change gives a new one.
 *
 * @param covariance row by row
 */
record Gaussian(List<Double> mean, List<Double> covariance) {
  static Gaussian independent(List<Double> mean, List<Double> sigmas) {
    int size = mean.size();
    return of(size, mean::get, (i, j) -> i == j ? sigmas.get(i) * sigmas.get(i) : 0);
  }

  private interface Entry {
    double at(int row, int column);
  }

  private static Gaussian of(int size, IntToDoubleFunction mean, Entry covariance) {
    return new Gaussian(
        IntStream.range(0, size).mapToDouble(mean).boxed().toList(),
        IntStream.range(0, size * size).mapToObj(k -> covariance.at(k / size, k % size)).toList());
  }

  int size() {
    return mean.size();
  }

  double mean(int index) {
    return mean.get(index);
  }

  double at(int row, int column) {
    return covariance.get(row * size() + column);
  }

  /** The covariance of one state with a weighted sum of all. */
  double shared(int index, double[] weights) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] == 0 ? 0 : at(index, j) * weights[j];
    }
    return sum;
  }

  double variance(double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * shared(i, weights);
    }
    return sum;
  }

  /** After a reading of a weighted sum that missed its expected value by so much. */
  Gaussian observed(double[] weights, double miss, double noiseVariance) {
    double[] shared = IntStream.range(0, size()).mapToDouble(i -> shared(i, weights)).toArray();
    double variance = variance(weights) + noiseVariance;
    return of(
        size(),
        i -> mean(i) + shared[i] * miss / variance,
        (i, j) -> at(i, j) - shared[i] * shared[j] / variance);
  }

  /** After one state has grown for a time at the rate that another holds. */
  Gaussian advanced(int value, int rate, double seconds) {
    Entry byRows = (i, j) -> at(i, j) + (i == value ? seconds * at(rate, j) : 0);
    return of(
        size(),
        i -> mean(i) + (i == value ? seconds * mean(rate) : 0),
        (i, j) -> byRows.at(i, j) + (j == value ? seconds * byRows.at(i, rate) : 0));
  }

  Gaussian shifted(int index, double by) {
    return of(size(), i -> mean(i) + (i == index ? by : 0), this::at);
  }

  /** With more doubt in a run of states. */
  Gaussian loosened(int first, List<Double> sigmas) {
    return of(
        size(),
        this::mean,
        (i, j) ->
            at(i, j)
                + (i == j && i >= first && i < first + sigmas.size()
                    ? Math.pow(sigmas.get(i - first), 2)
                    : 0));
  }

  /** These states in this order. One may come twice, and -1 is a new one that is exactly zero. */
  Gaussian select(IntStream indices) {
    int[] from = indices.toArray();
    return of(
        from.length,
        i -> from[i] < 0 ? 0 : mean(from[i]),
        (i, j) -> from[i] < 0 || from[j] < 0 ? 0 : at(from[i], from[j]));
  }
}
