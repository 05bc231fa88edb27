package io.shortfall.problem;

/** The least CVaR: return has no price. */
record LeastCvar() implements ObjectiveFunction {
  @Override
  public Candidate solve(Tradeoff tradeoff, double priceHint) {
    return tradeoff.minimise(0);
  }

  @Override
  public double value(double cvar, double expectedReturn) {
    return cvar;
  }

  @Override
  public int sign() {
    return 1;
  }

  @Override
  public double bound(Tangent tangent) {
    return tangent.price() == 0 && tangent.risk() == 1
        ? tangent.intercept()
        : Double.NEGATIVE_INFINITY;
  }

  /** CVaR plus the mean return is the tail's depth, which stays positive where CVaR crosses 0. */
  @Override
  public double scale(double cvar, double expectedReturn, double meanScenarioReturn) {
    return Math.max(Math.abs(cvar), cvar + meanScenarioReturn);
  }

  @Override
  public double sensitivity(double cvar, double expectedReturn, double price) {
    return 1;
  }
}
