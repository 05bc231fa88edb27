package io.shortfall.solver.dg;

import io.shortfall.api.Listener;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.mandate.Requirements;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.ArrayScenarios;
import io.shortfall.scenario.Scenarios;
import io.shortfall.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small problem from a seed, with the quirks that break solvers. */
final class RandomProblem {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static final double[] BETAS = {0.5, 0.8, 0.9, 0.95, 0.975, 0.99};

  record Rule(double[] coefficients, double min, double max) {}

  /** A limit on the CVaR of the weights less a benchmark, which may be all zeros. */
  record CvarRule(double beta, double[] benchmark, double max) {}

  final int assets;

  /** Returns of about 1. The product sees them times {@link #scale}. */
  final double[][] rows;

  final double scale;

  final double beta;
  final double budget;
  final double[] holdings;
  final List<Rule> rules = new ArrayList<>();
  final List<CvarRule> cvarLimits = new ArrayList<>();
  double minWeight;
  double maxWeight;
  double[] benchmark = {};
  double[] buy = {};
  double[] sell = {};
  int mostHeld = Integer.MAX_VALUE;
  double leastHeld;
  double minReturn = -NONE;
  double turnover = NONE;
  double leverage = NONE;
  private final SplittableRandom random;
  private double[] masses;

  RandomProblem(long seed, int fewestRows, int mostRows) {
    this(seed, fewestRows, mostRows, 12);
  }

  RandomProblem(long seed, int fewestRows, int mostRows, int mostAssets) {
    random = new SplittableRandom(seed);
    assets = random.nextInt(1, mostAssets + 1);
    rows = new double[random.nextInt(fewestRows, mostRows + 1)][assets];
    scale = Math.pow(10, random.nextInt(-4, 10));
    beta = pick(BETAS);
    budget = pick(1, 1, 1, 2);
    minWeight = pick(0, 0, -0.5, 0.02);
    maxWeight = budget * Math.max(pick(1, 1, 0.6, 0.3), 1.2 / assets);
    holdings = new double[assets];
    Arrays.fill(holdings, budget / assets);
    drawReturns();
    if (random.nextBoolean()) {
      minReturn = Arrays.stream(means()).average().orElseThrow() * budget;
    }
  }

  /** Takes its returns from a market with rare losses. */
  RandomProblem(long seed, RareLosses market, int count) {
    random = new SplittableRandom(seed);
    assets = random.nextInt(2, 13);
    scale = 0.01;
    rows = market.draw(assets, count, seed);
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> row[j] / scale));
    masses = market.probabilities(count);
    beta = market.beta;
    budget = 1;
    minWeight = market.minWeight;
    maxWeight = 1;
    holdings = new double[assets];
    if (random.nextBoolean()) {
      minReturn = Arrays.stream(means()).average().orElseThrow();
    }
  }

  private void drawReturns() {
    boolean ties = random.nextInt(3) == 0;
    double[] means = random.doubles(assets, -0.1, 0.4).toArray();
    for (double[] row : rows) {
      double factor = random.nextGaussian();
      Arrays.setAll(row, j -> means[j] + 0.5 * factor + random.nextGaussian());
      if (ties) {
        Arrays.setAll(row, j -> Math.rint(row[j]));
      }
    }
    if (random.nextInt(3) == 0) {
      int twin = random.nextInt(assets);
      Arrays.stream(rows).forEach(row -> row[twin] = row[0]);
    }
    if (random.nextInt(3) == 0) {
      int constant = random.nextInt(assets);
      double level = pick(0, 0.05, -2);
      Arrays.stream(rows).forEach(row -> row[constant] = level);
    }
  }

  /** Adds probabilities and rules, which may well be in conflict. */
  RandomProblem withMandate() {
    if (random.nextBoolean()) {
      masses = IntStream.range(0, rows.length).mapToDouble(i -> pick(0.1, 1, 1, 3, 20)).toArray();
      double total = Arrays.stream(masses).sum();
      Arrays.setAll(masses, i -> masses[i] / total);
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      boolean group = random.nextBoolean();
      double[] coefficients = new double[assets];
      Arrays.setAll(coefficients, j -> group ? pick(0, 1) : random.nextGaussian());
      coefficients[random.nextInt(assets)] = 1;
      double even = Arrays.stream(coefficients).sum() * budget / assets;
      double min = even + random.nextDouble(-0.4, 0.15);
      rules.add(new Rule(coefficients, min, min + pick(0, 0.2, 0.5, NONE)));
    }
    turnover = pick(NONE, NONE, 0.3, 1);
    leverage = budget * pick(NONE, NONE, 1.3, 2);
    minReturn += random.nextDouble(-0.05, 0.1);
    return this;
  }

  /** Adds some of costs, a benchmark and limits on CVaR. The limits are often out of reach. */
  RandomProblem withTradingRules() {
    if (random.nextBoolean()) {
      buy = IntStream.range(0, assets).mapToDouble(asset -> pick(0, 0.01, 0.05, 0.3)).toArray();
      sell = IntStream.range(0, assets).mapToDouble(asset -> pick(0, 0.01, 0.05, 0.3)).toArray();
    }
    if (random.nextBoolean()) {
      benchmark = somePortfolio();
      minReturn -= Vectors.dot(benchmark, means());
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      double level = pick(BETAS);
      double[] own = random.nextInt(3) == 0 ? somePortfolio() : new double[assets];
      double typical = cvar(somePortfolio(), own, level);
      cvarLimits.add(
          new CvarRule(level, own, typical + random.nextDouble(-0.25, 0.15) * Math.abs(typical)));
    }
    return this;
  }

  /** Limits the number of holdings, their size or both. */
  RandomProblem withHoldings() {
    mostHeld =
        random.nextInt(4) == 0
            ? Integer.MAX_VALUE
            : random.nextInt(Math.min(2, assets), assets + 1) - random.nextInt(4) / 3;
    mostHeld = Math.max(1, mostHeld);
    leastHeld = budget * (mostHeld > assets ? pick(0.1, 0.25) : pick(0, 0, 0.1, 0.25));
    minWeight = Math.min(minWeight, pick(0, 0, 0, 1));
    return this;
  }

  private double[] somePortfolio() {
    double[] weights = random.doubles(assets, 0.1, 1).toArray();
    return Vectors.scaled(weights, budget / Vectors.sum(weights));
  }

  /** Gives the rule of this name so much more room, in the units of the unscaled returns. */
  void loosen(String name, double by) {
    switch (name) {
      case "min-weight" -> minWeight -= by;
      case "max-weight" -> maxWeight += by;
      case "min-return" -> minReturn -= by;
      case "turnover" -> turnover += by;
      case "leverage" -> leverage += by;
      case "holdings.minWeight" -> leastHeld -= by;
      default -> {
        int index = Integer.parseInt(name.replaceAll("[a-z]", ""));
        if (name.startsWith("rule")) {
          Rule rule = rules.get(index);
          rules.set(index, new Rule(rule.coefficients, rule.min - by, rule.max + by));
        } else {
          CvarRule rule = cvarLimits.get(index);
          cvarLimits.set(index, new CvarRule(rule.beta, rule.benchmark, rule.max + by));
        }
      }
    }
  }

  double costs(double[] weights) {
    double costs = 0;
    for (int asset = 0; asset < buy.length; asset++) {
      double trade = weights[asset] - holdings[asset];
      costs += Math.max(buy[asset] * trade, -sell[asset] * trade);
    }
    return costs;
  }

  double expectedReturn(double[] weights) {
    return Vectors.dot(means(), weights) - Vectors.dot(benchmark, means()) - costs(weights);
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  double probability(int row) {
    return masses == null ? 1.0 / rows.length : masses[row];
  }

  double[] means() {
    double[] means = new double[assets];
    for (int i = 0; i < rows.length; i++) {
      for (int asset = 0; asset < assets; asset++) {
        means[asset] += probability(i) * rows[i][asset];
      }
    }
    return means;
  }

  /** Returns the least of F over every scenario's loss as α. */
  double cvar(double[] weights, double[] against, double level) {
    double costs = costs(weights);
    double[] losses =
        Arrays.stream(rows)
            .mapToDouble(row -> costs + Vectors.dot(against, row) - Vectors.dot(weights, row))
            .toArray();
    double least = NONE;
    for (double alpha : losses) {
      double excess = 0;
      for (int i = 0; i < losses.length; i++) {
        excess += probability(i) * Math.max(losses[i] - alpha, 0);
      }
      least = Math.min(least, alpha + excess / (1 - level));
    }
    return least;
  }

  /** Returns the most by which the weights miss a requirement. */
  double breach(double[] weights) {
    double most = Math.abs(Arrays.stream(weights).sum() - budget);
    most = Math.max(most, minReturn - expectedReturn(weights));
    most = Math.max(most, Vectors.nonZero(weights).length - mostHeld);
    for (CvarRule limit : cvarLimits) {
      most =
          Math.max(
              most,
              (cvar(weights, limit.benchmark, limit.beta) - limit.max)
                  / Math.max(1, Math.abs(limit.max)));
    }
    double traded = 0;
    double gross = 0;
    for (int asset = 0; asset < assets; asset++) {
      most = Math.max(most, Math.max(minWeight - weights[asset], weights[asset] - maxWeight));
      most = Math.max(most, weights[asset] == 0 ? 0 : leastHeld - Math.abs(weights[asset]));
      traded += Math.abs(weights[asset] - holdings[asset]);
      gross += Math.abs(weights[asset]);
    }
    for (Rule rule : rules) {
      double value = Vectors.dot(rule.coefficients, weights);
      most = Math.max(most, Math.max(rule.min - value, value - rule.max));
    }
    return Math.max(most, Math.max(traded - turnover, gross - leverage));
  }

  Scenarios scenarios() {
    double[][] scaled = new double[rows.length][];
    Arrays.setAll(scaled, i -> Arrays.stream(rows[i]).map(x -> x * scale).toArray());
    return new ArrayScenarios(names(), scaled, masses);
  }

  /** States the rules as a user would, in files under {@code folder}. */
  FeasibleSet allowed(Scenarios scenarios, Path folder) throws IOException {
    StringBuilder mandate = new StringBuilder(rules.isEmpty() ? "groups: []\n" : "linear:\n");
    for (Rule rule : rules) {
      mandate.append("  - {name: rule" + rules.indexOf(rule) + ", min: " + rule.min);
      mandate.append(rule.max < NONE ? ", max: " + rule.max : "");
      mandate.append(", coefficients: {" + listed(rule.coefficients, ": ", ", ") + "}}\n");
    }
    if (turnover < NONE) {
      Files.writeString(folder.resolve("held.csv"), "asset,weight\n" + listed(holdings, ",", "\n"));
      mandate.append("turnover: {from: held.csv, max: " + turnover + "}\n");
    }
    if (leverage < NONE) {
      mandate.append("leverage: " + leverage + "\n");
    }
    mandate.append(tradingRules());
    Source file = Source.of(Files.writeString(folder.resolve("mandate.yaml"), mandate));
    FeasibleSet allowed =
        FeasibleSet.of(
            names(),
            scenarios.summary().means(),
            new Requirements(minWeight, maxWeight, budget, file, benchmark),
            Listener.SILENT);
    return minReturn > -NONE ? allowed.withReturnFloor(minReturn * scale) : allowed;
  }

  private String tradingRules() {
    StringBuilder text = new StringBuilder(cvarLimits.isEmpty() ? "" : "cvarLimits:\n");
    for (int k = 0; k < cvarLimits.size(); k++) {
      CvarRule limit = cvarLimits.get(k);
      text.append("  - {name: limit" + k + ", beta: " + limit.beta + ", max: " + limit.max * scale);
      text.append(
              Vectors.maxAbs(limit.benchmark) > 0 ? ", benchmark: " + mapping(limit.benchmark) : "")
          .append("}\n");
    }
    if (buy.length > 0) {
      text.append("costs:\n  from: " + mapping(holdings));
      text.append("\n  buy: {assets: " + mapping(Vectors.scaled(buy, scale)) + "}");
      text.append("\n  sell: {assets: " + mapping(Vectors.scaled(sell, scale)) + "}\n");
    }
    if (limitsHoldings()) {
      text.append(
          "holdings: {minWeight: "
              + leastHeld
              + (mostHeld <= assets ? ", max: " + mostHeld : "")
              + "}\n");
    }
    return text.toString();
  }

  boolean limitsHoldings() {
    return mostHeld <= assets || leastHeld > 0;
  }

  private String mapping(double[] values) {
    return "{" + listed(values, ": ", ", ") + "}";
  }

  private String listed(double[] values, String within, String between) {
    return IntStream.range(0, assets)
        .mapToObj(asset -> "A" + asset + within + values[asset])
        .collect(Collectors.joining(between));
  }

  private List<String> names() {
    return IntStream.range(0, assets).mapToObj(asset -> "A" + asset).toList();
  }
}
