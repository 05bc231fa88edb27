package io.shortfall.problem;

/** A model's best portfolios within the limits on CVaR, for any price of return. */
public final class Tradeoff {
  private final SearchSpace space;
  private final Lagrangian withinLimits;
  private final double margin;

  /**
   * Takes the model, and prices that are likely to be near the right ones.
   *
   * @param margin how far inside each limit to stay, where there is room for that
   */
  Tradeoff(SearchSpace space, Lagrangian model, Prices hint, double margin) {
    this.space = space;
    this.margin = margin;
    withinLimits =
        space.spec().hasCvarLimits()
            ? new Decomposition(space, model, hint, margin)::minimise
            : model;
  }

  /**
   * Returns the least of the objective's CVaR less this price times the return. If the limits are
   * out of reach, it is the portfolio that comes nearest, at prices for the limits alone.
   */
  Candidate minimise(double price) {
    return withinLimits.minimise(Prices.of(space.spec(), 1, price));
  }

  /** Returns the most return, likewise. */
  Candidate mostReturn() {
    return withinLimits.minimise(Prices.of(space.spec(), 0, 1));
  }

  double margin() {
    return margin;
  }

  double slack() {
    return space.limitSlack();
  }

  double leastCvarSize(Candidate candidate) {
    return space.leastCvarSize(candidate.weights());
  }
}
