package io.shortfall.certificate;

import io.shortfall.api.Status;
import io.shortfall.certificate.AuditPass.Count;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Overlap;
import io.shortfall.evaluation.Point;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.mandate.NetReturn;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import io.shortfall.scenario.Summary;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks stored solutions against their scenarios, in one pass and without the optimiser. */
public final class Audit {
  /** A recomputed bound may differ from the stored one by this fraction, from rounding. */
  static final double AGREEMENT = 1e-10;

  private final SolverContext context;
  private final Summary summary;
  private final Solution solution;
  private final @Nullable OptimumCheck optimum;
  private final @Nullable ProblemSpec spec;
  private final NetReturn netReturn;
  private final List<String> faults = new ArrayList<>();
  private final List<String> outdated = new ArrayList<>();

  private Audit(
      SolverContext context,
      Solution solution,
      @Nullable FeasibleSet allowed,
      @Nullable ProblemSpec spec) {
    this.context = context;
    this.solution = solution;
    this.spec = spec;
    summary = context.scenarios().summary();
    netReturn = allowed == null ? NetReturn.of(summary.means()) : allowed.netReturn();
    if (allowed == null || spec == null) {
      optimum = null;
    } else if (spec.riskBudgets() != null) {
      optimum = new ParityCheck(summary, spec, solution, faults);
    } else {
      SearchSpace space = new SearchSpace(solution.requirements(allowed), summary, spec);
      optimum = new ProofCheck(context, space, solution, faults);
    }
  }

  /**
   * Returns every fault found; none means that the figures and bounds hold.
   *
   * @param allowed the requirements, or null where the weights were given
   * @param spec the objective and gap, or null likewise
   */
  public static List<String> faults(
      SolverContext context,
      List<Solution> solutions,
      @Nullable FeasibleSet allowed,
      @Nullable ProblemSpec spec) {
    List<Audit> audits = new ArrayList<>();
    List<TailFractions> sets = new ArrayList<>();
    List<Solution> wellFormed = new ArrayList<>();
    for (Solution solution : solutions) {
      Audit audit = new Audit(context, solution, allowed, spec);
      audit.checkShape();
      audits.add(audit);
      if (audit.faults.isEmpty()) {
        sets.addAll(audit.fractions());
        wellFormed.add(solution);
      }
    }
    Iterator<Count> counts = AuditPass.counts(context, sets);
    Iterator<List<Overlap>> overlaps = Solution.overlaps(context, wellFormed, spec).iterator();
    List<String> faults = new ArrayList<>();
    for (int point = 0; point < audits.size(); point++) {
      Audit audit = audits.get(point);
      if (audit.faults.isEmpty()) {
        audit.check(counts, overlaps.next().iterator());
      }
      for (String fault : audit.faults) {
        faults.add(audits.size() > 1 ? "point " + (point + 1) + ": " + fault : fault);
      }
    }
    List<String> outdated = audits.stream().flatMap(audit -> audit.outdated.stream()).toList();
    if (faults.isEmpty() && !outdated.isEmpty()) {
      String others = outdated.size() > 1 ? ", here and in " + (outdated.size() - 1) + " more" : "";
      context
          .listener()
          .warn(
              outdated.get(0) + others + ". VaR and CVaR stand; make the run again to correct it");
    }
    return faults;
  }

  /** Evidence of the wrong shape proves nothing, and could not even be summed. */
  private void checkShape() {
    int assets = summary.assets().size();
    require(solution.weights().length == assets, "the weights are not those of these assets");
    require(!solution.risk().isEmpty(), "there are no figures");
    for (Figures figures : solution.risk()) {
      require(
          figures.beta() > 0 && figures.beta() < 1 && figures.contributions().length == assets,
          "the figures are not those of these assets at a β between 0 and 1");
    }
    require(
        solution.riskShares().length == (optimum instanceof ParityCheck ? assets : 0),
        "the assets have shares of CVaR if, and only if, the objective is risk parity");
    if (optimum == null) {
      require(
          solution.proof() == null && solution.tree() == null,
          "the evidence for the bound is not a valid proof: given weights have none");
    } else if (faults.isEmpty()) {
      optimum.checkShape();
    }
  }

  /** Returns the fractions to sum under, in the order in which {@link #check} takes their sums. */
  private List<TailFractions> fractions() {
    List<TailFractions> sets = new ArrayList<>();
    Iterator<double[]> weights = solution.measuredWeights(spec).iterator();
    for (Figures figures : solution.risk()) {
      Point point = new Point(weights.next(), figures.var());
      sets.add(TailFractions.beyond(point));
      sets.add(TailFractions.bySide(point, 0, 1, 0));
    }
    if (optimum != null) {
      sets.addAll(optimum.fractions());
    }
    return sets;
  }

  private void check(Iterator<Count> counts, Iterator<Overlap> overlaps) {
    Iterator<double[]> weights = solution.measuredWeights(spec).iterator();
    for (Figures figures : solution.risk()) {
      FiguresCheck check = new FiguresCheck(context, weights.next(), figures, overlaps.next());
      faults.addAll(check.faults(counts.next(), counts.next()));
      check.outdated().ifPresent(outdated::add);
    }
    checkReturn();
    if (optimum == null) {
      require(solution.status() == Status.MEASURED, "given weights can only have been measured");
      require(
          solution.bounds() == null && solution.shadowPrices().isEmpty(),
          "given weights have no bound");
    } else {
      optimum.check(counts);
    }
  }

  private void checkReturn() {
    double[] weights = solution.weights();
    double total = netReturn.at(weights);
    double size = Math.abs(total);
    for (int asset = 0; asset < weights.length; asset++) {
      size += Math.abs(netReturn.ofAssets()[asset] * weights[asset]);
    }
    require(
        Math.abs(total - solution.expectedReturn()) <= AGREEMENT * size,
        "the expected return is " + total + ", not " + solution.expectedReturn());
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      faults.add(fault);
    }
  }
}
