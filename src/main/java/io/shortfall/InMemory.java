package io.shortfall;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Books;
import io.shortfall.api.Frontier;
import io.shortfall.api.Listener;
import io.shortfall.api.Options;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.engine.DirectEngine;
import io.shortfall.run.Breaches;
import io.shortfall.run.Inputs;
import io.shortfall.run.Problem;
import io.shortfall.run.Progress;
import io.shortfall.run.Request;
import io.shortfall.scenario.ArrayScenarios;
import io.shortfall.table.series.Series;
import io.shortfall.text.Source;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Scenarios in an array, from {@link Shortfall#of}. It needs no Hadoop, writes no file, and gives
 * the same bits as an archive of the same scenarios. It is immutable, and threads may share it.
 *
 * <p>Paths among the {@link Options} are on the local disk.
 */
public final class InMemory {
  /** Beyond this, sums of squares could overflow. */
  private static final double LARGEST = Series.LARGEST;

  private final List<String> assets;
  private final double[][] returns;
  private final ArrayScenarios scenarios;
  private final Listener listener;

  private InMemory(
      List<String> assets, double[][] returns, ArrayScenarios scenarios, Listener listener) {
    this.assets = assets;
    this.returns = returns;
    this.scenarios = scenarios;
    this.listener = listener;
  }

  static InMemory of(List<String> assets, double[][] returns) {
    if (assets.isEmpty() || returns.length == 0) {
      throw badInput("there must be at least one asset and one scenario");
    }
    Set<String> seen = new HashSet<>();
    for (String asset : assets) {
      if (asset == null || asset.isBlank() || !seen.add(asset)) {
        throw badInput("each asset needs a name of its own, which '" + asset + "' is not");
      }
    }
    List<String> names = List.copyOf(assets);
    double[][] rows = new double[returns.length][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = checkedCopy(returns[row], row, names);
    }
    return new InMemory(names, rows, new ArrayScenarios(names, rows, null), Listener.SILENT);
  }

  private static double[] checkedCopy(double @Nullable [] scenario, int row, List<String> assets) {
    if (scenario == null || scenario.length != assets.size()) {
      throw badInput(
          "returns["
              + row
              + "] must be one scenario: a return for each of "
              + assets.size()
              + " assets");
    }
    for (int asset = 0; asset < scenario.length; asset++) {
      if (!(Math.abs(scenario[asset]) <= LARGEST)) {
        throw badInput(
            "returns["
                + row
                + "] has "
                + scenario[asset]
                + " for "
                + assets.get(asset)
                + ", which is not a usable number");
      }
    }
    return scenario.clone();
  }

  /** Returns these scenarios with a probability for each. They are scaled to add up to 1. */
  public InMemory probabilities(double... probabilities) {
    if (probabilities.length != returns.length) {
      throw badInput(
          "there are "
              + probabilities.length
              + " probabilities for "
              + returns.length
              + " scenarios");
    }
    double most = 0;
    for (int row = 0; row < probabilities.length; row++) {
      if (!(probabilities[row] >= 0 && probabilities[row] <= LARGEST)) {
        throw badInput(
            "probabilities[" + row + "] is " + probabilities[row] + ", not a probability");
      }
      most = Math.max(most, probabilities[row]);
    }
    if (most < 1 / LARGEST) {
      throw badInput("the probabilities are all zero, or nearly so");
    }
    return new InMemory(
        assets, returns, new ArrayScenarios(assets, returns, probabilities.clone()), listener);
  }

  /** Returns a copy that tells {@code listener} of progress and warnings. */
  public InMemory listener(Listener listener) {
    return new InMemory(assets, returns, scenarios, listener);
  }

  /** Measures a portfolio. Weights are used as given, and an asset without one has 0. */
  public Result risk(Map<String, Double> weights, Options options) {
    Inputs inputs = inputs();
    return (Result) solve(Request.risk(weights, options, inputs), inputs);
  }

  /**
   * Measures every book of a tree, given each one's own weights by its full name and then by asset.
   */
  public Books books(Map<String, Map<String, Double>> books, Options options) {
    Inputs inputs = inputs();
    return (Books) solve(Request.books(books, options, inputs), inputs);
  }

  /** Finds the best portfolio that meets the requirements. */
  public Result optimize(Options options) {
    Inputs inputs = inputs();
    return (Result) solve(Request.search(Request.Command.OPTIMIZE, options, inputs), inputs);
  }

  /** Finds the portfolios from least CVaR to most return. */
  public Frontier frontier(Options options) {
    Inputs inputs = inputs();
    return (Frontier) solve(Request.search(Request.Command.FRONTIER, options, inputs), inputs);
  }

  private static Inputs inputs() {
    return new Inputs(path -> Source.of(Path.of(path)));
  }

  private Outcome solve(Request request, Inputs inputs) {
    Problem problem = Problem.pose(request, scenarios, null, inputs, new Progress(listener));
    Outcome outcome = problem.outcome(problem.solve(new DirectEngine(scenarios)));
    Breaches.warn(outcome, listener);
    return outcome;
  }
}
