package io.shortfall.problem;

/**
 * The most expected return under a cap on CVaR. Two candidates either side of the cap close in on
 * it, each new price being the slope of their chord. Beside other limits on CVaR, the cap is just
 * one more of those.
 *
 * @param highest the most return that the other requirements allow
 * @param typical the largest of the assets' expected returns, in absolute value
 */
record MostReturn(ProblemSpec spec, double highest, double typical) implements ObjectiveFunction {
  private static final int MOST_PRICES = 80;
  private static final int MOST_RISES = 16;
  private static final double FIRST_CHANGE = 1.0 / 512;
  private static final double GREATEST_CHANGE = 8;
  private static final double ROUNDING = 1e-13;

  /** Where the cap is out of reach, returns the least CVaR, at price 0. */
  @Override
  public Candidate solve(Tradeoff tradeoff, double priceHint) {
    if (!spec.pricesReturnAgainstCvar()) {
      return tradeoff.mostReturn();
    }
    double cap = spec.maxCvar() - tradeoff.margin();
    Candidate present = tradeoff.minimise(priceHint);
    double change = priceHint > 0 ? FIRST_CHANGE : GREATEST_CHANGE;
    while (present.price() > 0 && present.cvar() > cap) {
      Candidate lower =
          tradeoff.minimise(change < GREATEST_CHANGE ? present.price() / (1 + change) : 0);
      if (lower.cvar() <= cap) {
        return between(tradeoff, lower, present, cap);
      }
      present = lower;
      change *= GREATEST_CHANGE;
    }
    return present.cvar() > cap + tradeoff.slack()
        ? present
        : climb(tradeoff, present, change, cap);
  }

  /** Raises the price until CVaR passes the cap, or the return can rise no more. */
  private Candidate climb(Tradeoff tradeoff, Candidate from, double firstChange, double cap) {
    Candidate low = from;
    double reachable = Math.max(cap, low.cvar());
    // A CVaR of 0 but for rounding is no guide to the first price.
    double size =
        Math.max(Math.max(Math.abs(cap), Math.abs(low.cvar())), tradeoff.leastCvarSize(low));
    double change = firstChange;
    for (int rise = 0; rise < MOST_RISES && !isHighest(low); rise++, change *= GREATEST_CHANGE) {
      double price = low.price() * (1 + Math.min(change, GREATEST_CHANGE));
      Candidate next = tradeoff.minimise(price > 0 ? price : size / typical);
      if (next.cvar() > reachable + ROUNDING * size) {
        return between(tradeoff, low, next, reachable);
      }
      low = next;
    }
    return low;
  }

  private boolean isHighest(Candidate candidate) {
    return typical == 0 || candidate.expectedReturn() >= highest - ROUNDING * typical;
  }

  private static Candidate between(Tradeoff tradeoff, Candidate under, Candidate over, double cap) {
    Candidate low = under;
    Candidate high = over;
    double price = high.price();
    for (int left = MOST_PRICES; left > 0 && high.expectedReturn() > low.expectedReturn(); left--) {
      price = (high.cvar() - low.cvar()) / (high.expectedReturn() - low.expectedReturn());
      Candidate next = tradeoff.minimise(price);
      double size = Math.abs(high.cvar()) + price * Math.abs(high.expectedReturn());
      if (next.cost(price) >= low.cost(price) - ROUNDING * size) {
        break;
      }
      if (next.cvar() > cap) {
        high = next;
      } else {
        low = next;
      }
    }
    double fraction = Math.max(0, (cap - low.cvar()) / (high.cvar() - low.cvar()));
    return low.towards(high, fraction).at(new Prices(high.prices().ofCvars(), price));
  }

  @Override
  public double value(double cvar, double expectedReturn) {
    return expectedReturn;
  }

  @Override
  public int sign() {
    return -1;
  }

  @Override
  public double bound(Tangent tangent) {
    double allowance = tangent.risk() == 0 ? 0 : tangent.risk() * spec.maxCvar();
    return tangent.price() > 0
        ? Math.min(highest, (allowance - tangent.intercept()) / tangent.price())
        : highest;
  }

  @Override
  public double scale(double cvar, double expectedReturn, double meanScenarioReturn) {
    return Math.max(Math.abs(expectedReturn), typical / 100);
  }

  @Override
  public double sensitivity(double cvar, double expectedReturn, double price) {
    return price > 0 ? 1 / price : 0;
  }
}
