package io.shortfall.model;

import io.shortfall.api.FitOptions;
import io.shortfall.api.FittedModel;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Scales each asset's returns from the volatility of their own day to tomorrow's. */
final class ScaledHistory {
  /** The least volatility under EWMA, and the least that is believed of GARCH, is this part. */
  private static final double FLOOR = 0.1;

  /** Returns with a smaller variance have squares that underflow, and count as still. */
  private static final double LEAST_VARIANCE = 1e-280;

  private static final int FEWEST_FOR_GARCH = 10;
  private static final int ENOUGH_FOR_GARCH = 250;

  private final FitOptions options;
  private final List<String> assets;
  private final List<VolatilityRule> rules = new ArrayList<>();
  private final List<String> floored = new ArrayList<>();
  private final List<String> integrated = new ArrayList<>();
  private final List<String> unsettled = new ArrayList<>();
  private final List<String> vanished = new ArrayList<>();

  private ScaledHistory(List<String> assets, FitOptions options) {
    this.options = options;
    this.assets = assets;
  }

  /** Scales the returns, which are by asset and then by day from the oldest. */
  static ScaledHistory inPlace(
      List<String> assets, double[][] columns, FitOptions options, Caveat.Sink sink) {
    ScaledHistory scaled = new ScaledHistory(assets, options);
    scaled.scaleAll(columns, sink);
    return scaled;
  }

  private void scaleAll(double[][] columns, Caveat.Sink sink) {
    if (isGarch() && columns.length > 0) {
      checkLength(columns[0].length, sink);
    }
    for (int asset = 0; asset < columns.length; asset++) {
      rules.add(scale(assets.get(asset), columns[asset]));
    }
    Caveat.FLOOR.raise(
        sink,
        floored,
        "the EWMA volatility of {} fell under a tenth of its usual level, and was held at that"
            + " floor; look for stale prices");
    Caveat.GARCH_INTEGRATED.raise(
        sink,
        integrated,
        "GARCH has alpha + beta at its limit of 1 for {}: the volatility has no long-run level."
            + " Look for a trend, a break or a bad price in the history");
    Caveat.GARCH_UNSETTLED.raise(
        sink,
        unsettled,
        "GARCH did not converge for {}, and the likeliest parameters found are used; look for"
            + " stale prices, or give --volatility ewma");
    Caveat.GARCH_VANISHED.raise(
        sink,
        vanished,
        "GARCH puts tomorrow's volatility of {} under a tenth of its usual level; look for stale"
            + " prices");
  }

  /** Returns each asset's rule, as it stands after the last day. */
  List<VolatilityRule> rules() {
    return rules;
  }

  Map<String, FittedModel.Volatility> figures() {
    Map<String, FittedModel.Volatility> figures = new LinkedHashMap<>();
    for (int asset = 0; asset < assets.size(); asset++) {
      VolatilityRule rule = rules.get(asset);
      figures.put(
          assets.get(asset),
          isGarch()
              ? new FittedModel.Volatility(
                  rule.next(), rule.mu(), rule.omega(), rule.alpha(), rule.beta())
              : new FittedModel.Volatility(rule.next(), null, null, null, null));
    }
    return figures;
  }

  private boolean isGarch() {
    return options.volatility() == FitOptions.Filter.GARCH;
  }

  private static void checkLength(int days, Caveat.Sink sink) {
    if (days < FEWEST_FOR_GARCH) {
      throw ShortfallException.badInput(
          "--volatility garch needs at least "
              + FEWEST_FOR_GARCH
              + " returns, and has "
              + days
              + "; give a longer history, or --volatility ewma");
    }
    if (days < ENOUGH_FOR_GARCH) {
      sink.warn(
          Caveat.GARCH_SHORT,
          () ->
              days
                  + " returns are too few to tell GARCH's parameters well; give "
                  + ENOUGH_FOR_GARCH
                  + " or more, or --volatility ewma");
    }
  }

  private VolatilityRule scale(String asset, double[] returns) {
    Spread spread = Spread.of(returns);
    double variance = spread.squares() / returns.length;
    if (variance < LEAST_VARIANCE) {
      // A constant return stays as it is, to the bit, in the history and along every path.
      double mean = spread.mean();
      return isGarch()
          ? new VolatilityRule(0, mean, 0, 0, 0, 0)
          : new VolatilityRule(mean * mean, 0, 0, 0, 1, 0);
    }
    if (!isGarch()) {
      double meanSquare = Vectors.dot(returns, returns) / returns.length;
      double floor = FLOOR * Math.sqrt(meanSquare);
      double decay = options.decay();
      return follow(asset, returns, new VolatilityRule(meanSquare, 0, 0, 1 - decay, decay, floor));
    }
    Garch garch = Garch.fit(returns, spread.mean(), variance);
    VolatilityRule rule = follow(asset, returns, garch.rule());
    if (!garch.converged()) {
      unsettled.add(asset);
    }
    if (garch.isIntegrated()) {
      integrated.add(asset);
    }
    if (rule.next() < FLOOR * Math.sqrt(variance)) {
      vanished.add(asset);
    }
    return rule;
  }

  /** Runs a rule through the returns from the first day, and scales them to where it ends. */
  private VolatilityRule follow(String asset, double[] returns, VolatilityRule rule) {
    double[] variances = new double[returns.length];
    double variance = rule.variance();
    double least = variance;
    for (int day = 0; day < returns.length; day++) {
      variances[day] = variance;
      variance = rule.after(variance, returns[day]);
      least = variance < least ? variance : least;
    }
    if (Math.sqrt(least) < rule.floor()) {
      floored.add(asset);
    }
    double next = rule.volatility(variance);
    for (int day = 0; day < returns.length; day++) {
      returns[day] = rule.scaled(returns[day], next / rule.volatility(variances[day]));
    }
    return rule.at(variance);
  }
}
