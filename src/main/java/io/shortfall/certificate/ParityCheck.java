package io.shortfall.certificate;

import io.shortfall.api.Status;
import io.shortfall.certificate.AuditPass.Count;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Tail;
import io.shortfall.numeric.ExactSum;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.scenario.Summary;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Checks a portfolio of risk parity: its weights, and the gap, status and shares of its proof. */
final class ParityCheck implements OptimumCheck {
  /** The weights' sum may miss the budget by this fraction. */
  private static final double ROUNDING = 1e-13;

  private final Summary summary;
  private final ProblemSpec spec;
  private final RiskBudgets budgets;
  private final Solution solution;
  private final List<String> faults;

  /** Takes the list to add faults to. */
  ParityCheck(Summary summary, ProblemSpec spec, Solution solution, List<String> faults) {
    this.summary = summary;
    this.spec = spec;
    this.solution = solution;
    this.faults = faults;
    budgets = Objects.requireNonNull(spec.riskBudgets());
  }

  @Override
  public void checkShape() {
    require(
        solution.risk().size() == 1 && solution.risk().get(0).beta() == spec.beta(),
        "the figures are not at the β that was asked for");
    Proof proof = solution.proof();
    require(
        proof == null || isForParity(proof),
        "the evidence for the gap is not a valid proof of risk parity");
    Bounds bounds = solution.bounds();
    require(
        bounds == null ? proof == null : proof != null && bounds.gap() != null,
        "a gap and its proof do not come together");
    require(
        solution.tree() == null
            && solution.shadowPrices().isEmpty()
            && (bounds == null || (bounds.lower() == null && bounds.upper() == null)),
        "risk parity has a gap, but no bound and no shadow prices");
  }

  private boolean isForParity(Proof proof) {
    return proof.fits(summary.assets().size(), 0)
        && proof.price() == 0
        && proof.terms().size() == 1
        && proof.terms().get(0).beta() == spec.beta()
        && proof.terms().get(0).multiplier() == 1;
  }

  @Override
  public List<TailFractions> fractions() {
    Proof proof = solution.proof();
    return proof == null ? List.of() : proof.terms().get(0).fractions();
  }

  @Override
  public void check(Iterator<Count> counts) {
    Tail tail = Tail.of(spec.beta(), summary);
    List<Cut> cuts =
        fractions().stream().map(fractions -> Cut.audited(counts.next(), tail, fractions)).toList();
    double[] weights = solution.weights();
    Figures figures = solution.risk().get(0);
    require(
        Arrays.stream(weights).allMatch(weight -> weight > 0) && figures.cvar() > 0,
        "a weight or the CVaR is not positive, as risk parity needs");
    require(
        Math.abs(ExactSum.of(weights) - budgets.sum()) <= ROUNDING * budgets.sum(),
        "the weights break the requirement budget");
    Bounds bounds = solution.bounds();
    boolean optimal = bounds != null && OptimalityGap.within(bounds, spec.gap());
    Status due = optimal ? Status.OPTIMAL : Status.STOPPED;
    require(
        solution.status() == due,
        "the status is " + solution.status() + ", but by its gap it is " + due);
    if (!optimal) {
      compareShares(ParityBound.plainShares(figures), Audit.AGREEMENT);
    }
    Proof proof = solution.proof();
    if (proof != null && bounds != null) {
      ParityBound.of(spec.beta(), cuts, proof.terms().get(0).mixture(), budgets, summary)
          .ifPresentOrElse(
              proven -> compareWith(proven, Objects.requireNonNull(bounds.gap()), optimal),
              () -> faults.add("the evidence proves no gap: some asset has no loss in its tail"));
    }
  }

  private void compareWith(ParityBound proven, double claimed, boolean optimal) {
    double gap = proven.gap(solution.weights(), solution.risk().get(0).cvar());
    double slack = Audit.AGREEMENT + proven.rounding();
    require(
        Math.abs(StrictMath.log1p(gap) - StrictMath.log1p(claimed)) <= slack,
        "the evidence proves a gap of " + gap + ", not " + claimed);
    if (optimal) {
      compareShares(proven.shares(solution.weights()), slack);
    }
  }

  private void compareShares(double[] found, double slack) {
    double[] stored = solution.riskShares();
    IntStream.range(0, found.length)
        .filter(asset -> !(Math.abs(found[asset] - stored[asset]) <= slack))
        .findFirst()
        .ifPresent(
            asset ->
                faults.add(
                    "the share of CVaR of "
                        + summary.assets().get(asset)
                        + " is "
                        + found[asset]
                        + ", not "
                        + stored[asset]));
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      faults.add(fault);
    }
  }
}
