package io.shortfall.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One book's forecasts of VaR at one confidence level, held against what happened. Later releases
 * may add components.
 *
 * @param book the book's full name; null for a portfolio that has none
 * @param beta the confidence level
 * @param exceptions the days whose loss was above VaR
 * @param expected how many of those a right model has, on average
 * @param zone Basel's traffic light, over the last 250 days or all if fewer
 * @param z2 Acerbi and Székely's Z₂; null without forecasts of CVaR
 * @param kupiec the test of the number of exceptions
 * @param independence Christoffersen's test that they do not cluster
 * @param conditionalCoverage the two together
 * @param daily each day, oldest first
 */
public record Backtest(
    @Nullable String book,
    double beta,
    int exceptions,
    double expected,
    Zone zone,
    @Nullable Double z2,
    Test kupiec,
    Test independence,
    Test conditionalCoverage,
    List<Day> daily) {
  /** The traffic light looks at so many of the newest days. */
  public static final int ZONE_DAYS = 250;

  /** The colours of the traffic light. */
  public enum Zone {
    GREEN,
    YELLOW,
    RED;

    /** Returns the word in {@code result.json}. */
    @Override
    public String toString() {
      return Choices.word(this);
    }
  }

  /** A likelihood ratio, and the chance that a right model gives one at least as large. */
  public record Test(double statistic, double pValue) {}

  /**
   * One day's forecast and outcome.
   *
   * @param date the day of the outcome, or its label where the history has no dates
   * @param pnl the outcome; a gain is positive
   * @param var the forecast; a loss is positive
   * @param cvar likewise, if there is one
   */
  public record Day(String date, double pnl, double var, @Nullable Double cvar) {
    /** Tells whether the loss was strictly above VaR. */
    public boolean exception() {
      return -pnl > var;
    }
  }

  public Backtest {
    daily = List.copyOf(daily);
  }

  public int days() {
    return daily.size();
  }

  /** Returns how many days the traffic light looks at. */
  public int zoneDays() {
    return Math.min(days(), ZONE_DAYS);
  }

  /** Returns the exceptions on those days. */
  public int zoneExceptions() {
    return (int) daily.stream().skip(days() - zoneDays()).filter(Day::exception).count();
  }

  /**
   * Returns the Z₂ below which CVaR is rejected at the 5% level, where that is known: -0.70 for 240
   * to 260 days at 0.975. Elsewhere it is null, since the limit moves with both.
   */
  public @Nullable Double z2Limit() {
    return z2 != null && beta == 0.975 && Math.abs(days() - 250) <= 10 ? -0.7 : null;
  }
}
