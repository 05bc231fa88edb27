package io.shortfall.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Point;
import io.shortfall.job.SolverContext;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Evidence whose sums all hold, but which does not prove its lower bound. */
class AuditTest {
  private static final ProblemSpec LEAST = ProblemSpec.leastCvar(0.95, 1e-6);

  @Test
  void theTangentAtAnotherPointOfTheFrontierDoesNotBoundTheLeastCvar() {
    Sandbox box = new Sandbox(Sandbox.draw(3, 400, 1), null);
    double least = optimize(box, LEAST).risk().get(0).cvar();
    Solution bolder =
        optimize(box, new ProblemSpec(Objective.MAX_RETURN, 0.95, 1.05 * least, 1e-6, 0));
    assertThat(bolder.bounds().lower()).isGreaterThan(1.01 * least);
    assertThat(faults(box, bolder, bolder.bounds().lower(), bolder.proof()))
        .anyMatch(fault -> fault.contains("not the least CVaR"));
  }

  @Test
  void aMixtureThatOverflowsIsNoProof() {
    double[][] gains = Sandbox.draw(3, 400, 1);
    for (double[] row : gains) {
      row[0] += 1;
    }
    Sandbox box = new Sandbox(gains, null);
    Solution best = optimize(box, LEAST);
    assertThat(best.risk().get(0).cvar()).isNegative();
    TailFractions fractions = best.proof().terms().get(0).fractions().get(0);
    double[] huge = {Double.MAX_VALUE, Double.MAX_VALUE};
    Proof proof =
        new Proof(
            terms(List.of(fractions, fractions), huge),
            0,
            new double[best.proof().multipliers().length]);
    assertThat(faults(box, best, best.bounds().lower(), proof))
        .anyMatch(fault -> fault.contains("not a valid proof"));
  }

  @Test
  void theRoundingOfATangentFromFarAwayProvesNothing() {
    Sandbox box = new Sandbox(Sandbox.draw(3, 400, 1), null);
    SolverContext context = box.context(Method.DG, "log-return");
    Solution best = Portfolios.optimize(context, box.longOnly(), LEAST);
    double[] noMultipliers = new double[best.proof().multipliers().length];
    for (int k = 0; k < 100; k++) {
      double fraction = 0.05 * (1 - k * 1e-14);
      Point far = new Point(best.weights(), 1e18);
      TailFractions even = TailFractions.bySide(far, fraction, fraction, fraction);
      Proof proof = new Proof(terms(List.of(even), 1), 0, noMultipliers);
      Solution claimed = claim(best, best.risk().get(0).cvar(), proof);
      assertThat(Audit.faults(context, List.of(claimed), box.longOnly(), LEAST))
          .anyMatch(fault -> fault.matches(".*(a lower bound|no proof).*"));
    }
  }

  @Test
  void aProofForAnotherTermDoesNotBoundThisOne() {
    Sandbox box = new Sandbox(Sandbox.draw(3, 400, 1), null);
    Solution best = optimize(box, LEAST);
    Proof.Term own = best.proof().terms().get(0);
    assertThat(faults(box, best, best.bounds().lower(), best.proof())).isEmpty();
    for (double[] betaAndMultiplier : new double[][] {{0.95, 2}, {0.99, 1}}) {
      Proof.Term forged =
          new Proof.Term(
              betaAndMultiplier[0], betaAndMultiplier[1], own.fractions(), own.mixture());
      Proof proof = new Proof(List.of(forged), 0, best.proof().multipliers());
      assertThat(faults(box, best, best.bounds().lower(), proof))
          .anyMatch(fault -> fault.contains("not for the CVaR that was asked for"));
    }
  }

  private static Solution optimize(Sandbox box, ProblemSpec spec) {
    return Portfolios.optimize(box.context(Method.DG, "linear"), box.longOnly(), spec);
  }

  private static List<String> faults(Sandbox box, Solution found, double lower, Proof proof) {
    List<Solution> claimed = List.of(claim(found, lower, proof));
    return Audit.faults(box.context(Method.DG, "linear"), claimed, box.longOnly(), LEAST);
  }

  private static Solution claim(Solution found, double lower, Proof proof) {
    return new Solution(
        found.status(),
        found.weights(),
        found.expectedReturn(),
        found.risk(),
        found.jobs(),
        null,
        new Bounds(lower, null, Math.max(0, 1 - lower / found.risk().get(0).cvar())),
        proof);
  }

  private static List<Proof.Term> terms(List<TailFractions> fractions, double... mixture) {
    return List.of(new Proof.Term(LEAST.beta(), 1, fractions, mixture));
  }
}
