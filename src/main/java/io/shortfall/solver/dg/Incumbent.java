package io.shortfall.solver.dg;

import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.certificate.Finding;
import io.shortfall.certificate.LowerBound;
import io.shortfall.certificate.OptimalityGap;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Figures;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.SearchSpace;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The best allowed portfolio whose exact figures are known, and how near the bound a portfolio is.
 */
final class Incumbent {
  private final SearchSpace space;
  private final CutPool pool;
  private @Nullable Best best;

  /** A measured portfolio. */
  record Best(Candidate candidate, List<Figures> risk) {}

  Incumbent(SearchSpace space, CutPool pool) {
    this.space = space;
    this.pool = pool;
  }

  Optional<Best> best() {
    return Optional.ofNullable(best);
  }

  boolean isProven() {
    return best != null && isWithinGap(best.candidate);
  }

  /** Tells whether the bound shows that no portfolio can be the answer. */
  boolean isOutOfReach() {
    LowerBound bound = pool.bound();
    return best == null && bound != null && bound.rulesOut();
  }

  /** Keeps a measured portfolio if it is allowed and the best yet. */
  void offer(Candidate measured, List<Figures> risk) {
    if (wouldImprove(measured)) {
      best = new Best(measured, risk);
    }
  }

  /**
   * Tells whether a portfolio whose CVaRs are at most the candidate's is allowed and the best yet.
   */
  boolean wouldImprove(Candidate candidate) {
    return admits(candidate)
        && (best == null
            || space.objective().sign() * (space.value(candidate) - space.value(best.candidate))
                < 0);
  }

  /** Tells whether it may be the answer. */
  boolean admits(Candidate candidate) {
    return space.admits(candidate.weights(), candidate.cvars());
  }

  /** Tells whether it is proven to be near enough. */
  boolean isWithinGap(Candidate candidate) {
    Bounds bounds = bounds(candidate);
    return bounds != null && OptimalityGap.within(bounds, space.spec().gap());
  }

  /**
   * Returns the narrower of the incumbent's bounds and those of a point that is not yet measured.
   */
  @Nullable Bounds narrowestBounds(Candidate candidate) {
    Bounds own = best == null ? null : bounds(best.candidate);
    Bounds other = bounds(candidate);
    if (other == null || !admits(candidate)) {
      return own != null || other == null ? own : new Bounds(other.lower(), null, null);
    }
    return own == null || (other.gap() != null && !OptimalityGap.within(own, other.gap()))
        ? other
        : own;
  }

  private @Nullable Bounds bounds(Candidate candidate) {
    LowerBound bound = pool.bound();
    return bound == null ? null : OptimalityGap.of(bound, candidate.weights(), candidate.cvar());
  }

  Finding finding(Status unlessProven, int jobs) {
    LowerBound bound = pool.bound();
    if (isOutOfReach()) {
      return new Finding(null, bound);
    }
    if (best == null) {
      throw noneYet("jobs");
    }
    double[] weights = best.candidate.weights();
    return new Finding(
        bound == null
            ? new Solution(
                unlessProven,
                weights,
                best.candidate.expectedReturn(),
                best.risk,
                jobs,
                null,
                null,
                null)
            : Solution.proven(bound, weights, best.risk, jobs, unlessProven),
        bound);
  }

  /** Returns the failure to throw at the limit of "jobs" or of "nodes". */
  static ShortfallException noneYet(String limited) {
    return new ShortfallException(
        ShortfallException.Kind.STOPPED,
        "stopped at the limit of "
            + limited
            + " before any portfolio met the requirements, so nothing is saved. Raise --max-"
            + limited,
        null);
  }
}
