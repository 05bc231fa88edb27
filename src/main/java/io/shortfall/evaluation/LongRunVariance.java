package io.shortfall.evaluation;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The variance of the total of a series of q terms, most of them 0, in which terms h or more places
 * apart are independent. It adds the autocovariances up to lag h - 1 in full, as Hansen and Hodrick
 * do: Newey and West's taper would leave out some of a dependence whose reach is known.
 */
final class LongRunVariance {
  /** A series shorter than this many horizons cannot show its own autocovariances. */
  private static final int LEAST_HORIZONS = 4;

  private final long length;
  private final int horizon;

  /** The terms that are not 0 among the last h. */
  private final Deque<Term> recent = new ArrayDeque<>();

  /** Terms are held in units of the first, so that no square overflows or underflows. */
  private double unit;

  private double sum;
  private double squares;

  /** Σ xᵢ·xⱼ over 0 < j - i < h. */
  private double products;

  /** Σ xᵢ times the number of places j with |j - i| < h. */
  private double sumOverPairs;

  private record Term(long place, double value) {}

  LongRunVariance(long length, int horizon) {
    this.length = length;
    this.horizon = horizon;
  }

  /** Takes the next term that is not 0. */
  void add(long place, double term) {
    unit = unit == 0 ? term : unit;
    double value = term / unit;
    while (!recent.isEmpty() && place - recent.getFirst().place >= horizon) {
      recent.removeFirst();
    }
    for (Term earlier : recent) {
      products += earlier.value * value;
    }
    recent.addLast(new Term(place, value));
    sum += value;
    squares += value * value;
    long near = Math.min(place, horizon - 1) + 1 + Math.min(length - 1 - place, horizon - 1);
    sumOverPairs += value * (double) near;
  }

  /**
   * Returns the variance as a multiple of that for independent terms. Overlap cannot lower it, nor
   * raise it more than h times, so the estimate is kept within those limits.
   */
  double inflation() {
    double q = (double) length;
    double most = Math.min(horizon, q);
    if (sum == 0) {
      return 1;
    }
    if (q < (double) LEAST_HORIZONS * horizon) {
      return most;
    }
    double mean = sum / q;
    double pairsApart = (q - horizon) * (q - horizon + 1);
    double near =
        squares + 2 * products - 2 * mean * sumOverPairs + mean * mean * (q * q - pairsApart);
    // Centring on the series' own mean shrinks each sum by the share of all pairs that it takes in.
    double ratio = (near / pairsApart) / ((squares - sum * mean) / (q * (q - 1)));
    return ratio < most ? Math.max(1, ratio) : most;
  }
}
