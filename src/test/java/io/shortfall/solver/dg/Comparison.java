package io.shortfall.solver.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import io.shortfall.api.Listener;
import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Solution;
import io.shortfall.engine.DirectEngine;
import io.shortfall.job.JobRunner;
import io.shortfall.job.SolverContext;
import io.shortfall.loss.LossSpec;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.SketchBudget;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.scenario.Scenarios;
import io.shortfall.solver.Portfolios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Solves a {@link RandomProblem} by one of our methods, and holds the answer against {@link
 * ReferenceLp}.
 */
record Comparison(Path folder, Method method) {
  static final double GAP = 1e-6;
  static final double NONE = Double.POSITIVE_INFINITY;

  /** The rows of a sketch that holds every scenario. */
  static final int WHOLE = 10_000;

  /** The reference's own tolerance, on returns of about 1. */
  private static final double SLACK = 1e-9;

  static final List<Objective> OBJECTIVES =
      List.of(Objective.MIN_CVAR, Objective.MAX_RETURN, Objective.MAX_RATIO);

  /** Every second seed has a sketch of a few dozen rows. */
  void checkEachObjective(RandomProblem problem, long seed) throws IOException {
    for (Objective objective : OBJECTIVES) {
      check(problem, objective, cap(problem, objective, seed), seed % 2 == 0 ? WHOLE : 48);
    }
  }

  static double cap(RandomProblem problem, Objective objective, long seed) {
    if (objective != Objective.MAX_RETURN || (seed % 3 == 0 && !problem.cvarLimits.isEmpty())) {
      return NONE;
    }
    return ReferenceLp.solve(problem, Objective.MIN_CVAR, NONE).orElse(1)
        + new SplittableRandom(seed).nextDouble(-0.1, 0.6);
  }

  /** Returns the solution, unless the problem was rightly refused. */
  Optional<Solution> check(RandomProblem problem, Objective objective, double cap, int capacity)
      throws IOException {
    OptionalDouble reference = ReferenceLp.solve(problem, objective, cap);
    Scenarios scenarios = problem.scenarios();
    SolverContext context = context(scenarios);
    ProblemSpec spec = new ProblemSpec(objective, problem.beta, cap * problem.scale, GAP, 0);
    FeasibleSet allowed;
    Solution solution;
    try {
      allowed = problem.allowed(scenarios, folder);
      spec = spec.under(allowed);
      solution =
          method == Method.DG
              ? Driver.optimize(new JobRunner(context), allowed, spec, SketchBudget.fixed(capacity))
              : Portfolios.optimize(context, allowed, spec);
    } catch (ShortfallException refusal) {
      assertRightlyRefused(refusal, objective, reference);
      return Optional.empty();
    }
    assertThat(reference).as("%s is feasible", objective).isPresent();
    assertThat(solution.status()).as("%s", objective).isEqualTo(Status.OPTIMAL);
    assertThat(problem.breach(solution.weights())).isLessThan(1e-9);
    assertThat(solution.risk()).hasSize(1 + problem.cvarLimits.size());
    double cvar = problem.cvar(solution.weights(), problem.benchmark, problem.beta);
    assertThat(solution.risk().get(0).cvar() / problem.scale + problem.costs(solution.weights()))
        .isCloseTo(cvar, within(1e-12 * Math.max(1, cvar / 10)));
    assertOptimal(problem, spec, solution, reference.getAsDouble());
    assertThat(Audit.faults(context, List.of(solution), allowed, spec)).isEmpty();
    return Optional.of(solution);
  }

  void checkFrontier(RandomProblem problem, int count) throws IOException {
    OptionalDouble highest = ReferenceLp.solve(problem, Objective.MAX_RETURN, NONE);
    SolverContext context = context(problem.scenarios());
    FeasibleSet allowed;
    ProblemSpec spec;
    List<Solution> points;
    try {
      allowed = problem.allowed(context.scenarios(), folder);
      spec = ProblemSpec.leastCvar(problem.beta, GAP).under(allowed);
      points = Portfolios.frontier(context, allowed, spec, count);
    } catch (ShortfallException refusal) {
      assertRightlyRefused(refusal, Objective.MIN_CVAR, highest);
      return;
    }
    assertThat(points).hasSize(count).allMatch(point -> point.status() == Status.OPTIMAL);
    assertThat(points.get(count - 1).expectedReturn() / problem.scale)
        .isCloseTo(
            highest.orElseThrow(), within(4 * GAP * Math.max(1, Math.abs(highest.orElseThrow()))));
    assertThat(Audit.faults(context, points, allowed, spec)).isEmpty();
    for (Solution point : points) {
      if (point.returnFloor() != null) {
        problem.minReturn =
            Math.max(problem.minReturn, point.returnFloor() / problem.scale - 1e-14);
      }
      assertThat(problem.breach(point.weights())).isLessThan(1e-9);
      assertOptimal(
          problem, spec, point, ReferenceLp.solve(problem, Objective.MIN_CVAR, NONE).orElseThrow());
    }
  }

  private SolverContext context(Scenarios scenarios) {
    return new SolverContext(
        scenarios,
        new DirectEngine(scenarios),
        LossSpec.LINEAR,
        method,
        Listener.SILENT,
        step -> {});
  }

  private static void assertRightlyRefused(
      ShortfallException refusal, Objective objective, OptionalDouble reference) {
    if (refusal.kind() == ShortfallException.Kind.BAD_INPUT) {
      assertThat(reference).as(refusal.getMessage()).hasValue(NONE);
    } else {
      assertThat(refusal.kind())
          .as(refusal.getMessage())
          .isEqualTo(ShortfallException.Kind.INFEASIBLE);
      // The ratio's LP always allows holding nothing, at a ratio of 0.
      double most = objective == Objective.MAX_RATIO ? SLACK : -NONE;
      assertThat(reference.orElse(-NONE)).as(refusal.getMessage()).isLessThanOrEqualTo(most);
    }
  }

  private static void assertOptimal(
      RandomProblem problem, ProblemSpec spec, Solution solution, double optimum) {
    Objective objective = spec.objective();
    double cvar = problem.cvar(solution.weights(), problem.benchmark, problem.beta);
    double gain = solution.expectedReturn() / problem.scale;
    if (objective == Objective.MIN_CVAR) {
      double scale = Math.max(Math.abs(cvar), cvar + gain);
      // In money an optimum may be in the millions, and a proof holds to 1e-13 of that.
      double slack = SLACK + 1e-13 * Math.abs(optimum);
      assertThat(cvar).isBetween(optimum - slack, optimum + GAP * scale + slack);
      assertThat(solution.bounds().lower() / problem.scale).isLessThanOrEqualTo(optimum + slack);
      return;
    }
    boolean ratio = objective == Objective.MAX_RATIO;
    double typical = Vectors.maxAbs(Doubles.concat(problem.means(), problem.buy, problem.sell));
    double scale = Math.max(Math.abs(optimum), ratio ? 0 : typical / 100);
    double slack = 10 * SLACK * Math.max(1, optimum);
    assertThat(ratio ? gain / cvar : gain)
        .isBetween(optimum - GAP * scale - slack, optimum + slack);
    assertThat(solution.bounds().upper() / (ratio ? 1 : problem.scale))
        .isGreaterThanOrEqualTo(optimum - slack);
  }
}
