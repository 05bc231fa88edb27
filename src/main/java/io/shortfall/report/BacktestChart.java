package io.shortfall.report;

import io.shortfall.api.Backtest;
import io.shortfall.api.Backtest.Day;
import io.shortfall.report.Chart.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each day's profit and loss against its VaR, with the exceptions marked. */
final class BacktestChart {
  /** A short history keeps to the left, so that three days do not look like a year. */
  private static final int FEWEST_DAYS = 20;

  private static final int LONGEST_DATE = 12;

  private BacktestChart() {}

  static Element of(Backtest backtest, Unit unit, int width) {
    List<Day> days = backtest.daily();
    double least = 0;
    double most = 0;
    for (Day day : days) {
      least = Math.min(least, Math.min(day.pnl(), -day.var()));
      most = Math.max(most, Math.max(day.pnl(), -day.var()));
    }
    boolean wide = width == Chart.WIDE;
    Axis amounts = Axis.around(least, most, wide ? 7 : 5, unit.percent());
    Chart chart =
        new Chart(
            width, wide ? 280 : 210, dates(days, wide ? 8 : 3), "Day", amounts, "Profit and loss");
    List<Point> outcomes = new ArrayList<>();
    List<Point> forecasts = new ArrayList<>();
    for (int i = 0; i < days.size(); i++) {
      Day day = days.get(i);
      outcomes.add(new Point(i, day.pnl()));
      forecasts.add(new Point(i - 0.5, -day.var()));
      forecasts.add(new Point(i + 0.5, -day.var()));
    }
    chart.stems("outcome", outcomes);
    chart.line("forecast", forecasts);
    for (int i = 0; i < days.size(); i++) {
      if (days.get(i).exception()) {
        chart.dot("tail.exception", outcomes.get(i), describe(days.get(i), unit));
      }
    }
    return chart.element();
  }

  static String describe(Day day, Unit unit) {
    return day.date()
        + ", a loss of "
        + unit.legible(-day.pnl())
        + " against "
        + unit.legible(day.var());
  }

  /** Marks the last day, and others at even steps before it. */
  private static Axis dates(List<Day> days, int marks) {
    int span = Math.max(FEWEST_DAYS, days.size());
    Map<Double, String> ticks = new LinkedHashMap<>();
    int step = (span + marks - 1) / marks;
    for (int i = days.size() - 1; i >= 0; i -= step) {
      ticks.put((double) i, Element.shortened(days.get(i).date(), LONGEST_DATE));
    }
    return new Axis(-1, span, ticks);
  }
}
