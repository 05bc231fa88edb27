package io.shortfall.model;

import io.shortfall.api.FitOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.scenario.ArrayScenarios;
import io.shortfall.scenario.Block;
import io.shortfall.text.Yaml;
import io.shortfall.text.YamlWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Whole periods of a history, drawn with replacement and compounded over a horizon. With a rule for
 * each asset's volatility it is filtered historical simulation: see {@link VolatilityPath}.
 */
final class Bootstrap implements WrittenModel {
  private final List<String> assets;
  private final double[][] history;
  private final double @Nullable [] probabilities;
  private final int horizon;

  /** One for each asset, or none where the periods are independent. */
  private final List<VolatilityPath> paths = new ArrayList<>();

  /** The sum of the probabilities up to and with each period's. */
  private final double[] cumulative;

  /** Takes a history by period and then by asset; {@code refusal} says where a fault lies. */
  Bootstrap(
      List<String> assets,
      double[][] history,
      double @Nullable [] probabilities,
      int horizon,
      @Nullable List<VolatilityRule> rules,
      Function<String, ShortfallException> refusal) {
    this.assets = assets;
    this.history = history;
    this.probabilities = probabilities;
    this.horizon = horizon;
    cumulative = new double[history.length];
    double sum = 0;
    for (int period = 0; period < history.length; period++) {
      sum += probabilities == null ? 1 : probabilities[period];
      cumulative[period] = sum;
    }
    if (rules != null && horizon > VolatilityPath.LONGEST_HORIZON) {
      throw refusal.apply(
          "a volatility is followed for at most "
              + VolatilityPath.LONGEST_HORIZON
              + " periods, not "
              + horizon
              + "; shorten the horizon, or leave the volatility out");
    }
    checkCompounds(assets, history, horizon, refusal);
    for (int asset = 0; rules != null && asset < assets.size(); asset++) {
      int column = asset;
      double[] returns = Arrays.stream(history).mapToDouble(row -> row[column]).toArray();
      paths.add(new VolatilityPath(rules.get(asset), returns));
    }
  }

  static Bootstrap read(Yaml file) {
    file.allowing(
        "distribution",
        "assets",
        LongPeriods.KEY,
        "horizon",
        "probabilities",
        "volatility",
        "history",
        ModelFile.WARNINGS);
    List<String> assets = Models.assets(file);
    Yaml periods = file.required("history");
    double[][] history =
        periods.items().stream()
            .map(period -> Models.numberForEach(period, assets))
            .toArray(double[][]::new);
    if (history.length == 0) {
      throw periods.error("list at least one period's returns, or let 'fit' write this file");
    }
    return new Bootstrap(
        assets,
        history,
        file.optional("probabilities").map(p -> probabilities(p, history.length)).orElse(null),
        file.optional("horizon").map(h -> h.wholeNumber(1, FitOptions.LONGEST_HORIZON)).orElse(1),
        file.optional("volatility")
            .map(
                list -> Models.oneForEach(list, assets).stream().map(VolatilityRule::read).toList())
            .orElse(null),
        periods::error);
  }

  private static double[] probabilities(Yaml list, int periods) {
    double[] probabilities = list.numbers();
    if (probabilities.length != periods) {
      throw list.error(
          "expected one for each period, " + periods + ", but found " + probabilities.length);
    }
    for (Yaml item : list.items()) {
      if (Models.parameter(item) < 0) {
        throw item.error("a probability cannot be negative");
      }
    }
    if (Arrays.stream(probabilities).allMatch(p -> p < Double.MIN_NORMAL)) {
      throw list.error("at least one must be above 0");
    }
    return probabilities;
  }

  /** Refuses returns that cannot be fractions, if they are to be compounded. */
  static void checkCompounds(
      List<String> assets,
      double[][] history,
      int horizon,
      Function<String, ShortfallException> refusal) {
    for (int asset = 0; horizon > 1 && asset < assets.size(); asset++) {
      for (int period = 0; period < history.length; period++) {
        double value = history[period][asset];
        if (value < -1 || horizon * Math.max(0, StrictMath.log1p(value)) > 300) {
          throw refusal.apply(
              "'"
                  + assets.get(asset)
                  + "' has "
                  + YamlWriter.format(value)
                  + " in period "
                  + (period + 1)
                  + ", which cannot be compounded "
                  + horizon
                  + " times. A horizon needs returns as fractions, not percent or profit and loss.");
        }
      }
    }
  }

  @Override
  public List<String> assets() {
    return assets;
  }

  /** Where the periods are independent, the mean compounds as the returns do. */
  @Override
  public double[] means() {
    if (isFiltered()) {
      double[] chances = new double[history.length];
      double total = cumulative[history.length - 1];
      Arrays.setAll(chances, row -> (probabilities == null ? 1 : probabilities[row]) / total);
      return paths.stream().mapToDouble(path -> path.mean(chances, horizon)).toArray();
    }
    double[] onePeriod = new ArrayScenarios(assets, history, probabilities).summary().means();
    double[] means = onePeriod.clone();
    for (int step = 1; step < horizon; step++) {
      compound(means, onePeriod);
    }
    return means;
  }

  @Override
  public Sampler sampler(long seed) {
    RandomStream random = new RandomStream(seed);
    double[] returns = new double[assets.size()];
    double[] variances = new double[assets.size()];
    return (firstId, size, block) -> {
      for (int row = 0; row < size; row++) {
        random.startScenario(firstId + row);
        if (isFiltered()) {
          drawFiltered(random, returns, variances);
        } else {
          drawIndependent(random, returns);
        }
        for (int asset = 0; asset < returns.length; asset++) {
          block.returns()[asset][row] = returns[asset];
        }
      }
      block.hold(firstId, size, Block.UNLABELLED);
    };
  }

  private boolean isFiltered() {
    return horizon > 1 && !paths.isEmpty();
  }

  private void drawIndependent(RandomStream random, double[] returns) {
    System.arraycopy(drawPeriod(random), 0, returns, 0, returns.length);
    for (int step = 1; step < horizon; step++) {
      compound(returns, drawPeriod(random));
    }
  }

  private void drawFiltered(RandomStream random, double[] returns, double[] variances) {
    Arrays.fill(returns, 0);
    Arrays.setAll(variances, asset -> paths.get(asset).rule().variance());
    for (int step = 0; step < horizon; step++) {
      double[] period = drawPeriod(random);
      for (int asset = 0; asset < returns.length; asset++) {
        VolatilityPath path = paths.get(asset);
        double value = path.realised(period[asset], variances[asset]);
        variances[asset] = path.rule().after(variances[asset], value);
        // Rounding must not take a total loss past -1.
        returns[asset] = Math.max(-1, returns[asset] + (1 + returns[asset]) * value);
      }
    }
  }

  /** Takes the first period whose sum reaches a uniform point: never one of probability 0. */
  private double[] drawPeriod(RandomStream random) {
    int low = 0;
    int high = history.length - 1;
    double point = random.nextUniform() * cumulative[high];
    if (probabilities == null) {
      return history[(int) Math.ceil(point) - 1];
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] < point) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return history[low];
  }

  /** Computes (1 + a)(1 + b) - 1 in a form that keeps the digits of small returns. */
  private static void compound(double[] total, double[] next) {
    for (int asset = 0; asset < total.length; asset++) {
      total[asset] += (1 + total[asset]) * next[asset];
    }
  }

  @Override
  public String distribution() {
    return Models.BOOTSTRAP;
  }

  @Override
  public void writeParameters(YamlWriter out) {
    out.number("horizon", horizon);
    if (probabilities != null) {
      out.numbers("probabilities", probabilities);
    }
    if (!paths.isEmpty()) {
      out.table(
          "volatility",
          VolatilityRule.KEYS,
          paths.stream().map(path -> path.rule().values()).toArray(double[][]::new));
    }
    out.matrix("history", history);
  }
}
