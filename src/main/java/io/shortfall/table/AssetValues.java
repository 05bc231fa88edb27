package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.ExactSum;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Notation;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Reads a number for each asset, matched by name: weights, expected returns or risk budgets. */
public final class AssetValues {
  private static final int MAX_ROWS = 100_000;

  /** A smaller share of CVaR is below the narrowest gap, so no proof would say anything of it. */
  private static final double LEAST_BUDGET = 1e-9;

  private AssetValues() {}

  /** Returns the weights as they are given. An asset that the file leaves out has 0. */
  public static double[] weights(Source source, List<String> assets, Listener listener) {
    double[] weights = read(source, assets, Words.WEIGHT, "weight", listener);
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
      listener.warn(told + " If they are in percent, write a % after each or in their heading.");
    } else if (Math.abs(sum - 1) > 1e-3) {
      listener.note(told);
    }
    return weights;
  }

  /** Returns the expected returns. The file must have one for every asset. */
  public static double[] expectedReturns(Source source, List<String> assets, Listener listener) {
    double[] returns = read(source, assets, Words.RETURN, "return", listener);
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
    double[] budgets = read(source, assets, Words.BUDGET, "budget", listener);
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

  /** Returns NaN for each asset that the file leaves out. */
  private static double[] read(
      Source source, List<String> assets, Words heading, String noun, Listener listener) {
    try (Input input = Input.of(source)) {
      if (input.isNpy()) {
        throw ShortfallException.badInput(
            source.name()
                + " has no names to match the assets by. Save it as CSV, with the columns asset,"
                + noun
                + ".");
      }
      Grid grid = input.grid(ImportOptions.of(ImportOptions.Kind.RETURNS), listener);
      List<Row> rows = grid.head(MAX_ROWS + 1, 4L * Row.MAX_LENGTH);
      if (rows.size() > MAX_ROWS
          || rows.stream().mapToLong(r -> r.length() + 4L * r.size()).sum()
              >= 4L * Row.MAX_LENGTH) {
        throw ShortfallException.badInput(
            source.name()
                + " is too large for a list of "
                + noun
                + "s. Give a file with one line an asset.");
      }
      AssetList list = new AssetList(source.name(), grid, rows, assets, heading, noun);
      return values(list.entries(listener), assets, grid, noun, list.inPercent());
    } catch (IOException e) {
      throw Input.failure(source, e);
    }
  }

  private static double[] values(
      List<AssetList.Entry> entries,
      List<String> assets,
      Grid grid,
      String noun,
      boolean inPercent) {
    Decimal decimal = checkNumbers(entries, grid, noun);
    Names names = new Names(assets);
    double[] values = new double[assets.size()];
    Arrays.fill(values, Double.NaN);
    String[] places = new String[assets.size()];
    Numeral numeral = new Numeral();
    for (AssetList.Entry entry : entries) {
      int asset = names.find(entry.name());
      if (asset < 0) {
        throw ShortfallException.badInput(
            entry.place() + ": " + Names.unknownAsset(entry.name(), assets));
      }
      if (places[asset] != null) {
        throw ShortfallException.badInput(
            entry.place()
                + ": "
                + entry.name()
                + " appears twice, first at "
                + places[asset]
                + ". Give it one "
                + noun
                + ".");
      }
      places[asset] = entry.place();
      numeral.read(entry.value(), 0);
      values[asset] = numeral.value(decimal, inPercent);
      if (Math.abs(values[asset]) > Numeral.LARGEST) {
        throw ShortfallException.badInput(
            "%s: the %s of %s is too large; the limit is 1e30. Correct it."
                .formatted(entry.place(), noun, Names.quote(entry.name())));
      }
    }
    return values;
  }

  private static Decimal checkNumbers(List<AssetList.Entry> entries, Grid grid, String noun) {
    String[] place = {""};
    Notation notation = new Notation(1, cell -> place[0]);
    Numeral numeral = new Numeral();
    for (AssetList.Entry entry : entries) {
      place[0] = entry.place();
      Row value = entry.value();
      value.requireCalculated(
          0, cell -> entry.place() + ", the " + noun + " of " + Names.quote(entry.name()));
      if (numeral.read(value, 0) != Numeral.Kind.NUMBER || !Double.isFinite(numeral.estimate())) {
        throw ShortfallException.badInput(
            entry.place()
                + ": the "
                + noun
                + " of "
                + Names.quote(entry.name())
                + " is "
                + (value.isEmpty(0)
                    ? "missing"
                    : Names.quote(value.text(0)) + ", which is not a number")
                + ". Write a number there.");
      }
      notation.see(numeral, value, 0);
    }
    return notation.decide(
        null,
        grid.separator() == ';',
        "Write it with a fourth decimal, or with no thousands mark.");
  }
}
