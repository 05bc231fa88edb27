package io.shortfall.certificate;

import com.google.common.collect.Streams;
import io.shortfall.api.Objective;
import io.shortfall.api.Status;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Overlap;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A portfolio, its exact figures, and what is proven about it.
 *
 * @param status why the work ended
 * @param weights in the order of the scenarios' assets
 * @param expectedReturn of those weights
 * @param risk the figures at each β
 * @param jobs the passes made over the scenarios
 * @param returnFloor for a point of a frontier, the floor that was added to the requirements
 * @param bounds what {@code proof} proves
 * @param proof the evidence that an audit checks
 */
public record Solution(
    Status status,
    double[] weights,
    double expectedReturn,
    List<Figures> risk,
    int jobs,
    @Nullable Double returnFloor,
    @Nullable Bounds bounds,
    @Nullable Proof proof) {

  /** Returns the requirements that this solution answers: the run's, and its own floor if any. */
  public FeasibleSet requirements(FeasibleSet allowed) {
    return returnFloor == null ? allowed : allowed.withReturnFloor(returnFloor);
  }

  /** Returns how much overlapping scenarios widen each solution's errors at each β. */
  public static List<List<Overlap>> overlaps(SolverContext context, List<Solution> solutions) {
    return Overlap.of(
        context.scenarios(),
        solutions.stream()
            .map(one -> Overlap.Measured.of(context.loss(), one.weights, one.risk))
            .toList());
  }

  /** Returns this solution with its errors corrected by those factors. */
  public Solution corrected(List<Overlap> overlaps) {
    List<Figures> corrected =
        Streams.zip(overlaps.stream(), risk.stream(), Overlap::correct).toList();
    return new Solution(
        status, weights, expectedReturn, corrected, jobs, returnFloor, bounds, proof);
  }

  /**
   * What no allowed portfolio can beat.
   *
   * @param lower no allowed portfolio has less CVaR; when the objective is not the least CVaR, none
   *     with at least this portfolio's expected return
   * @param upper when the objective is the most return or the best ratio, none has more of that
   * @param gap the relative distance of the objective from its bound, where it has one
   */
  public record Bounds(double lower, @Nullable Double upper, @Nullable Double gap) {
    /** Returns the bound on the objective itself, if there is one. */
    public @Nullable Double on(Objective objective) {
      return objective.isMaximised() ? upper : (Double) lower;
    }
  }
}
