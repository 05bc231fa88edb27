package io.shortfall.backtest;

import com.google.common.math.BigIntegerMath;
import io.shortfall.api.Backtest;
import io.shortfall.api.Backtest.Day;
import io.shortfall.api.Backtest.Test;
import io.shortfall.api.Backtest.Zone;
import io.shortfall.numeric.ExactSum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/** The tests of one series of forecasts, in which an exception has the chance p = 1 - β. */
final class Statistics {
  private static final BigDecimal LAST_GREEN = new BigDecimal("0.95");
  private static final BigDecimal LAST_YELLOW = new BigDecimal("0.9999");

  private Statistics() {}

  /** Judges one or more days, oldest first. */
  static Backtest judge(@Nullable String book, double beta, List<Day> days) {
    // In decimal, so that 250 days at 0.99 expect 2.5 exceptions and not 2.500000000000002.
    BigDecimal p =
        BigDecimal.ONE.subtract(new BigDecimal(beta, new MathContext(15))).stripTrailingZeros();
    int count = days.size();
    int exceptions = exceptions(days);
    double expected = p.multiply(BigDecimal.valueOf(count)).doubleValue();
    int calm = count - exceptions;
    double kupiec =
        ratio(
            bestFit(calm, exceptions),
            calm * StrictMath.log(beta) + exceptions * StrictMath.log(p.doubleValue()));
    double independence = independence(days);
    double both = kupiec + independence;
    List<Day> recent = days.subList(Math.max(0, count - Backtest.ZONE_DAYS), count);
    return new Backtest(
        book,
        beta,
        exceptions,
        expected,
        zone(recent.size(), exceptions(recent), p),
        z2(days, expected),
        chiSquaredOne(kupiec),
        chiSquaredOne(independence),
        new Test(both, StrictMath.exp(-both / 2)),
        days);
  }

  private static int exceptions(List<Day> days) {
    return (int) days.stream().filter(Day::exception).count();
  }

  /** Compares a Markov chain of exceptions with independent ones. */
  private static double independence(List<Day> days) {
    int[][] pairs = new int[2][2];
    for (int day = 1; day < days.size(); day++) {
      pairs[days.get(day - 1).exception() ? 1 : 0][days.get(day).exception() ? 1 : 0]++;
    }
    return ratio(
        bestFit(pairs[0][0], pairs[0][1]) + bestFit(pairs[1][0], pairs[1][1]),
        bestFit(pairs[0][0] + pairs[1][0], pairs[0][1] + pairs[1][1]));
  }

  /** Returns the greatest log-likelihood of a failures and b successes, with 0·ln 0 = 0. */
  private static double bestFit(int a, int b) {
    double all = (double) a + b;
    return a == 0 || b == 0 ? 0 : a * StrictMath.log(a / all) + b * StrictMath.log(b / all);
  }

  /** Returns a likelihood ratio's statistic, which only rounding could make negative. */
  private static double ratio(double free, double restricted) {
    return Math.max(0, 2 * (free - restricted));
  }

  private static Test chiSquaredOne(double statistic) {
    return new Test(statistic, Erf.erfc(StrictMath.sqrt(statistic / 2)));
  }

  /** Sums the binomial law in exact decimals, since a short series can land on a boundary. */
  private static Zone zone(int days, int exceptions, BigDecimal p) {
    if (exceptions == 0) {
      // The bare rule would make a faultless model yellow for its first five days at 0.99.
      return Zone.GREEN;
    }
    BigDecimal beta = BigDecimal.ONE.subtract(p);
    BigDecimal atMost = BigDecimal.ZERO;
    for (int k = 0; k <= exceptions; k++) {
      BigDecimal ways = new BigDecimal(BigIntegerMath.binomial(days, k));
      atMost = atMost.add(ways.multiply(p.pow(k)).multiply(beta.pow(days - k)));
      if (atMost.compareTo(LAST_YELLOW) > 0) {
        return Zone.RED;
      }
    }
    return atMost.compareTo(LAST_GREEN) > 0 ? Zone.YELLOW : Zone.GREEN;
  }

  /** Returns null unless every day has a CVaR, and that of each exception is above 0. */
  private static @Nullable Double z2(List<Day> days, double expected) {
    ExactSum ratios = new ExactSum();
    for (Day day : days) {
      Double cvar = day.cvar();
      if (cvar == null) {
        return null;
      }
      if (day.exception()) {
        double ratio = -day.pnl() / cvar;
        if (cvar <= 0 || !Double.isFinite(ratio)) {
          return null;
        }
        ratios.add(ratio);
      }
    }
    return 1 - ratios.value() / expected;
  }
}
