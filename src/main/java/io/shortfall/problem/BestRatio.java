package io.shortfall.problem;

import io.shortfall.api.ShortfallException;
import io.shortfall.mandate.FeasibleSet;

/**
 * The most expected return for each unit of CVaR, by Dinkelbach's iteration (1967): price return at
 * the present portfolio's CVaR over its return, until nothing costs less than zero.
 */
public final class BestRatio implements ObjectiveFunction {
  private static final int MOST_PRICES = 80;

  private static final double ROUNDING = 1e-13;

  private final double gap;

  /** A return below this is zero but for rounding. */
  private final double negligible;

  BestRatio(double gap, FeasibleSet allowed) {
    this.gap = gap;
    negligible = negligible(allowed);
  }

  private static double negligible(FeasibleSet allowed) {
    return 1e-11 * allowed.netReturn().typical();
  }

  /** Refuses rules on the weights under which no portfolio gains on average. */
  public static void requireGain(FeasibleSet allowed) {
    if (allowed.highestReturn() <= negligible(allowed)) {
      throw noGain();
    }
  }

  /** Returns the failure to throw where no allowed portfolio gains on average. */
  public static ShortfallException noGain() {
    return ShortfallException.infeasible(
        "--objective max-ratio needs a portfolio that gains on average, and the highest"
            + " expected return that the requirements allow is not above 0. Give other"
            + " --expected-returns, or use --objective min-cvar");
  }

  /** Returns the failure to throw where an allowed portfolio gains at no risk. */
  static ShortfallException unbounded() {
    return ShortfallException.badInput(
        "--objective max-ratio has no best portfolio here: an allowed one gains on average and"
            + " has a CVaR of 0 or less. Use --objective max-return with --max-cvar, or measure"
            + " returns in excess of the riskless rate");
  }

  /**
   * Where a portfolio gains at no risk, returns that one. Where none gains, returns the most
   * return.
   */
  @Override
  public Candidate solve(Tradeoff tradeoff, double priceHint) {
    Candidate best = tradeoff.minimise(priceHint);
    if (best.prices().ofRisk() == 0) {
      return best;
    }
    best = best.expectedReturn() > negligible ? best : tradeoff.mostReturn();
    if (best.expectedReturn() <= negligible) {
      return best;
    }
    double price = 0;
    for (int left = MOST_PRICES; left > 0; left--) {
      if (best.cvar() <= 0) {
        return best.at(tradeoff.minimise(0).prices());
      }
      price = best.cvar() / best.expectedReturn();
      Candidate next = tradeoff.minimise(price);
      if (next.cost(price) >= -ROUNDING * best.cvar() || next.expectedReturn() <= negligible) {
        break;
      }
      best = next;
    }
    // Only a tangent that passes clear above the origin bounds the ratio, so ease the price.
    return best.at(tradeoff.minimise(price * (1 - gap / 8)).prices());
  }

  @Override
  public double value(double cvar, double expectedReturn) {
    return cvar > 0 ? expectedReturn / cvar : 0;
  }

  @Override
  public int sign() {
    return -1;
  }

  @Override
  public boolean admits(double expectedReturn) {
    return expectedReturn > negligible;
  }

  @Override
  public boolean rulesOut(Tangent tangent) {
    return tangent.risk() == 0
        && tangent.price() > 0
        && -tangent.intercept() <= 2 * negligible * tangent.price();
  }

  @Override
  public double bound(Tangent tangent) {
    return tangent.risk() == 1 && tangent.price() > 0 && tangent.intercept() >= -tangent.rounding()
        ? 1 / tangent.price()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double scale(double cvar, double expectedReturn, double meanScenarioReturn) {
    return Math.abs(value(cvar, expectedReturn));
  }

  @Override
  public double sensitivity(double cvar, double expectedReturn, double price) {
    return cvar > 0 ? Math.abs(expectedReturn) / (cvar * cvar) : 0;
  }
}
