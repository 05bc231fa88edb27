package io.shortfall.solver.lp;

import com.google.common.collect.Lists;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.certificate.Finding;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.UnreachableLimits;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.Sample;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.VarSearch;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.ReturnLadder;
import io.shortfall.problem.SearchSpace;
import io.shortfall.scenario.Summary;
import io.shortfall.solver.lp.Program.Found;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Problems A and B as linear programs. The driver reads every scenario and HiGHS finds w and α; one
 * job then gives the exact figures there. The program's dual is stored as the proof.
 */
public final class LpMethods {
  private final JobRunner jobs;
  private final SolverContext context;
  private final Sample all;

  /** Takes the number of CVaR terms in problem B, or 0 for problem A. */
  private LpMethods(JobRunner jobs, int terms) {
    this.jobs = jobs;
    context = jobs.context();
    if (!context.loss().isLinear()) {
      throw ShortfallException.badInput(
          "an LP method needs --loss linear; for --loss "
              + context.loss().name()
              + ", use --method dg");
    }
    Summary summary = jobs.summary();
    int assets = summary.assets().size();
    new Footprint(summary.count() * Math.max(1, terms), assets, terms > 0 ? assets : 0)
        .requireRoom();
    Highs.requirePresent();
    all = Sample.draw(context.scenarios(), (int) summary.count());
  }

  /** Problem A: a program for each β. */
  public static List<Figures> measure(JobRunner jobs, double[] weights, double[] betas) {
    Sample all = new LpMethods(jobs, 0).all;
    double[] losses = all.losses(jobs.context().loss(), weights);
    List<VarSearch.Guess> guesses = new ArrayList<>();
    for (double beta : betas) {
      Terms terms = Terms.problemA(all, Tail.of(beta, jobs.summary()), losses);
      try (Solver solver = new Solver(jobs.context(), terms)) {
        guesses.add(
            new VarSearch.Guess(
                new Point(
                    weights, solver.solve(terms.costs(new double[] {1}, new double[0])).alpha()),
                beta));
      }
    }
    return VarSearch.measureNear(jobs, guesses, cvar -> cvar);
  }

  /** Problem B. */
  public static Solution optimize(JobRunner jobs, FeasibleSet allowed, ProblemSpec spec) {
    LpMethods methods = new LpMethods(jobs, spec.terms().size());
    Function<ProblemSpec, Finding> solver =
        each -> methods.measure(List.of(methods.find(allowed, each))).get(0);
    return new UnreachableLimits(
            allowed,
            other -> {
              jobs.startExplaining();
              return Optional.of(solver.apply(other));
            })
        .orExplain(spec, solver.apply(spec));
  }

  /** Problem B under each set of requirements. One job measures all. */
  public static List<Finding> findEach(JobRunner jobs, List<FeasibleSet> sets, ProblemSpec spec) {
    LpMethods methods = new LpMethods(jobs, spec.terms().size());
    return methods.measure(sets.stream().map(allowed -> methods.find(allowed, spec)).toList());
  }

  /**
   * A program for each floor on the return, from the safest portfolio's to the highest. No CVaR may
   * be limited.
   */
  public static List<Solution> frontier(
      JobRunner jobs, FeasibleSet allowed, ProblemSpec spec, int points) {
    LpMethods methods = new LpMethods(jobs, 1);
    List<Found> found = new ArrayList<>(List.of(methods.find(allowed, spec)));
    ReturnLadder ladder =
        new ReturnLadder(
            found.get(0).portfolio().expectedReturn(), allowed.highestReturn(), points);
    for (int point = 1; point < points; point++) {
      found.add(methods.find(allowed.withReturnFloor(ladder.floor(point)), spec));
    }
    List<Solution> solutions = new ArrayList<>();
    for (Finding finding : methods.measure(found)) {
      Double floor = solutions.isEmpty() ? null : ladder.floor(solutions.size());
      solutions.add(Objects.requireNonNull(finding.best()).onFrontier(floor, jobs.count()));
    }
    return solutions;
  }

  private Found find(FeasibleSet allowed, ProblemSpec spec) {
    try (Program program =
        new Program(context, all, new SearchSpace(allowed, jobs.summary(), spec))) {
      return program.solve();
    }
  }

  /** Gives each portfolio its exact figures, unless its bound rules it out. */
  private List<Finding> measure(List<Found> found) {
    List<VarSearch.Guess> guesses = new ArrayList<>();
    for (Found each : found) {
      SearchSpace space = each.proven().space();
      for (int term = 0; term < space.spec().terms().size() && !isRuledOut(each); term++) {
        guesses.add(
            new VarSearch.Guess(
                space.point(each.portfolio().iterate(), term),
                space.spec().terms().get(term).beta()));
      }
    }
    Found first = found.get(0);
    Iterator<List<Figures>> risk =
        Lists.partition(
                VarSearch.measureNear(
                    jobs, guesses, cvar -> first.proven().space().value(first.portfolio())),
                first.portfolio().cvars().length)
            .iterator();
    return found.stream()
        .map(
            each ->
                new Finding(isRuledOut(each) ? null : solution(each, risk.next()), each.proven()))
        .toList();
  }

  private static boolean isRuledOut(Found found) {
    return found.proven().rulesOut()
        && !found.proven().space().admits(found.portfolio().weights(), found.portfolio().cvars());
  }

  /** The solver's word is not taken: the weights must meet the rules, and the bound the gap. */
  private Solution solution(Found found, List<Figures> risk) {
    double[] weights = found.portfolio().weights();
    SearchSpace space = found.proven().space();
    if (!space.admits(weights, space.withCosts(weights, risk))) {
      throw Highs.failure("its weights miss a requirement");
    }
    Solution solution =
        Solution.proven(found.proven(), weights, risk, jobs.count(), Status.CONVERGED);
    if (solution.status() != Status.OPTIMAL) {
      context
          .listener()
          .warn(
              "the LP solver's tolerances are too coarse to prove this optimum to --gap;"
                  + " --method dg works to rounding");
    }
    return solution;
  }
}
