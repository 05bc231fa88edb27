package io.shortfall.evaluation;

import io.shortfall.numeric.ExactProducts;
import io.shortfall.scenario.Summary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Σp², Σp²L and Σp²L² over a set of scenarios with masses p and losses L, from which sampling
 * errors follow. The sums are taken before VaR is known, and nearly cancel once it is taken from L,
 * if the losses are large beside their spread. So their products are exact too.
 */
public final class SecondMoments {
  private static final MathContext PRECISION = MathContext.DECIMAL128;

  private final ExactProducts squaredMass = new ExactProducts();
  private final ExactProducts first = new ExactProducts();
  private final ExactProducts second = new ExactProducts();

  /** Adds copies of a scenario, or takes them out if their number is negative. */
  public void add(double mass, double loss, long copies) {
    double weighted = mass * loss;
    squaredMass.add(mass, mass, copies);
    first.add(mass, weighted, copies);
    second.add(weighted, weighted, copies);
  }

  /** Adds the rows that {@code rows} lists at [from, to). */
  void add(double[] masses, double[] losses, int[] rows, int from, int to) {
    long ofMassOne = 0;
    for (int k = from; k < to; k++) {
      double mass = masses[rows[k]];
      double weighted = mass * losses[rows[k]];
      if (mass == 1) {
        ofMassOne++;
      } else {
        squaredMass.add(mass, mass);
      }
      first.add(mass, weighted);
      second.add(weighted, weighted);
    }
    squaredMass.add(1, 1, ofMassOne);
  }

  void add(SecondMoments other) {
    squaredMass.add(other.squaredMass);
    first.add(other.first);
    second.add(other.second);
  }

  /**
   * Returns CVaR's standard error for independent draws, if these are the scenarios beyond VaR.
   *
   * <p>With e = max(L - VaR, 0), CVaR's variance is Σ p²(e - mean e)² over the tail's mass squared.
   * That is the usual var(e) / (q(1 - β)²) for equal masses, and right for importance weights too.
   *
   * @param excess Σ p·e
   */
  public double standardError(double var, BigDecimal excess, Summary summary, Tail tail) {
    BigDecimal mean = excess.divide(new BigDecimal(summary.mass()), PRECISION);
    BigDecimal centre = new BigDecimal(var).add(mean);
    BigDecimal own = squaredMass.exact();
    BigDecimal beyond =
        second
            .exact()
            .subtract(centre.multiply(first.exact()).multiply(BigDecimal.valueOf(2)))
            .add(centre.pow(2).multiply(own));
    BigDecimal others = ofAll(summary).subtract(own).max(BigDecimal.ZERO).multiply(mean.pow(2));
    BigDecimal tailSquared = new BigDecimal(tail.mass()).pow(2);
    return beyond.add(others).divide(tailSquared, PRECISION).sqrt(PRECISION).doubleValue();
  }

  /** Returns Σ (p / unit)². */
  double squaredMass(double unit) {
    return inUnits(squaredMass.exact(), unit);
  }

  /** Returns Σ (p / unit)² over all scenarios. */
  static double squaredMass(Summary summary, double unit) {
    return inUnits(ofAll(summary), unit);
  }

  private static double inUnits(BigDecimal squares, double unit) {
    return squares.divide(new BigDecimal(unit).pow(2), PRECISION).doubleValue();
  }

  /** Where the summary's squares have underflowed, it takes the least that they can add up to. */
  private static BigDecimal ofAll(Summary summary) {
    return summary.squaredMass() >= Double.MIN_NORMAL
        ? new BigDecimal(summary.squaredMass())
        : new BigDecimal(summary.mass())
            .pow(2)
            .divide(BigDecimal.valueOf(summary.count()), PRECISION);
  }

  public void write(DataOutput out) throws IOException {
    squaredMass.write(out);
    first.write(out);
    second.write(out);
  }

  public void merge(DataInput in) throws IOException {
    squaredMass.merge(in);
    first.merge(in);
    second.merge(in);
  }
}
