package io.shortfall.certificate;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.Status;
import io.shortfall.certificate.AuditPass.Count;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.SolverContext;
import io.shortfall.loss.LossSpec;
import io.shortfall.mandate.Branch;
import io.shortfall.mandate.CvarTerm;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of an {@link Audit} that concerns an optimum: its rules, its proofs and its bounds. */
final class ProofCheck implements OptimumCheck {
  /**
   * A search sums its cuts less exactly than an audit, and may fall this many times further short.
   */
  private static final double WEAKER_BY_ROUNDING = 10;

  private final LossSpec loss;
  private final Method method;
  private final SearchSpace space;
  private final ProblemSpec spec;
  private final Solution solution;

  private final List<String> faults;

  /** The solution's own proof, and then those of its tree's leaves. */
  private final List<Claim> claims = new ArrayList<>();

  /** A proof, for the portfolios of one branch or else for all. */
  private record Claim(Proof proof, @Nullable Branch branch) {}

  /** Takes the list to add faults to. */
  ProofCheck(SolverContext context, SearchSpace space, Solution solution, List<String> faults) {
    loss = context.loss();
    method = context.method();
    this.space = space;
    this.solution = solution;

    this.faults = faults;
    spec = space.spec();
  }

  @Override
  public void checkShape() {
    List<Double> betas = spec.terms().stream().map(CvarTerm::beta).toList();
    require(
        solution.risk().stream().map(Figures::beta).toList().equals(betas),
        "the figures are not at the β that was asked for");
    Branch root = space.allowed().branch().orElse(null);
    Proof own = solution.proof();
    BranchProof tree = solution.tree();
    if (own != null) {
      claims.add(new Claim(own, root == null ? null : root.holding(solution.weights())));
      require(
          own.prices().ofCvars().length > 0
              && (own.prices().ofRisk() == 1 || spec.hasCvarLimits() || root != null),
          "the proof is not for the CVaR that was asked for");
    }
    require(
        (tree != null) == (root != null && own != null),
        "a bound has a tree if, and only if, the holdings are limited");
    if (tree != null && root != null) {
      tree.branches(root)
          .ifPresentOrElse(
              branches ->
                  claims.addAll(
                      Streams.zip(tree.leaves().stream(), branches.stream(), Claim::new).toList()),
              () -> faults.add("the tree of the bound does not cover every choice of holdings"));
    }
    require(
        claims.stream()
            .allMatch(
                claim ->
                    claim.proof.fits(
                        solution.weights().length, spaceOf(claim).domain().rows().size())),
        "the evidence for the bound is not a valid proof: its fractions and multipliers are out of"
            + " range, or do not match the requirements");
    require(
        claims.stream()
            .allMatch(
                claim -> claim.proof.terms().stream().map(Proof.Term::beta).toList().equals(betas)),
        "the proof is not for the CVaR that was asked for");
  }

  private SearchSpace spaceOf(Claim claim) {
    return claim.branch == null ? space : space.within(claim.branch);
  }

  @Override
  public List<TailFractions> fractions() {
    return claims.stream()
        .flatMap(claim -> claim.proof.terms().stream())
        .flatMap(term -> term.fractions().stream())
        .toList();
  }

  @Override
  public void check(Iterator<Count> counts) {
    double[] weights = solution.weights();
    double[] cvars = space.withCosts(weights, solution.risk());
    Iterable<String> broken =
        Iterables.concat(space.allowed().breaches(weights), space.exceeded(cvars));
    broken.forEach(rule -> faults.add("the weights break the requirement " + rule));
    require(
        space.objective().admits(space.expectedReturn(weights))
            && !space.isUnbounded(weights, cvars[0]),
        "the portfolio does not meet the objective's own requirement");
    Bounds claimed = solution.bounds();
    if (claims.isEmpty() || claimed == null) {
      require(
          claimed == null
              && solution.status() != Status.OPTIMAL
              && solution.shadowPrices().isEmpty(),
          "a bound has no evidence");
      claims.forEach(claim -> prove(claim, counts));
      return;
    }
    LowerBound own = prove(claims.get(0), counts);
    require(
        loss.isLinear() || (loss.isConvex() && own.holdsForAnyAlpha()),
        "the evidence is no proof for this loss, which must be convex, with fractions that fill the tail");
    require(
        spec.objective().isMaximised() || own.proof().price() == 0,
        "the evidence bounds only portfolios with as much return, and not the least CVaR");
    // A tree may have many leaves, so only the weakest bound so far is kept.
    Optional<LowerBound> weakest =
        claims.stream()
            .skip(1)
            .map(claim -> prove(claim, counts))
            .min(Comparator.comparingDouble(LowerBound::signedBound));
    if (faults.isEmpty()) {
      checkBounds(
          claimed,
          weakest.isPresent()
              ? OptimalityGap.ofWeakest(weakest.get(), weights, cvars[0])
              : OptimalityGap.of(own, weights, cvars[0]),
          cvars[0]);
      // A run of an earlier release has none.
      require(
          solution.shadowPrices().isEmpty()
              || ShadowPrices.agree(ShadowPrices.of(own, weights, cvars), solution.shadowPrices()),
          "the shadow prices are not those of the proof");
    }
  }

  private LowerBound prove(Claim claim, Iterator<Count> counts) {
    List<List<Cut>> cuts = new ArrayList<>();
    for (Proof.Term term : claim.proof.terms()) {
      Tail tail = Tail.of(term.beta(), space.summary());
      cuts.add(
          term.fractions().stream()
              .map(fractions -> Cut.audited(counts.next(), tail, fractions))
              .toList());
    }
    return LowerBound.of(claim.proof, cuts, spaceOf(claim));
  }

  private void checkBounds(Bounds claimed, Bounds proven, double cvar) {
    double slack = Audit.AGREEMENT * Math.abs(cvar) + space.rounding(solution.weights());
    compare("a lower bound", claimed.lower(), proven.lower(), 1, slack);
    // A ratio to a tiny CVaR magnifies that CVaR's rounding.
    double relative =
        Audit.AGREEMENT
            + (spec.objective() == Objective.MAX_RATIO && cvar != 0
                ? space.rounding(solution.weights()) / Math.abs(cvar)
                : 0);
    Double upper = claimed.upper();
    compare(
        "an upper bound",
        upper,
        proven.upper(),
        -1,
        relative * Math.abs(upper == null ? 0 : upper));
    Double gap = claimed.gap();
    compare("a gap", gap, proven.gap(), -1, relative * (1 + (gap == null ? 0 : gap)));
    require(
        solution.status() != Status.OPTIMAL || OptimalityGap.within(claimed, spec.gap()),
        "the status is optimal, but the bound is not within the gap");
    // The paper's methods stop by rules of their own, and seek a bound only afterwards.
    require(
        solution.status() == Status.OPTIMAL
            || method == Method.DG_PENALTY
            || method == Method.DG_REDUCED
            || !OptimalityGap.within(claimed, spec.gap()),
        "the status is " + solution.status() + ", but the bound is within the gap");
  }

  /**
   * Compares a claim with what is proven; null is no claim, or no proof.
   *
   * @param stronger 1 if a greater value claims more, and -1 if a smaller one does
   * @param slack how far rounding may have moved the two apart
   */
  private void compare(
      String what, @Nullable Double claimed, @Nullable Double proven, int stronger, double slack) {

    boolean holds;
    if (claimed == null || proven == null) {
      holds = claimed == null && proven == null;
    } else {
      double excess = stronger * (claimed - proven);
      holds = excess <= slack && -excess <= WEAKER_BY_ROUNDING * slack;
    }
    require(holds, "the evidence proves " + what + " of " + proven + ", not " + claimed);
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      faults.add(fault);
    }
  }
}
