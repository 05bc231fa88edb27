package io.shortfall.solver.dg;

import io.shortfall.api.Listener;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.mandate.Requirements;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Summary;
import io.shortfall.solver.Sandbox;
import io.shortfall.text.Source;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A normal market with three factors, whose true CVaR has a closed form. */
final class FactorMarket {
  private static final int FACTORS = 3;

  /** CVaR at 0.95 of a standard normal loss. */
  private static final double DEPTH = 2.0627128075074257;

  private final double[] means;
  private final double[] noises;
  private final double[][] loadings;
  private final Sandbox sandbox;

  FactorMarket(int assets, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    means = random.doubles(assets, 0, 0.002).toArray();
    noises = random.doubles(assets, 0.01, 0.03).toArray();
    loadings = new double[FACTORS][assets];
    for (int k = 0; k < FACTORS; k++) {
      double common = k == 0 ? 0.01 : 0;
      Arrays.setAll(loadings[k], asset -> common + 0.005 * random.nextGaussian());
    }
    double[][] rows = new double[count][assets];
    for (double[] row : rows) {
      Arrays.setAll(row, asset -> means[asset] + noises[asset] * random.nextGaussian());
      for (double[] factor : loadings) {
        Vectors.addTo(row, random.nextGaussian(), factor, assets);
      }
    }
    sandbox = new Sandbox(rows, null);
  }

  Sandbox sandbox() {
    return sandbox;
  }

  /** Returns long portfolios under a mandate, against a benchmark if one is given. */
  FeasibleSet under(String mandate, double... benchmark) {
    Summary summary = sandbox.scenarios().summary();
    return FeasibleSet.of(
        summary.assets(),
        summary.means(),
        new Requirements(null, null, null, Source.of("m.yaml", mandate), benchmark),
        Listener.SILENT);
  }

  static String mapping(double[] weights) {
    return IntStream.range(0, weights.length)
        .mapToObj(asset -> "A" + asset + ": " + weights[asset])
        .collect(Collectors.joining(", ", "{", "}"));
  }

  double trueCvar(double[] weights) {
    return Vectors.dot(weights, gradient(weights));
  }

  private double[] gradient(double[] weights) {
    double[] covariances = Vectors.products(Vectors.products(weights, noises), noises);
    for (double[] factor : loadings) {
      Vectors.addTo(covariances, Vectors.dot(factor, weights), factor, factor.length);
    }
    return Vectors.plus(
        Vectors.scaled(covariances, DEPTH / Math.sqrt(Vectors.dot(weights, covariances))),
        -1,
        means);
  }

  /** Returns the least true CVaR that swapping one asset at a time finds, from the first assets. */
  double bestBySwapping(int held) {
    int[] best = IntStream.range(0, held).toArray();
    double least = leastOn(best);
    for (double before = Double.POSITIVE_INFINITY; least < before; ) {
      before = least;
      for (int move = 0; move < held * means.length; move++) {
        int[] swapped = best.clone();
        swapped[move % held] = move / held;
        double cvar = leastOn(swapped);
        if (cvar < least - 1e-12) {
          least = cvar;
          best = swapped;
        }
      }
    }
    return least;
  }

  /** Minimises over long portfolios of some assets, by exponentiated gradients. */
  private double leastOn(int[] held) {
    double[] weights = new double[means.length];
    Arrays.stream(held).forEach(asset -> weights[asset] += 1.0 / held.length);
    for (int step = 0; step < 200; step++) {
      double[] gradient = gradient(weights);
      double cvar = Vectors.dot(weights, gradient);
      Arrays.stream(held)
          .distinct()
          .forEach(asset -> weights[asset] *= Math.exp(-0.5 * gradient[asset] / cvar));
      double total = Vectors.sum(weights);
      Arrays.setAll(weights, asset -> weights[asset] / total);
    }
    return trueCvar(weights);
  }
}
