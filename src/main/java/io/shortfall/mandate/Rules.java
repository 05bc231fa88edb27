package io.shortfall.mandate;

import io.shortfall.api.Listener;
import io.shortfall.api.RunOption;
import io.shortfall.table.cell.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts the options and the mandate together, and says so where one overrules the other. */
final class Rules {
  static final String BUDGET = RunOption.BUDGET.key();
  static final String MIN_RETURN = RunOption.MIN_RETURN.key();

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final List<String> assets;
  private final Listener listener;

  private Rules(List<String> assets, Listener listener) {
    this.assets = assets;
    this.listener = listener;
  }

  /** All that the options and the mandate ask for. */
  record Stated(List<Rule> rules, List<CvarTerm> cvarLimits, AbsoluteSum costs) {}

  /** Returns the sum of the weights, if one of these rules fixes it. */
  static OptionalDouble budget(List<Rule> rules) {
    for (Rule rule : rules) {
      if (rule instanceof Rule.Linear sum && sum.isBudget()) {
        return OptionalDouble.of(sum.max());
      }
    }
    return OptionalDouble.empty();
  }

  static Stated of(List<String> assets, Requirements asked, Listener listener) {
    double budget = RunOption.BUDGET.orDefault(asked.budget());
    Mandate mandate =
        asked.mandate() == null ? null : new Mandate(asked.mandate(), assets, budget, listener);
    IntToDoubleFunction mins = mandate == null ? asset -> Double.NaN : mandate::min;
    IntToDoubleFunction maxes = mandate == null ? asset -> Double.NaN : mandate::max;
    Rules options = new Rules(assets, listener);
    double[] ones = new double[assets.size()];
    Arrays.fill(ones, 1);

    List<Rule> rules = new ArrayList<>();
    rules.add(new Rule.Linear(BUDGET, ones, budget, budget));
    int[] floored = options.covered(RunOption.MIN_WEIGHT.key(), asked.minWeight(), mins, -1);
    double min = RunOption.MIN_WEIGHT.orDefault(asked.minWeight());
    rules.add(new Rule.Bounds(RunOption.MIN_WEIGHT.key(), floored, min, INFINITY));
    int[] capped = options.covered(RunOption.MAX_WEIGHT.key(), asked.maxWeight(), maxes, 1);
    double max = RunOption.MAX_WEIGHT.orDefault(asked.maxWeight());
    rules.add(new Rule.Bounds(RunOption.MAX_WEIGHT.key(), capped, -INFINITY, max));
    if (mandate == null) {
      return new Stated(rules, List.of(), AbsoluteSum.NONE);
    }
    rules.addAll(mandate.rules());
    options.warnOfIdleLeverage(rules, budget);
    return new Stated(rules, mandate.cvarLimits(), mandate.costs());
  }

  /**
   * Returns the assets that a bound on every weight applies to. An option that was given applies to
   * all, and its default only where the mandate is silent.
   *
   * @param outward 1 for an upper bound, -1 for a lower one
   */
  private int[] covered(
      String option, @Nullable Double given, IntToDoubleFunction mandated, int outward) {
    IntStream all = IntStream.range(0, assets.size());
    if (given == null) {
      return all.filter(asset -> Double.isNaN(mandated.applyAsDouble(asset))).toArray();
    }
    List<String> tightened = new ArrayList<>();
    int idle = 0;
    for (int asset = 0; asset < assets.size(); asset++) {
      double beyond = outward * (mandated.applyAsDouble(asset) - given);
      if (beyond > 0) {
        tightened.add(assets.get(asset));
      } else if (beyond < 0) {
        idle++;
      }
    }
    if (!tightened.isEmpty()) {
      listener.note(
          "--"
              + option
              + " is tighter than the mandate, and holds, for "
              + Names.some(tightened)
              + ".");
    } else if (idle == assets.size()) {
      listener.warn("--" + option + " has no effect: the mandate's bounds are tighter.");
    }
    return all.toArray();
  }

  private void warnOfIdleLeverage(List<Rule> rules, double budget) {
    boolean longOnly = Arrays.stream(Box.of(rules, assets.size()).lower()).allMatch(w -> w >= 0);
    for (Rule rule : rules) {
      if (longOnly
          && rule instanceof Rule.Distance limit
          && limit.name().equals("leverage")
          && limit.max() > budget) {
        listener.warn(
            "The limit on leverage has no effect, since no weight may be negative. To allow short"
                + " sales, give a negative --min-weight or lower bound.");
      }
    }
  }
}
