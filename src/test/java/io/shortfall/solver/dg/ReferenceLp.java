package io.shortfall.solver.dg;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.shortfall.api.Objective;
import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The Rockafellar-Uryasev LP, posed from a {@link RandomProblem} with none of our code and solved
 * by GLOP. The ratio is posed by Charnes and Cooper's change of variables, so every limit is
 * multiplied by a variable that the other objectives hold at 1. A limit on holdings is met by
 * trying each choice for each asset that the LP gets wrong.
 */
final class ReferenceLp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static {
    Loader.loadNativeLibraries();
  }

  private final MPSolver solver = MPSolver.createSolver("GLOP");
  private final MPVariable[] weights;
  private final MPVariable one;
  private final MPVariable costs;
  private final MPVariable gain;
  private double[] portfolio = {};

  /** Takes the range of each weight that the holdings allow; null where there is no choice yet. */
  private ReferenceLp(RandomProblem problem, Objective objective, double[][] ranges) {
    weights = solver.makeNumVarArray(problem.assets, -INFINITY, INFINITY);
    one =
        objective == Objective.MAX_RATIO
            ? solver.makeNumVar(0, INFINITY, "")
            : solver.makeNumVar(1, 1, "");
    for (int asset = 0; asset < problem.assets; asset++) {
      double[] alone = new double[problem.assets];
      alone[asset] = 1;
      require(weights, alone, problem.minWeight, problem.maxWeight);
      if (ranges[asset] != null) {
        require(weights, alone, ranges[asset][0], ranges[asset][1]);
      }
    }
    require(weights, ones(), problem.budget, problem.budget);
    costs = costs(problem);
    gain = solver.makeNumVar(-INFINITY, INFINITY, "");
    MPConstraint net = row(weights, problem.means(), 0, 0);
    net.setCoefficient(one, -Vectors.dot(problem.benchmark, problem.means()));
    net.setCoefficient(costs, -1);
    net.setCoefficient(gain, -1);
    require(new MPVariable[] {gain}, new double[] {1}, problem.minReturn, INFINITY);
    for (RandomProblem.CvarRule limit : problem.cvarLimits) {
      require(
          new MPVariable[] {cvar(problem, limit.benchmark(), limit.beta())},
          new double[] {1},
          -INFINITY,
          limit.max());
    }
    for (RandomProblem.Rule rule : problem.rules) {
      require(weights, rule.coefficients(), rule.min(), rule.max());
    }
    limitDistance(problem.holdings, problem.turnover);
    limitDistance(new double[problem.assets], problem.leverage);
  }

  /** Returns the optimum for the unscaled returns: empty if infeasible, infinite if unbounded. */
  static OptionalDouble solve(RandomProblem problem, Objective objective, double maxCvar) {
    return solve(problem, objective, maxCvar, new double[problem.assets][]);
  }

  private static OptionalDouble solve(
      RandomProblem problem, Objective objective, double maxCvar, double[][] ranges) {
    if (Arrays.stream(ranges).filter(range -> range != null && range[0] < range[1]).count()
        > problem.mostHeld) {
      return OptionalDouble.empty();
    }
    ReferenceLp lp = new ReferenceLp(problem, objective, ranges);
    OptionalDouble relaxed;
    try {
      relaxed = lp.optimum(problem, objective, maxCvar);
    } finally {
      lp.solver.delete();
    }
    int open = Arrays.asList(ranges).indexOf(null);
    boolean nothingGains = objective == Objective.MAX_RATIO && relaxed.orElse(0) < 1e-12;
    if (relaxed.isEmpty()
        || nothingGains
        || open < 0
        || !problem.limitsHoldings()
        || lp.meetsHoldings(problem)) {
      return relaxed;
    }
    double least = problem.leastHeld;
    double[][] choices =
        least > 0
            ? new double[][] {{0, 0}, {least, INFINITY}, {-INFINITY, -least}}
            : new double[][] {{0, 0}, {-INFINITY, INFINITY}};
    DoubleStream optima =
        Arrays.stream(choices)
            .flatMapToDouble(
                choice -> {
                  double[][] chosen = ranges.clone();
                  chosen[open] = choice;
                  return solve(problem, objective, maxCvar, chosen).stream();
                });
    return objective == Objective.MIN_CVAR ? optima.min() : optima.max();
  }

  private boolean meetsHoldings(RandomProblem problem) {
    double[] held =
        Arrays.stream(portfolio).map(Math::abs).filter(size -> !(size < 1e-13)).toArray();
    return portfolio.length > 0
        && held.length <= problem.mostHeld
        && Arrays.stream(held).allMatch(size -> size >= problem.leastHeld - 1e-13);
  }

  private MPVariable costs(RandomProblem problem) {
    MPVariable total = solver.makeNumVar(0, INFINITY, "");
    MPConstraint definition = row(new MPVariable[] {total}, new double[] {-1}, 0, 0);
    for (int asset = 0; asset < problem.buy.length; asset++) {
      MPVariable[] trade = {
        weights[asset], solver.makeNumVar(0, INFINITY, ""), solver.makeNumVar(0, INFINITY, "")
      };
      require(trade, new double[] {1, -1, 1}, problem.holdings[asset], problem.holdings[asset]);
      definition.setCoefficient(trade[1], problem.buy[asset]);
      definition.setCoefficient(trade[2], problem.sell[asset]);
    }
    return total;
  }

  private OptionalDouble optimum(RandomProblem problem, Objective objective, double maxCvar) {

    double cap = objective == Objective.MAX_RATIO ? 1 : maxCvar;
    MPVariable cvar = cvar(problem, problem.benchmark, problem.beta);
    cvar.setUb(cap);
    solver.objective().setCoefficient(objective == Objective.MIN_CVAR ? cvar : gain, 1);
    solver.objective().setOptimizationDirection(objective != Objective.MIN_CVAR);
    MPSolver.ResultStatus status = run("");
    if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.INFEASIBLE) {
      // At these tolerances GLOP's scaling trips it up about once in a thousand problems.
      solver.reset();
      status = run("use_scaling: false");
    }
    if (status == MPSolver.ResultStatus.OPTIMAL) {
      portfolio =
          Arrays.stream(weights)
              .mapToDouble(weight -> weight.solutionValue() / one.solutionValue())
              .toArray();
    }
    return switch (status) {
      case OPTIMAL -> OptionalDouble.of(solver.objective().value());
      case INFEASIBLE -> OptionalDouble.empty();
      case UNBOUNDED -> OptionalDouble.of(INFINITY);
      default -> throw new AssertionError("the reference solver failed");
    };
  }

  private MPSolver.ResultStatus run(String settings) {
    solver.setSolverSpecificParametersAsString(
        "use_preprocessing: false primal_feasibility_tolerance: 1e-11"
            + " dual_feasibility_tolerance: 1e-11 "
            + settings);
    return solver.solve();
  }

  /**
   * Returns a variable that is at least the CVaR of the weights less a benchmark, with the costs.
   */
  private MPVariable cvar(RandomProblem problem, double[] benchmark, double beta) {
    MPVariable cvar = solver.makeNumVar(-INFINITY, INFINITY, "");
    MPVariable alpha = solver.makeNumVar(-INFINITY, INFINITY, "");
    MPConstraint definition =
        row(new MPVariable[] {cvar, alpha, costs}, new double[] {-1, 1, 1}, 0, 0);
    for (int i = 0; i < problem.rows.length; i++) {
      MPVariable excess = solver.makeNumVar(0, INFINITY, "");
      definition.setCoefficient(excess, problem.probability(i) / (1 - beta));
      MPConstraint covers = row(weights, problem.rows[i], 0, INFINITY);
      covers.setCoefficient(excess, 1);
      covers.setCoefficient(alpha, 1);
      covers.setCoefficient(one, -Vectors.dot(benchmark, problem.rows[i]));
    }
    return cvar;
  }

  private void limitDistance(double[] from, double limit) {
    if (limit < INFINITY) {
      MPVariable[] distances = solver.makeNumVarArray(weights.length, 0, INFINITY);
      for (int asset = 0; asset < weights.length; asset++) {
        MPVariable[] pair = {weights[asset], distances[asset]};
        require(pair, new double[] {1, 1}, from[asset], INFINITY);
        require(pair, new double[] {1, -1}, -INFINITY, from[asset]);
      }
      require(distances, ones(), -INFINITY, limit);
    }
  }

  private void require(MPVariable[] variables, double[] coefficients, double min, double max) {
    if (min > -INFINITY) {
      row(variables, coefficients, 0, INFINITY).setCoefficient(one, -min);
    }
    if (max < INFINITY) {
      row(variables, coefficients, -INFINITY, 0).setCoefficient(one, -max);
    }
  }

  private MPConstraint row(MPVariable[] variables, double[] coefficients, double min, double max) {
    MPConstraint row = solver.makeConstraint(min, max);
    for (int k = 0; k < variables.length; k++) {
      row.setCoefficient(variables[k], coefficients[k]);
    }
    return row;
  }

  private double[] ones() {
    double[] ones = new double[weights.length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
