package io.shortfall.model;

import io.shortfall.model.Forecaster.Forecast;
import io.shortfall.numeric.ExactSum;
import io.shortfall.scenario.TailMass;
import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** The exact VaR and CVaR of a loss under each kind of model. Commons Math is pure Java. */
final class LossLaws {
  private LossLaws() {}

  /** Returns those of a Student t with the mean 0 and the variance 1; infinite ν is the normal. */
  static Forecast standard(double nu, double beta) {
    double tail = TailMass.of(beta, 1);
    if (Double.isInfinite(nu)) {
      NormalDistribution normal = new NormalDistribution(null, 0, 1);
      double quantile = -normal.inverseCumulativeProbability(tail);
      return new Forecast(quantile, normal.density(quantile) / tail);
    }
    TDistribution student = new TDistribution(null, nu, 1e-13);
    double quantile = -student.inverseCumulativeProbability(tail);
    double beyond = student.density(quantile) / tail * (nu + quantile * quantile) / (nu - 1);
    double scale = Math.sqrt((nu - 2) / nu);
    return new Forecast(scale * quantile, scale * beyond);
  }

  /** Returns those of equally likely losses, for each tail's {@linkplain TailMass#of mass}. */
  static Forecast[] empirical(double[] losses, double[] tailMasses) {
    int[] ranks = new int[tailMasses.length];
    Arrays.setAll(ranks, i -> Math.min(losses.length - 1, (int) TailMass.room(tailMasses[i])));
    double[] worst = largest(losses, Arrays.stream(ranks).max().orElse(0) + 1);
    Forecast[] forecasts = new Forecast[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      double var = worst[worst.length - 1 - ranks[i]];
      ExactSum lossAbove = new ExactSum();
      int above = 0;
      for (int at = worst.length - 1; worst[at] > var; at--) {
        lossAbove.add(worst[at]);
        above++;
      }
      forecasts[i] = new Forecast(var, TailMass.cvar(tailMasses[i], var, above, lossAbove.value()));
    }
    return forecasts;
  }

  /** Returns the largest values, ascending. Most of the others cost one comparison with a heap. */
  private static double[] largest(double[] values, int count) {
    double[] heap = new double[count];
    Arrays.fill(heap, Double.NEGATIVE_INFINITY);
    for (double value : values) {
      if (value > heap[0]) {
        int at = 0;
        for (int child = 1; child < count; child = 2 * at + 1) {
          child += child + 1 < count && heap[child + 1] < heap[child] ? 1 : 0;
          if (heap[child] >= value) {
            break;
          }
          heap[at] = heap[child];
          at = child;
        }
        heap[at] = value;
      }
    }
    Arrays.sort(heap);
    return heap;
  }
}
