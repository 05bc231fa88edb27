package io.shortfall.problem;

import io.shortfall.api.Objective;
import io.shortfall.api.RunOption;
import io.shortfall.mandate.CvarTerm;
import io.shortfall.mandate.FeasibleSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an optimisation seeks, and when it may stop.
 *
 * @param objective what is best
 * @param terms the objective's own CVaR, whose limit is the cap that goes with {@link
 *     Objective#MAX_RETURN}, and then each CVaR that the mandate limits
 * @param gap the relative distance from the bound that counts as optimal
 * @param maxJobs the most jobs to search with, or 0 for the method's own limit
 * @param maxNodes the most nodes of branch and bound on the holdings, likewise
 * @param riskBudgets those of {@link Objective#RISK_PARITY}; null for any other objective
 */
public record ProblemSpec(
    Objective objective,
    List<CvarTerm> terms,
    double gap,
    int maxJobs,
    int maxNodes,
    @Nullable RiskBudgets riskBudgets) {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  public ProblemSpec {
    terms = List.copyOf(terms);
  }

  /** Poses a problem with one CVaR, at the confidence level β, and no benchmark. */
  public ProblemSpec(Objective objective, double beta, double maxCvar, double gap, int maxJobs) {
    this(
        objective,
        List.of(new CvarTerm(RunOption.MAX_CVAR.key(), beta, new double[0], maxCvar)),
        gap,
        maxJobs,
        0,
        null);
  }

  public static ProblemSpec leastCvar(double beta, double gap) {
    return new ProblemSpec(Objective.MIN_CVAR, beta, NO_LIMIT, gap, 0);
  }

  /** Returns the problem of risk parity at this β, with this gap and limit on jobs. */
  public ProblemSpec balancing(RiskBudgets budgets) {
    return new ProblemSpec(Objective.RISK_PARITY, terms, gap, maxJobs, maxNodes, budgets);
  }

  /** Returns this problem with the benchmark and the limits on CVaR of these requirements. */
  public ProblemSpec under(FeasibleSet allowed) {
    CvarTerm own =
        new CvarTerm(terms.get(0).name(), beta(), allowed.netReturn().benchmark(), maxCvar());
    return seeking(objective, own, allowed.cvarLimits());
  }

  public ProblemSpec withMaxNodes(int most) {
    return new ProblemSpec(objective, terms, gap, maxJobs, most, riskBudgets);
  }

  public ProblemSpec withGap(double other) {
    return new ProblemSpec(objective, terms, other, maxJobs, maxNodes, riskBudgets);
  }

  /** Returns the problem of the least of one CVaR, within the limits of some others. */
  public ProblemSpec leastOf(CvarTerm term, List<CvarTerm> limits) {
    return seeking(Objective.MIN_CVAR, term.withMax(NO_LIMIT), limits);
  }

  /** Returns the problem of the most return within the same limits, where a frontier ends. */
  public ProblemSpec boldest() {
    return new ProblemSpec(Objective.MAX_RETURN, terms, gap, maxJobs, maxNodes, null);
  }

  private ProblemSpec seeking(Objective sought, CvarTerm own, List<CvarTerm> limits) {
    return new ProblemSpec(
        sought,
        Stream.concat(Stream.of(own), limits.stream()).toList(),
        gap,
        maxJobs,
        maxNodes,
        sought == Objective.RISK_PARITY ? riskBudgets : null);
  }

  /** Returns the confidence level of the objective's own CVaR. */
  public double beta() {
    return terms.get(0).beta();
  }

  /** Returns the cap on the objective's own CVaR; infinite where there is none. */
  public double maxCvar() {
    return terms.get(0).max();
  }

  /** Tells whether a CVaR other than the objective's own is limited. */
  public boolean hasCvarLimits() {
    return terms.size() > 1;
  }

  /** Returns the indices of the terms that have a limit, the cap included. */
  public int[] limited() {
    return IntStream.range(0, terms.size()).filter(term -> terms.get(term).isLimited()).toArray();
  }

  /**
   * Tells whether the optimum has a price of return in units of the objective's own CVaR. The most
   * return has none unless the cap is its only limit, since the cap may not bind.
   */
  public boolean pricesReturnAgainstCvar() {
    return objective != Objective.MAX_RETURN || (!hasCvarLimits() && terms.get(0).isLimited());
  }

  /** Returns the job limit, given the method's own. */
  public int jobLimit(int otherwise) {
    return maxJobs > 0 ? maxJobs : otherwise;
  }
}
