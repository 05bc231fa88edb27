package io.shortfall.model;

import io.shortfall.text.Yaml;
import java.util.List;

/**
 * How one asset's volatility moves, and where it stands. After a return r the variance v becomes ω
 * + α(r - μ)² + βv, and the volatility is √v or the floor, whichever is larger. That is GARCH(1,1)
 * with no floor, and EWMA with μ = ω = 0, α = 1 - λ and β = λ.
 *
 * @param variance that of the coming period
 */
record VolatilityRule(
    double variance, double mu, double omega, double alpha, double beta, double floor) {
  /** The keys in a model file, in the order of {@link #values}. */
  static final List<String> KEYS = List.of("variance", "mu", "omega", "alpha", "beta", "floor");

  static VolatilityRule read(Yaml entry) {
    entry.allowing(KEYS.toArray(new String[0]));
    VolatilityRule rule =
        new VolatilityRule(
            notNegative(entry.required("variance")),
            entry.optional("mu").map(Models::parameter).orElse(0.0),
            entry.optional("omega").map(VolatilityRule::notNegative).orElse(0.0),
            notNegative(entry.required("alpha")),
            notNegative(entry.required("beta")),
            entry.optional("floor").map(VolatilityRule::notNegative).orElse(0.0));
    if (rule.alpha + rule.beta > 1 + 1e-12) {
      throw entry.error("alpha + beta must be at most 1, or the variance grows without end");
    }
    return rule;
  }

  private static double notNegative(Yaml value) {
    double number = Models.parameter(value);
    if (number < 0) {
      throw value.error("cannot be negative");
    }
    return number;
  }

  double[] values() {
    return new double[] {variance, mu, omega, alpha, beta, floor};
  }

  /** Returns the coming period's volatility. */
  double next() {
    return volatility(variance);
  }

  double volatility(double ofVariance) {
    return Math.max(Math.sqrt(ofVariance), floor);
  }

  /** Returns the variance that follows a period with this variance and this return. */
  double after(double lastVariance, double lastReturn) {
    double deviation = lastReturn - mu;
    return omega + alpha * deviation * deviation + beta * lastVariance;
  }

  /** Returns a return with its deviation from μ multiplied by {@code ratio}. */
  double scaled(double value, double ratio) {
    return ratio == 1 ? value : mu + (value - mu) * ratio;
  }

  VolatilityRule at(double newVariance) {
    return new VolatilityRule(newVariance, mu, omega, alpha, beta, floor);
  }
}
