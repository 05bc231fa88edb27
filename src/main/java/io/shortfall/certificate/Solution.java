package io.shortfall.certificate;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import io.shortfall.api.Objective;
import io.shortfall.api.Status;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Overlap;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A portfolio, its exact figures, and what is proven about it.
 *
 * @param status why the work ended
 * @param weights in the order of the scenarios' assets
 * @param expectedReturn of those weights
 * @param risk the figures at each β or, for a search, of each CVaR term. They are those of the
 *     weights less the term's benchmark, before the costs of trading.
 * @param jobs the passes made over the scenarios
 * @param returnFloor for a point of a frontier, the floor that was added to the requirements
 * @param bounds what {@code proof} proves or, where the holdings are limited, what {@code tree}
 *     does
 * @param proof the evidence that an audit checks; with a tree, for the portfolios of the same
 *     holdings
 * @param shadowPrices by the name of each rule that binds
 * @param tree the evidence for all other holdings
 * @param riskShares for risk parity, each asset's share of CVaR; else empty
 */
public record Solution(
    Status status,
    double[] weights,
    double expectedReturn,
    List<Figures> risk,
    int jobs,
    @Nullable Double returnFloor,
    @Nullable Bounds bounds,
    @Nullable Proof proof,
    Map<String, Double> shadowPrices,
    @Nullable BranchProof tree,
    double[] riskShares) {
  /** Describes a portfolio with no shadow prices and no limit on its holdings. */
  public Solution(
      Status status,
      double[] weights,
      double expectedReturn,
      List<Figures> risk,
      int jobs,
      @Nullable Double returnFloor,
      @Nullable Bounds bounds,
      @Nullable Proof proof) {
    this(
        status,
        weights,
        expectedReturn,
        risk,
        jobs,
        returnFloor,
        bounds,
        proof,
        Map.of(),
        null,
        new double[0]);
  }

  /** Returns a portfolio with what a bound proves of it. */
  public static Solution proven(
      LowerBound bound, double[] weights, List<Figures> risk, int jobs, Status unlessOptimal) {
    SearchSpace space = bound.space();
    double[] cvars = space.withCosts(weights, risk);
    Bounds bounds = OptimalityGap.of(bound, weights, cvars[0]);
    return new Solution(
        OptimalityGap.within(bounds, space.spec().gap()) ? Status.OPTIMAL : unlessOptimal,
        weights,
        space.expectedReturn(weights),
        risk,
        jobs,
        null,
        bounds,
        bound.proof(),
        ShadowPrices.of(bound, weights, cvars),
        null,
        new double[0]);
  }

  /** Returns this solution as a point of a frontier that took so many jobs in all. */
  public Solution onFrontier(@Nullable Double floor, int allJobs) {
    return new Solution(
        status,
        weights,
        expectedReturn,
        risk,
        allJobs,
        floor,
        bounds,
        proof,
        shadowPrices,
        tree,
        riskShares);
  }

  /** Returns this solution with a bound for all holdings in place of the one for its own. */
  public Solution boundedBy(BranchProof all, Bounds proven, double gap) {
    return new Solution(
        OptimalityGap.within(proven, gap) ? Status.OPTIMAL : Status.STOPPED,
        weights,
        expectedReturn,
        risk,
        jobs,
        returnFloor,
        proven,
        proof,
        shadowPrices,
        all,
        riskShares);
  }

  /** Returns the weights that each of the figures is of; {@code spec} is null for given weights. */
  public List<double[]> measuredWeights(@Nullable ProblemSpec spec) {
    return spec == null
        ? Collections.nCopies(risk.size(), weights)
        : spec.terms().stream().map(term -> term.active(weights)).toList();
  }

  /** Returns the requirements that this solution answers: the run's, and its own floor if any. */
  public FeasibleSet requirements(FeasibleSet allowed) {
    return returnFloor == null ? allowed : allowed.withReturnFloor(returnFloor);
  }

  /** Returns how much overlapping scenarios widen each solution's errors at each β. */
  public static List<List<Overlap>> overlaps(
      SolverContext context, List<Solution> solutions, @Nullable ProblemSpec spec) {
    List<Overlap.Measured> measured = new ArrayList<>();
    for (Solution one : solutions) {
      if (spec == null) {
        measured.add(Overlap.Measured.of(context.loss(), one.weights, one.risk));
      } else {
        Streams.forEachPair(
            one.measuredWeights(spec).stream(),
            one.risk.stream(),
            (weights, figures) ->
                measured.add(Overlap.Measured.of(context.loss(), weights, List.of(figures))));
      }
    }
    Iterator<Overlap> all = Iterables.concat(Overlap.of(context.scenarios(), measured)).iterator();
    return solutions.stream()
        .map(one -> one.risk.stream().map(figures -> all.next()).toList())
        .toList();
  }

  /** Returns this solution with its errors corrected by those factors. */
  public Solution corrected(List<Overlap> overlaps) {
    List<Figures> corrected =
        Streams.zip(overlaps.stream(), risk.stream(), Overlap::correct).toList();
    return new Solution(
        status,
        weights,
        expectedReturn,
        corrected,
        jobs,
        returnFloor,
        bounds,
        proof,
        shadowPrices,
        tree,
        riskShares);
  }

  /**
   * What no allowed portfolio can beat.
   *
   * @param lower no allowed portfolio has less CVaR; when the objective is not the least CVaR, none
   *     with at least this portfolio's expected return; null where the proof does not say
   * @param upper when the objective is the most return or the best ratio, none has more of that
   * @param gap the relative distance of the objective from its bound, where it has one
   */
  public record Bounds(@Nullable Double lower, @Nullable Double upper, @Nullable Double gap) {
    /** Returns the bound on the objective itself, if there is one. */
    public @Nullable Double on(Objective objective) {
      return objective.isMaximised() ? upper : lower;
    }
  }
}
