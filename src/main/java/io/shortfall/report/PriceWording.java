package io.shortfall.report;

import io.shortfall.api.Objective;
import io.shortfall.api.Result;
import io.shortfall.api.RunOption;
import io.shortfall.text.Digits;
import java.util.Objects;
import java.util.Optional;

/** Puts a shadow price into words: what is gained, for what step in which unit. */
record PriceWording(RunComparison comparison, Result result) {
  static final String HOLDINGS = "holdings";

  private static final int DIGITS = 3;
  private static final double POINT = 0.01;

  /** A whole point would be more than most returns, and far beyond where the rate holds. */
  private static final double BASIS_POINT = 0.0001;

  /** A step by which a rule is eased, and the words for it. */
  private record Step(double size, String words) {}

  static String number(double price) {
    return price == 0 ? "0" : Unit.showing(price, DIGITS, false).format(price);
  }

  String of(String rule, double price) {
    if (price == 0) {
      return "Easing it alone gains nothing";
    }
    Objective sought = Objects.requireNonNull(result.objective());
    Step step = step(rule);
    double gain = price * step.size();
    boolean points = sought != Objective.MAX_RATIO && comparison.loss().percent();
    return "The "
        + sought.quantity()
        + (sought.isMaximised() ? " rises by " : " falls by ")
        + Unit.showing(gain, DIGITS, points).format(gain).replace("%", " points")
        + " for each "
        + step.words();
  }

  private Step step(String rule) {
    Step loss =
        comparison.loss().percent() ? new Step(BASIS_POINT, "0.01 points") : new Step(1, "unit");
    Step weight = comparison.weight().percent() ? new Step(POINT, "point") : new Step(1, "unit");
    if (rule.equals(RunOption.MAX_CVAR.key())
        || result.cvarLimits().stream().anyMatch(limit -> limit.name().equals(rule))) {
      return new Step(loss.size(), loss.words() + " added to this limit on CVaR");
    }
    if (rule.equals(RunOption.MIN_RETURN.key())) {
      return new Step(loss.size(), loss.words() + " off the floor on the return");
    }
    return inWeights(rule)
        .map(what -> new Step(weight.size(), weight.words() + " " + what))
        // A result does not tell a group from a linear rule, whose unit only its author knows.
        .orElse(
            new Step(
                weight.size(), Digits.brief(weight.size(), 1) + " by which its limit is eased"));
  }

  private static Optional<String> inWeights(String rule) {
    return Optional.ofNullable(
        switch (rule) {
          case "min-weight" -> "off the least weight";
          case "max-weight" -> "added to the greatest weight";
          case "turnover", "leverage" -> "of further " + rule;
          case HOLDINGS + ".minWeight" -> "off the least size of a holding";
          default ->
              rule.startsWith("bounds.") ? "of weight by which these bounds are eased" : null;
        });
  }
}
