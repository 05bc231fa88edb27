package io.shortfall.table;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.ExactSum;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.named.AssetFile;
import io.shortfall.table.named.FileKind;
import io.shortfall.table.named.FileSettings;
import io.shortfall.text.Source;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Reads a number for each asset, matched by name: weights, expected returns or risk budgets. */
public final class AssetValues {

  /** A smaller share of CVaR is below the narrowest gap, so no proof would say anything of it. */
  private static final double LEAST_BUDGET = 1e-9;

  private AssetValues() {}

  /** Returns the weights as they are given. An asset that the file leaves out has 0. */
  public static double[] weights(Source source, List<String> assets, Listener listener) {
    double[] weights = AssetFile.read(source, FileKind.WEIGHTS, Words.WEIGHT, assets, listener);
    ExactSum total = new ExactSum();
    for (int asset = 0; asset < weights.length; asset++) {
      weights[asset] = Double.isNaN(weights[asset]) ? 0 : weights[asset];
      total.add(weights[asset]);
    }
    double sum = total.value();
    String told =
        source.name()
            + ": the weights add up to "
            + Plausibility.brief(sum)
            + ", and are used as given.";
    if (Math.abs(sum - 100) < 1) {
      listener.warn(
          told
              + " Give "
              + FileSettings.directions(source, FileKind.WEIGHTS).percentOption()
              + " if they are in percent.");
    } else if (Math.abs(sum - 1) > 1e-3) {
      listener.note(told);
    }
    return weights;
  }

  /** Returns the expected returns. The file must have one for every asset. */
  public static double[] expectedReturns(Source source, List<String> assets, Listener listener) {
    double[] returns =
        AssetFile.read(source, FileKind.EXPECTED_RETURNS, Words.RETURN, assets, listener);
    refuseAny(
        returns,
        Double::isNaN,
        assets,
        source.name() + " has no expected return for ",
        ". Add a line for each.");
    return returns;
  }

  /**
   * Returns the risk budgets as they are given. The file must have a positive one for every asset.
   */
  public static double[] riskBudgets(Source source, List<String> assets, Listener listener) {
    double[] budgets =
        AssetFile.read(source, FileKind.RISK_BUDGETS, Words.BUDGET, assets, listener);
    String wayOut =
        ". Give every asset a share above 0, or import the scenarios without it (--columns).";
    refuseAny(budgets, Double::isNaN, assets, source.name() + " has no budget for ", wayOut);
    refuseAny(
        budgets,
        budget -> budget <= 0,
        assets,
        source.name() + " has a budget of 0 or less for ",
        wayOut);
    double sum = ExactSum.of(budgets);
    refuseAny(
        budgets,
        budget -> budget < LEAST_BUDGET * sum,
        assets,
        source.name() + " has a budget of less than 1e-9 of the total for ",
        ". Raise it, or import the scenarios without that asset (--columns).");
    if (Math.abs(sum - 1) > 1e-3) {
      listener.note(
          source.name()
              + ": the budgets add up to "
              + Plausibility.brief(sum)
              + ", and are scaled to add up to 1.");
    }
    return budgets;
  }

  private static void refuseAny(
      double[] values, DoublePredicate isWrong, List<String> assets, String cause, String wayOut) {
    List<String> wrong =
        IntStream.range(0, values.length)
            .filter(a -> isWrong.test(values[a]))
            .mapToObj(assets::get)
            .toList();
    if (!wrong.isEmpty()) {
      throw ShortfallException.badInput(cause + Names.some(wrong) + wayOut);
    }
  }
}
