package io.shortfall.solver;

import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.job.JobRunner;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.problem.ObjectiveFunction;
import io.shortfall.problem.Prices;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.problem.SearchSpace;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a stored run's problem again, and compares the optima. Each solution places the true
 * optimum between its own value and its bound, so the two agree if those intervals meet.
 */
public final class SecondSolution {
  private static final int DIGITS = 10;
  private static final double ROUNDING_OF_RATIO = 1e-9;

  private final SolverContext context;
  private final ProblemSpec spec;
  private final SearchSpace space;
  private final ObjectiveFunction objective;

  private SecondSolution(SolverContext context, FeasibleSet allowed, ProblemSpec spec) {
    this.context = context;
    this.spec = spec;
    space = new SearchSpace(allowed, context.scenarios().summary(), spec);
    objective = space.objective();
  }

  /** Returns each contradiction. A frontier is solved at its stored floors on the return. */
  public static List<String> faults(
      SolverContext context, List<Solution> stored, FeasibleSet allowed, ProblemSpec spec) {
    List<Solution> again;
    try {
      again =
          stored.size() == 1
              ? List.of(Portfolios.optimize(context, allowed, spec))
              : Portfolios.optimizeEach(
                  new JobRunner(context),
                  stored.stream().map(point -> point.requirements(allowed)).toList(),
                  spec);
    } catch (ShortfallException e) {
      if (e.kind() != ShortfallException.Kind.STOPPED) {
        throw e;
      }
      context
          .listener()
          .warn("within the run's --max-jobs this release found no portfolio to compare");
      return List.of();
    }
    if (spec.riskBudgets() != null) {
      return compareParity(spec.riskBudgets(), stored.get(0), again.get(0));
    }
    SecondSolution second = new SecondSolution(context, allowed, spec);
    List<String> faults = new ArrayList<>();
    for (int point = 0; point < stored.size(); point++) {
      String where = stored.size() > 1 ? "point " + (point + 1) + ": " : "";
      second.compare(stored.get(point), again.get(point), where).ifPresent(faults::add);
    }
    return faults;
  }

  /** Neither portfolio's ratio may exceed the other's by more than its own gap, if it has one. */
  private static List<String> compareParity(RiskBudgets budgets, Solution stored, Solution again) {
    double excess =
        budgets.logRatio(stored.weights(), stored.risk().get(0).cvar())
            - budgets.logRatio(again.weights(), again.risk().get(0).cvar());
    Bounds ofWorse = (excess > 0 ? stored : again).bounds();
    Double gap = ofWorse == null ? null : ofWorse.gap();
    return gap == null || StrictMath.expm1(Math.abs(excess)) <= gap + ROUNDING_OF_RATIO
        ? List.of()
        : List.of(
            "the run's ratio of CVaR to the weights' geometric mean is "
                + Digits.brief(StrictMath.exp(excess), DIGITS)
                + " times that of solving again, which differs by more than their gaps allow");
  }

  private Optional<String> compare(Solution stored, Solution again, String where) {
    double tolerance = Math.max(tolerance(stored), tolerance(again));
    String both =
        where
            + "the run's objective is "
            + Digits.brief(value(stored), DIGITS)
            + ", and solving again gave "
            + Digits.brief(value(again), DIGITS);
    if (beatsBound(again, stored, tolerance) || beatsBound(stored, again, tolerance)) {
      return Optional.of(both + ", which differs by more than their gaps allow");
    }
    if (Math.abs(value(stored) - value(again)) > tolerance) {
      context.listener().warn(both + "; both can be right, since not both are proven optimal");
    }
    return Optional.empty();
  }

  /** Tells whether one solution is better than the other says that any portfolio can be. */
  private boolean beatsBound(Solution one, Solution other, double tolerance) {
    Double bound = bound(other);
    return bound != null && objective.sign() * (bound - value(one)) > tolerance;
  }

  /** With a convex loss, a method that converged without a proof claims its own value. */
  private @Nullable Double bound(Solution solution) {
    Bounds bounds = solution.bounds();
    if (bounds != null) {
      return bounds.on(spec.objective());
    }
    return solution.status() == Status.CONVERGED && context.loss().isConvex()
        ? value(solution)
        : null;
  }

  private double value(Solution solution) {
    return objective.value(cvar(solution), solution.expectedReturn());
  }

  /** Returns the gap that was asked for, in the objective's units, plus rounding. */
  private double tolerance(Solution solution) {
    double cvar = cvar(solution);
    Prices prices = solution.proof() == null ? space.firstPrices() : solution.proof().prices();
    return spec.gap() * space.gapScale(solution.weights(), cvar)
        + prices.ofLoss()
            * space.rounding(solution.weights())
            * objective.sensitivity(cvar, solution.expectedReturn(), prices.ofReturn());
  }

  private double cvar(Solution solution) {
    return space.withCosts(solution.weights(), solution.risk())[0];
  }
}
