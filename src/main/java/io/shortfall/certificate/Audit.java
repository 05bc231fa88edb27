package io.shortfall.certificate;

import io.shortfall.api.Status;
import io.shortfall.certificate.AuditPass.Count;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Overlap;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.problem.CvarTerm;
import io.shortfall.problem.ObjectiveFunction;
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
  private static final double AGREEMENT = 1e-10;

  /**
   * A search sums its cuts less exactly than an audit, and may fall this many times further short.
   */
  private static final double WEAKER_BY_ROUNDING = 10;

  private final SolverContext context;
  private final Summary summary;
  private final Solution solution;
  private final Strictness strictness;
  private final List<String> faults = new ArrayList<>();
  private final List<String> outdated = new ArrayList<>();

  /** How a stored bound must stand to the one that its proof gives. */
  public enum Strictness {
    /** It may be weaker, since a weaker claim is still true. */
    NO_STRONGER_THAN_PROVEN,
    /** It must be the same but for rounding, so that an edit in either direction is found. */
    AS_PROVEN
  }

  private Audit(SolverContext context, Solution solution, Strictness strictness) {
    this.strictness = strictness;
    this.context = context;
    this.solution = solution;
    summary = context.scenarios().summary();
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
    return faults(context, solutions, allowed, spec, Strictness.NO_STRONGER_THAN_PROVEN);
  }

  /** Does the same, with a choice of how closely the bounds are held to their proofs. */
  public static List<String> faults(
      SolverContext context,
      List<Solution> solutions,
      @Nullable FeasibleSet allowed,
      @Nullable ProblemSpec spec,
      Strictness strictness) {
    List<Audit> audits = new ArrayList<>();
    List<TailFractions> sets = new ArrayList<>();
    List<Solution> wellFormed = new ArrayList<>();
    for (Solution solution : solutions) {
      Audit audit = new Audit(context, solution, strictness);
      audit.checkShape(allowed);
      if (spec != null) {
        audit.checkTerms(spec);
      }
      audits.add(audit);
      if (audit.faults.isEmpty()) {
        sets.addAll(audit.fractions());
        wellFormed.add(solution);
      }
    }
    Iterator<Count> counts =
        context.engine().run(new AuditPass(context.loss(), sets)).totals().list().iterator();
    Iterator<List<Overlap>> overlaps = Solution.overlaps(context, wellFormed).iterator();
    List<String> faults = new ArrayList<>();
    for (int point = 0; point < audits.size(); point++) {
      Audit audit = audits.get(point);
      if (audit.faults.isEmpty()) {
        audit.check(counts, overlaps.next().iterator(), allowed, spec);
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
  private void checkShape(@Nullable FeasibleSet allowed) {
    int assets = summary.assets().size();
    require(solution.weights().length == assets, "the weights are not those of these assets");
    require(!solution.risk().isEmpty(), "there are no figures");
    for (Figures figures : solution.risk()) {
      require(
          figures.beta() > 0 && figures.beta() < 1 && figures.contributions().length == assets,
          "the figures are not those of these assets at a β between 0 and 1");
    }
    Proof proof = solution.proof();
    if (proof != null) {
      require(
          allowed != null
              && proof.fits(assets, solution.requirements(allowed).polyhedron().rows().size()),
          "the evidence for the bound is not a valid proof: its fractions and multipliers are out of"
              + " range, or do not match the requirements");
    }
  }

  /**
   * A proof for other terms, or for the same ones with larger multipliers, bounds another problem.
   */
  private void checkTerms(ProblemSpec spec) {
    require(
        solution.risk().stream()
            .map(Figures::beta)
            .toList()
            .equals(spec.terms().stream().map(CvarTerm::beta).toList()),
        "the figures are not at the β that was asked for");
    require(
        solution.proof() == null
            || provenTerms().stream().map(Proof.Term::term).toList().equals(spec.terms()),
        "the proof is not for the CVaR that was asked for");
  }

  /** Returns the fractions to sum under, in the order in which {@link #check} takes their sums. */
  private List<TailFractions> fractions() {
    List<TailFractions> sets = new ArrayList<>();
    for (Figures figures : solution.risk()) {
      Point point = new Point(solution.weights(), figures.var());
      sets.add(TailFractions.beyond(point));
      sets.add(TailFractions.bySide(point, 0, 1, 0));
    }
    provenTerms().forEach(term -> sets.addAll(term.fractions()));
    return sets;
  }

  private List<Proof.Term> provenTerms() {
    return solution.proof() == null ? List.of() : solution.proof().terms();
  }

  private void check(
      Iterator<Count> counts,
      Iterator<Overlap> overlaps,
      @Nullable FeasibleSet allowed,
      @Nullable ProblemSpec spec) {
    for (Figures figures : solution.risk()) {
      FiguresCheck check = new FiguresCheck(context, solution.weights(), figures, overlaps.next());
      faults.addAll(check.faults(counts.next(), counts.next()));
      check.outdated().ifPresent(outdated::add);
    }
    List<List<Cut>> cuts = new ArrayList<>();
    for (Proof.Term term : provenTerms()) {
      Tail tail = Tail.of(term.term().beta(), summary);
      List<Cut> ofTerm = new ArrayList<>();
      term.fractions()
          .forEach(fractions -> ofTerm.add(Cut.audited(counts.next(), tail, fractions)));
      cuts.add(ofTerm);
    }
    if (allowed == null || spec == null) {
      checkReturn(summary.means());
      require(solution.status() == Status.MEASURED, "given weights can only have been measured");
      require(solution.bounds() == null, "given weights have no bound");
    } else {
      checkReturn(allowed.expectedReturns());
      checkOptimum(new SearchSpace(solution.requirements(allowed), summary, spec), cuts);
    }
  }

  private void checkOptimum(SearchSpace space, List<List<Cut>> cuts) {
    ProblemSpec spec = space.spec();
    double[] weights = solution.weights();
    double cvar = spec.cvar(solution.risk());
    for (String rule : space.allowed().breaches(weights)) {
      faults.add("the weights break the requirement " + rule);
    }
    ObjectiveFunction objective = ObjectiveFunction.of(spec, space);
    require(
        objective.admits(cvar, space.expectedReturn(weights), space.rounding(weights)),
        "the portfolio does not meet the objective's own requirement, such as max-cvar");
    Proof proof = solution.proof();
    Bounds claimed = solution.bounds();
    if (proof == null || claimed == null) {
      require(claimed == null && solution.status() != Status.OPTIMAL, "a bound has no evidence");
      return;
    }
    LowerBound proven = LowerBound.of(proof, cuts, space);
    require(
        context.loss().isLinear() || (context.loss().isConvex() && proven.holdsForAnyAlpha()),
        "the evidence is no proof for this loss, which must be convex, with fractions that fill the tail");
    require(
        spec.objective().isMaximised() || proof.price() == 0,
        "the evidence bounds only portfolios with as much return, and not the least CVaR");
    checkBounds(claimed, OptimalityGap.of(objective, space, proven, weights, cvar), space, spec);
  }

  private void checkReturn(double[] expectedReturns) {
    double total = 0;
    double size = 0;
    for (int asset = 0; asset < expectedReturns.length; asset++) {
      total += expectedReturns[asset] * solution.weights()[asset];
      size += Math.abs(expectedReturns[asset] * solution.weights()[asset]);
    }
    require(
        Math.abs(total - solution.expectedReturn()) <= AGREEMENT * size,
        "the expected return is " + total + ", not " + solution.expectedReturn());
  }

  private void checkBounds(Bounds claimed, Bounds proven, SearchSpace space, ProblemSpec spec) {
    double slack =
        AGREEMENT * Math.abs(spec.cvar(solution.risk())) + space.rounding(solution.weights());
    compare("a lower bound", claimed.lower(), proven.lower(), 1, slack);
    Double upper = claimed.upper();
    compare(
        "an upper bound",
        upper,
        proven.upper(),
        -1,
        AGREEMENT * Math.abs(upper == null ? 0 : upper));
    Double gap = claimed.gap();
    compare("a gap", gap, proven.gap(), -1, AGREEMENT * (1 + (gap == null ? 0 : gap)));
    require(
        solution.status() != Status.OPTIMAL || OptimalityGap.within(claimed, spec.gap()),
        "the status is optimal, but the bound is not within the gap");
  }

  /**
   * Compares a claim with what is proven; null is no claim, or no proof.
   *
   * @param stronger 1 if a greater value claims more, and -1 if a smaller one does
   * @param slack how far rounding may have moved the two apart
   */
  private void compare(
      String what, @Nullable Double claimed, @Nullable Double proven, int stronger, double slack) {
    boolean weakerIsFine = strictness == Strictness.NO_STRONGER_THAN_PROVEN;
    boolean holds;
    if (claimed == null || proven == null) {
      holds = claimed == null && (proven == null || weakerIsFine);
    } else {
      double excess = stronger * (claimed - proven);
      holds = excess <= slack && (weakerIsFine || -excess <= WEAKER_BY_ROUNDING * slack);
    }
    require(holds, "the evidence proves " + what + " of " + proven + ", not " + claimed);
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      faults.add(fault);
    }
  }
}
