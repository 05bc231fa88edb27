package io.shortfall.model;

import io.shortfall.numeric.Vectors;
import io.shortfall.text.Digits;
import io.shortfall.text.YamlWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Gamma;

/**
 * Finds the likeliest degrees of freedom ν of a Student t, from a history's {@link
 * HeldOutDistances}.
 *
 * <p>In m dimensions a squared distance is s·χ²(m)/χ²(ν), whose mean is sm/(ν - 2). The scale s is
 * fitted with ν, since one wild day can double the distances' mean. But the fitted mean may not
 * exceed theirs: the model keeps the history's covariance, and would then be too narrow.
 *
 * <p>The distances are gathered in bins under 2% wide, so one pass serves the whole search and
 * memory does not grow. The searches are in 1/ν, where the likelihood is nearly a parabola.
 */
final class TailFit {
  private static final double FEWEST = 2.1;
  private static final double MOST = 200;

  /** Dropping these bits of a double leaves its exponent and six more. */
  private static final int BIN_SHIFT = 46;

  /** Half the 95% point of χ²(1): the fall in the log-likelihood at an interval's ends. */
  private static final double INTERVAL_DROP = 1.92;

  /** An interval that is wider in 1/ν than that from 4 to 10 leaves the deep tail unknown. */
  private static final double VAGUE = 0.15;

  /** With fewer, a wild day is so much of each variance that the interval cannot be trusted. */
  private static final int FEWEST_SCENARIOS = 40;

  /**
   * In so many dimensions, a t has hardly a distance under this part of the median. Such days are
   * holidays whose prices were carried forward, and would pass for heavy tails.
   */
  private static final int IDLE_DIMENSIONS = 10;

  private static final double IDLE = 0.04;

  private static final class Bin {
    double probability;
    double moment;
  }

  private final double dimension;
  private final double scenarios;
  private final double[] distances;
  private final double[] probabilities;
  private final double meanDistance;

  private TailFit(List<Bin> bins, double dimension, double scenarios) {
    this.dimension = dimension;
    distances = bins.stream().mapToDouble(bin -> bin.moment / bin.probability).toArray();
    double[] masses = bins.stream().mapToDouble(bin -> bin.probability).toArray();
    double total = Vectors.sum(masses);
    probabilities = Vectors.scaled(masses, 1 / total);
    meanDistance = Vectors.dot(probabilities, distances);
    this.scenarios = scenarios * total;
  }

  /** Returns the estimate to two decimals. */
  static double degreesOfFreedom(Moments moments, Caveat.Sink sink) {
    Map<Long, Bin> bins = new TreeMap<>();
    double dimension =
        new HeldOutDistances(
                moments,
                (distance, probability) -> {
                  long key = Double.doubleToLongBits(distance) >>> BIN_SHIFT;
                  Bin bin = bins.computeIfAbsent(key, unused -> new Bin());
                  bin.probability += probability;
                  bin.moment += probability * distance;
                })
            .dimension();
    if (dimension == 0) {
      sink.warn(
          Caveat.VAGUE_TAILS,
          () ->
              "the history is too short or too still to tell the degrees of freedom, so they are"
                  + " put at their limit of 200; give a longer one");
      return MOST;
    }
    List<Bin> all = List.copyOf(bins.values());
    List<Bin> used = dimension < IDLE_DIMENSIONS ? all : withoutIdleDays(all, sink);
    return new TailFit(used, dimension, 1 / moments.concentration()).estimate(sink);
  }

  private static List<Bin> withoutIdleDays(List<Bin> bins, Caveat.Sink sink) {
    int middle = 0;
    for (double below = bins.get(0).probability; below < 0.5; ) {
      below += bins.get(++middle).probability;
    }
    double least = IDLE * bins.get(middle).moment / bins.get(middle).probability;
    int first = 0;
    double idle = 0;
    while (bins.get(first).moment < least * bins.get(first).probability) {
      idle += bins.get(first++).probability;
    }
    if (first > 0) {
      String share = Digits.brief(100 * idle, 2);
      sink.note(
          () ->
              "hardly any asset moved in "
                  + share
                  + "% of the history, as on holidays; the degrees of freedom come from the rest");
    }
    return bins.subList(first, bins.size());
  }

  private double estimate(Caveat.Sink sink) {
    double best =
        new BrentOptimizer(1e-9, 1e-8)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(inverse -> logLikelihood(inverse, true)),
                GoalType.MAXIMIZE,
                new SearchInterval(1 / MOST, 1 / FEWEST))
            .getPoint();
    // The interval leaves the scale free, since the distances' mean is itself uncertain.
    double level = logLikelihood(best, false) - INTERVAL_DROP;
    double heaviest = crossing(best, 1 / FEWEST, level);
    double lightest = crossing(best, 1 / MOST, level);
    double estimate = Math.rint(100 / best) / 100;
    String interval = Digits.brief(1 / heaviest, 2) + " to " + Digits.brief(1 / lightest, 2);
    sink.note(
        () ->
            "degrees of freedom: "
                + YamlWriter.format(estimate)
                + " (about 95%: "
                + interval
                + ")");
    if (estimate == MOST) {
      sink.warn(
          Caveat.LIGHT_TAILS,
          () ->
              "the history shows no heavier tails than the normal's, or is too short to; the"
                  + " degrees of freedom are at their limit of 200");
    } else if (estimate < 2.5) {
      sink.warn(
          Caveat.HEAVY_TAILS,
          () ->
              "the tails are so heavy that the covariance is unreliable; look for bad prices, or"
                  + " fit a bootstrap");
    }
    if (heaviest - lightest > VAGUE || scenarios < FEWEST_SCENARIOS) {
      sink.warn(
          Caveat.VAGUE_TAILS,
          () ->
              "the history cannot tell the degrees of freedom well: they may be anywhere from "
                  + interval
                  + ", and the deep tail depends on them. Give a longer history");
    }
    return estimate;
  }

  /** Returns the 1/ν on the way to a limit where the log-likelihood has fallen to a level. */
  private double crossing(double best, double limit, double level) {
    if (logLikelihood(limit, false) >= level) {
      return limit;
    }
    double inside = best;
    double outside = limit;
    while (Math.abs(outside - inside) > 0.004 * inside) {
      double middle = (inside + outside) / 2;
      if (logLikelihood(middle, false) >= level) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return (inside + outside) / 2;
  }

  /** Leaves out the terms that do not depend on ν. Gamma is pure Java: the same on every JDK. */
  private double logLikelihood(double inverseNu, boolean bounded) {
    double nu = 1 / inverseNu;
    // Unbounded, the search starts from a u that Jensen's inequality puts below the likeliest.
    double inverseScale = inverseScale(nu, dimension / (bounded ? nu - 2 : nu) / meanDistance);
    double spread = 0;
    for (int bin = 0; bin < distances.length; bin++) {
      spread += probabilities[bin] * StrictMath.log1p(distances[bin] * inverseScale);
    }
    double half = (nu + dimension) / 2;
    return scenarios
        * (Gamma.logGamma(half)
            - Gamma.logGamma(nu / 2)
            + dimension * StrictMath.log(inverseScale) / 2
            - half * spread);
  }

  /**
   * Returns the likeliest u = 1/s from {@code least} up. Unbounded, it makes the mean of ud/(1 +
   * ud) over the distances d equal m/(ν + m). That mean is concave, so Newton's steps rise to it.
   */
  private double inverseScale(double nu, double least) {
    double u = least;
    for (int count = 0; count < 100; count++) {
      double shortage = dimension / (nu + dimension);
      double slope = 0;
      for (int bin = 0; bin < distances.length; bin++) {
        double damping = 1 / (1 + u * distances[bin]);
        double term = probabilities[bin] * distances[bin] * damping;
        shortage -= u * term;
        slope += term * damping;
      }
      if (!(shortage > 1e-7 * u * slope)) {
        break;
      }
      u += Math.min(shortage / slope, 4 * u);
    }
    return u;
  }
}
