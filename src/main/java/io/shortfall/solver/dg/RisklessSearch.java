package io.shortfall.solver.dg;

import io.shortfall.api.ShortfallException;
import io.shortfall.certificate.Solution;
import io.shortfall.job.JobRunner;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Digits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a long-only portfolio whose CVaR is 0 or less, by a search for the least CVaR. Ever
 * more of such a portfolio lowers CVaR(y) - Σ bᵢ · ln yᵢ without end, so risk parity has no answer.
 */
final class RisklessSearch {
  /** Only the sign of the least CVaR matters, and that may be in doubt up to the last digits. */
  private static final double GAP = 1e-9;

  /**
   * A CVaR below this fraction of its assets' usual moves counts as none. The rounding of a file's
   * decimals leaves so much of a perfect hedge, and Newton's steps lose all their digits there.
   */
  private static final double NO_RISK = 1e-6;

  private static final int MOST_NAMED = 8;

  private final Summary summary;
  private final JobRunner jobs;
  private final SamplingPlanner planner;
  private final double beta;
  private @Nullable Search search;

  /** Refuses at once a market with an asset that is always 0, which takes no job to see. */
  RisklessSearch(JobRunner jobs, SamplingPlanner planner, double beta) {
    this.jobs = jobs;
    this.planner = planner;
    this.beta = beta;
    summary = jobs.summary();
    double[] idle = Arrays.stream(summary.magnitudes()).map(size -> size == 0 ? 1 : 0).toArray();
    if (Vectors.sum(idle) > 0) {
      requireRisk(idle, 0);
    }
  }

  /**
   * Returns the search, if it wants the next job. Where it ends with such a portfolio, it refuses.
   */
  Optional<JobClient> prepare(int jobsLeft) {
    if (search == null) {
      if (jobsLeft <= 0) {
        return Optional.empty();
      }
      FeasibleSet longOnly = FeasibleSet.of(summary.means(), 0, 1, 1);
      search =
          new Search(
              jobs, planner, new SearchSpace(longOnly, summary, ProblemSpec.leastCvar(beta, GAP)));
    }
    Solution.Bounds bounds = search.bounds();
    Double least = bounds == null ? null : bounds.lower();
    if (least == null || least <= NO_RISK * Vectors.maxAbs(planner.scales())) {
      if (search.prepare(jobsLeft)) {
        return Optional.of(search);
      }
      Solution safest = Objects.requireNonNull(search.finding().best());
      requireRisk(safest.weights(), safest.risk().get(0).cvar());
    }
    search = null;
    return Optional.empty();
  }

  /** Tells whether a long-only portfolio with at most this CVaR has none. */
  boolean isRiskless(double[] weights, double cvar) {
    return cvar <= NO_RISK * Vectors.dot(weights, planner.scales());
  }

  /** Refuses the market if this portfolio has no risk. */
  void requireRisk(double[] weights, double cvar) {
    if (!isRiskless(weights, cvar)) {
      return;
    }
    double sum = Vectors.sum(weights);
    List<String> held =
        Arrays.stream(Vectors.nonZero(weights))
            .boxed()
            .sorted(Comparator.comparingDouble(asset -> -weights[asset]))
            .map(asset -> summary.assets().get(asset) + " " + Digits.brief(weights[asset] / sum, 3))
            .toList();
    throw ShortfallException.badInput(
        "risk parity has no answer on these scenarios, because a long-only portfolio has a CVaR of "
            + (cvar > 0 ? "all but 0" : "0 or less")
            + ", and so no risk to share: "
            + String.join(", ", held.subList(0, Math.min(MOST_NAMED, held.size())))
            + (held.size() > MOST_NAMED ? " and " + (held.size() - MOST_NAMED) + " more" : "")
            + ". Import the scenarios without cash, or without one side of a perfect hedge (--columns); if the tail is"
            + " too mild, raise --beta or add scenarios; or use --objective min-cvar");
  }
}
