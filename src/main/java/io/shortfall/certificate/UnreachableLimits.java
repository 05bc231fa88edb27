package io.shortfall.certificate;

import io.shortfall.api.Objective;
import io.shortfall.api.RunOption;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.mandate.CvarTerm;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.optim.Affine;
import io.shortfall.problem.BestRatio;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.text.Digits;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells the user which limits on CVaR no portfolio meets, and what can be had instead. */
public final class UnreachableLimits {
  private static final int DIGITS = 8;

  private final FeasibleSet allowed;
  private final Function<ProblemSpec, Optional<Finding>> solver;

  /**
   * Takes the rules on the weights.
   *
   * @param solver solves another problem under them, unless no jobs are left for that
   */
  public UnreachableLimits(FeasibleSet allowed, Function<ProblemSpec, Optional<Finding>> solver) {
    this.allowed = allowed;
    this.solver =
        spec -> {
          try {
            return solver.apply(spec);
          } catch (ShortfallException e) {
            // The limits are known to be out of reach, which matters more than that this search
            // stopped.
            if (e.kind() != ShortfallException.Kind.STOPPED) {
              throw e;
            }
            return Optional.empty();
          }
        };
  }

  /**
   * Returns the portfolio that was found for a problem, or else throws the reason that there is
   * none.
   */
  public Solution orExplain(ProblemSpec spec, Finding found) {
    if (found.best() == null) {
      throw explain(spec, found.bound());
    }
    return found.best();
  }

  private ShortfallException explain(ProblemSpec spec, @Nullable LowerBound proven) {
    List<CvarTerm> suspects =
        Arrays.stream(spec.limited())
            .filter(term -> proven == null || proven.prices().ofCvars()[term] > 0)
            .mapToObj(spec.terms()::get)
            .toList();
    if (spec.objective() == Objective.MAX_RATIO && (proven == null || !proven.exceedsLimits())) {
      // Either nothing gains, or there is no portfolio at all.
      ProblemSpec safest = spec.leastOf(spec.terms().get(0), allowed.cvarLimits());
      return solver
          .apply(safest)
          .filter(found -> found.best() == null)
          .map(found -> explain(safest, found.bound()))
          .orElseGet(BestRatio::noGain);
    }
    if (suspects.isEmpty()) {
      return failure(
          List.of("holdings", "the other rules on the weights"), "Allow more or smaller holdings.");
    }
    // One limit that is out of reach by itself is the plainest to tell.
    for (CvarTerm limit : suspects.size() > 1 ? suspects : List.<CvarTerm>of()) {
      ProblemSpec alone = spec.leastOf(limit, List.of());
      Finding found = solver.apply(alone).orElse(null);
      if (found != null && least(found) > limit.max()) {
        return describe(List.of(limit), found.bound(), found);
      }
    }
    ProblemSpec last = spec.leastOf(suspects.get(0), suspects.subList(1, suspects.size()));
    Optional<Finding> found = solver.apply(last);
    // Where the others conflict without the first, it need not be named.
    return found.isPresent() && found.get().best() == null
        ? explain(last, found.get().bound())
        : describe(suspects, proven, found.orElse(new Finding(null, null)));
  }

  /** Returns the least CVaR that a search has proven. */
  private static double least(Finding found) {
    Solution.Bounds bounds = found.best() == null ? null : found.best().bounds();
    return bounds == null || bounds.lower() == null ? Double.NEGATIVE_INFINITY : bounds.lower();
  }

  /**
   * Names the limits and the rules that stand against them.
   *
   * @param proven shows that the limits cannot all be met
   * @param found the least CVaR for the first of them, within the others
   */
  private ShortfallException describe(
      List<CvarTerm> limits, @Nullable LowerBound proven, Finding found) {
    CvarTerm first = limits.get(0);
    Set<String> names = new LinkedHashSet<>(limits.stream().map(CvarTerm::name).toList());
    Solution best = found.best();
    double least = least(found);
    if (proven != null) {
      List<CvarTerm> terms = proven.space().spec().terms();
      // The term that a problem seeks the least of has lost its limit there.
      double allowance =
          proven
              .prices()
              .total(term -> terms.get(term).isLimited() ? terms.get(term).max() : first.max());
      Affine excess = proven.ofWeights().plus(-1, new Affine(new double[0], allowance));
      names.addAll(allowed.conflictWith(excess, proven.prices().ofLoss()));
      least =
          limits.size() > 1
              ? least
              : Math.max(least, proven.leastCost() / proven.prices().ofLoss());
    } else {
      names.addAll(best == null ? List.of() : allowed.binding(best.weights()));
      names.add("holdings");
    }
    boolean isCap = first.name().equals(RunOption.MAX_CVAR.key());
    String figure =
        best != null && best.status() == Status.OPTIMAL
            ? Digits.brief(
                best.risk().get(0).cvar() + allowed.netReturn().costs().at(best.weights()), DIGITS)
            : least > first.max() ? "at least " + Digits.brief(least, DIGITS) : "higher";
    return failure(
        names,
        "The least CVaR "
            + (isCap ? "" : "for " + first.name() + " ")
            + "that the other requirements allow is "
            + figure
            + ", and "
            + (isCap ? RunOption.MAX_CVAR.flag() : "its max")
            + " is "
            + Digits.brief(first.max(), DIGITS)
            + ". Raise it, or loosen a requirement.");
  }

  private static ShortfallException failure(Collection<String> names, String wayOut) {
    return ShortfallException.infeasible(
        "No portfolio meets these requirements together: "
            + String.join(", ", names)
            + ". "
            + wayOut);
  }
}
