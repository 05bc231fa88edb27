package io.shortfall.table;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.ExactSum;
import io.shortfall.scenario.ScenarioSink;
import io.shortfall.table.pattern.Numbers;
import io.shortfall.table.series.Observation;
import io.shortfall.table.series.Series;
import io.shortfall.table.series.SeriesColumns;
import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * Makes scenarios from complete rows: simple returns over the horizon, with their probabilities.
 */
final class Returns {
  private static final double LARGEST = Series.LARGEST;

  private static final long MAX_HELD = 8_000_000;

  private final SeriesColumns series;
  private final Window window;
  private final ImportOptions options;
  private final ScenarioSink sink;
  private final boolean prices;
  private final long span;
  private final int step;
  private final ArrayDeque<double[]> recent = new ArrayDeque<>();
  private final double[] scenario;
  private final ExactSum totalMass = new ExactSum();
  private Plausibility plausibility;
  private long rows;
  private long count;
  private String firstLabel = "";
  private String lastLabel = "";

  Returns(SeriesColumns series, Window window, ImportOptions options, ScenarioSink sink) {
    this.series = series;
    this.window = window;
    this.options = options;
    this.sink = sink;
    prices = options.kind() == ImportOptions.Kind.PRICES;
    span = Window.span(options);
    step = Window.step(options);
    scenario = new double[window.columns().length];
    plausibility = new Plausibility(scenario.length);
  }

  void add(Observation row) {
    double[] values = recent.size() == span ? recent.removeFirst() : allocate();
    int[] columns = window.columns();
    double least = prices ? Double.MIN_VALUE : span > 1 ? -1 : -LARGEST;
    for (int asset = 0; asset < columns.length; asset++) {
      values[asset] = row.values()[columns[asset]];
      if (!(values[asset] >= least && values[asset] <= LARGEST)) {
        throw outOfRange(row, asset, values[asset]);
      }
    }
    if (!prices) {
      plausibility.seeReturns(values, row.label());
    } else if (!recent.isEmpty()) {
      plausibility.seePrices(window.assets(), recent.getLast(), values, row.label());
    }
    recent.addLast(values);
    if (++rows >= span && (rows - span) % step == 0) {
      double mass = series.weighted() ? mass(row) : 1;
      sink.add(row.label(), span == 1 ? values : overHorizon(row), mass);
      firstLabel = count++ == 0 ? row.label() : firstLabel;
      lastLabel = row.label();
    }
  }

  /** Forgets what was seen of the rows so far, which another reading tells of. */
  void restartCounts() {
    plausibility = new Plausibility(scenario.length);
  }

  Findings findings(GapCounts gaps) {
    return new Findings(
        window, gaps, plausibility, count, totalMass.value(), firstLabel, lastLabel);
  }

  private double[] allocate() {
    if ((recent.size() + 1L) * (scenario.length + 4) > MAX_HELD) {
      throw ShortfallException.badInput(
          "--horizon "
              + options.horizon()
              + " is too long for "
              + scenario.length
              + " assets. Shorten it, or choose fewer --columns.");
    }
    return new double[scenario.length];
  }

  private double[] overHorizon(Observation row) {
    if (prices) {
      Arrays.setAll(scenario, asset -> recent.getLast()[asset] / recent.getFirst()[asset]);
    } else {
      Arrays.fill(scenario, 1);
      for (double[] returns : recent) {
        Arrays.setAll(scenario, asset -> scenario[asset] * (1 + returns[asset]));
      }
    }
    for (int asset = 0; asset < scenario.length; asset++) {
      scenario[asset] -= 1;
      if (!(scenario[asset] <= LARGEST)) {
        throw outOfRange(row, asset, scenario[asset]);
      }
    }
    return scenario;
  }

  private double mass(Observation row) {
    double mass = row.values()[series.assets().size()];
    if (!(mass >= 0 && mass <= LARGEST)) {
      throw ShortfallException.badInput(
          series.place(row)
              + ": the probability is "
              + (Double.isNaN(mass) ? "missing" : Plausibility.brief(mass))
              + ". Give each scenario one from 0 to 1, or check --probability-column.");
    }
    totalMass.add(mass);
    return mass;
  }

  private ShortfallException outOfRange(Observation row, int asset, double value) {
    String fault;
    if (!(Math.abs(value) <= LARGEST)) {
      fault = "which is too large. Correct it.";
    } else if (prices) {
      String asGap =
          "If it marks a gap, give " + Extremes.asGap(Extremes.written(value), options) + ".";
      String asReturns = "If these are returns, give --kind returns.";
      boolean round = value == Math.rint(value) || Extremes.isNines(value);
      boolean amongPrices = Arrays.stream(row.values()).anyMatch(other -> other > 1);
      // A table of returns has one that is not above 0 within its first rows.
      boolean code = (round && amongPrices) || rows > Numbers.MANY_ROWS;
      fault =
          "but a price must be above 0. "
              + (code ? asGap + " " + asReturns : asReturns + " " + asGap);
    } else {
      fault =
          "but --horizon compounds returns, which cannot be below -1. If they are in percent, give --percent.";
    }
    return ShortfallException.badInput(
        series.place(row)
            + ": "
            + window.assets().get(asset)
            + (row.label().isEmpty() ? "" : " at " + row.label())
            + " is "
            + Plausibility.brief(value)
            + ", "
            + fault);
  }
}
