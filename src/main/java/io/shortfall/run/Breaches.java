package io.shortfall.run;

import io.shortfall.api.Limit;
import io.shortfall.api.Listener;
import io.shortfall.api.Measure;
import io.shortfall.api.Outcome;
import io.shortfall.text.Digits;
import java.util.Comparator;
import java.util.List;

/** Breached limits in words. */
public final class Breaches {
  /**
   * Orders limits by the room that is left, as a fraction of the limit; a breach has less than
   * none.
   */
  public static final Comparator<Limit> LEAST_ROOM_FIRST =
      Comparator.comparingDouble(
          limit ->
              (limit.limit() - limit.value())
                  / Math.max(Math.abs(limit.limit()), Double.MIN_NORMAL));

  private static final int MOST_NAMED = 20;

  private Breaches() {}

  /**
   * Warns of each breach, the furthest above its limit first; of very many, the first. The record
   * does not repeat these warnings, as the result has the limits.
   */
  public static void warn(Outcome outcome, Listener listener) {
    List<Limit> breaches = outcome.breaches().stream().sorted(LEAST_ROOM_FIRST).toList();
    breaches.stream().limit(MOST_NAMED).map(Breaches::describe).forEach(listener::warn);
    if (breaches.size() > MOST_NAMED) {
      listener.warn(
          Digits.count(breaches.size() - MOST_NAMED, "more limit")
              + " breached; limits.csv lists them all");
    }
  }

  /** Shows as many digits as tell the value from its limit. */
  public static String describe(Limit breach) {
    int digits = 6;
    while (digits < 17
        && Digits.amount(breach.value(), digits).equals(Digits.amount(breach.limit(), digits))) {
      digits++;
    }
    return (breach.book() == null ? "the portfolio" : breach.book())
        + " breaches its limit: "
        + (breach.measure() == Measure.VAR ? "VaR" : "CVaR")
        + " at "
        + Digits.brief(breach.beta(), 15)
        + " is "
        + Digits.amount(breach.value(), digits)
        + ", above "
        + Digits.amount(breach.limit(), digits);
  }
}
