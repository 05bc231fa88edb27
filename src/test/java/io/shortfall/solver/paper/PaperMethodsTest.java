package io.shortfall.solver.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.Listener;
import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.Status;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Solution;
import io.shortfall.evaluation.Figures;
import io.shortfall.job.JobSummary;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.mandate.Requirements;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.Sandbox;
import io.shortfall.text.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The reference is the default method, whose answers come with a proof. */
@ParameterizedClass
@EnumSource(names = {"DG_PENALTY", "DG_REDUCED"})
record PaperMethodsTest(Method method) {
  private static final ProblemSpec AIM = ProblemSpec.leastCvar(0.95, 1e-6);

  @Test
  void findsVarByItselfInProblemA() {
    Sandbox box = new Sandbox(Sandbox.draw(5, 1010, 1), null);
    double[] weights = {0.5, 0.2, -0.1, 0.3, 0.1};
    double[] betas = {0.99};
    Figures exact =
        Portfolios.measure(box.context(Method.DG, "linear"), weights, betas, 0).risk().get(0);

    Figures found =
        Portfolios.measure(box.context(method, "linear"), weights, betas, 0).risk().get(0);

    JobSummary lastOfSearch = box.steps().get(box.steps().size() - 2);
    assertThat(lastOfSearch.value()).isCloseTo(exact.cvar(), within(1e-4 * exact.cvar()));
    assertThat(lastOfSearch.alpha()).isCloseTo(exact.var(), within(1e-4 * exact.var()));
    assertThat(found.var()).isEqualTo(exact.var());
    assertThat(found.cvar()).isEqualTo(exact.cvar());
  }

  @Test
  void reachesTheOptimumAtAnyScale() {
    for (int seed = 0; seed < 3; seed++) {
      double scale = new double[] {1, 1e-4, 1e9}[seed];
      double budget = new double[] {1, 1000, 0.5}[seed];
      double[][] rows =
          Arrays.stream(Sandbox.draw(3 + seed, 400, seed))
              .map(row -> Vectors.scaled(row, scale))
              .toArray(double[][]::new);
      Sandbox box = new Sandbox(rows, seed == 1 ? new Random(1).doubles(400).toArray() : null);
      double[] means = box.scenarios().summary().means();
      FeasibleSet allowed = FeasibleSet.of(means, -0.1 * seed * budget, 0.6 * budget, budget);
      assertAgrees(box, "linear", withBindingFloor(allowed));
    }
  }

  /** On these seeds, the hull of Γ alone holds the origin more than 1e-4 above the minimum. */
  @Test
  void doesNotJamAmongKinks() {
    for (int seed : new int[] {0, 1, 27}) {
      Sandbox box = new Sandbox(Sandbox.draw(8, 200, seed), null);
      double[] means = box.scenarios().summary().means();
      FeasibleSet allowed = FeasibleSet.of(means, -0.1 * (seed % 2), seed == 1 ? 0.375 : 1, 1);
      assertAgrees(box, "linear", withBindingFloor(allowed));
    }
  }

  @Test
  void solvesTwentyAssetsOrReducedForty() {
    boolean reduced = method == Method.DG_REDUCED;
    Sandbox box = new Sandbox(Sandbox.draw(reduced ? 40 : 20, reduced ? 10_000 : 1000, 7), null);
    assertAgrees(box, "linear", withBindingFloor(box.longOnly()));
  }

  @Test
  void meetsAMandateWithDependentEqualities() {
    Sandbox box = new Sandbox(Sandbox.draw(4, 400, 3), null);
    String mandate =
        """
        bounds: {default: [-0.3, 1]}
        groups:
          - {name: first, assets: [A0, A1], min: 0.3, max: 0.3}
          - {name: rest, assets: [A2, A3], min: 0.7, max: 0.7}
        leverage: 1.1
        """;
    FeasibleSet allowed =
        FeasibleSet.of(
            box.scenarios().summary().assets(),
            box.scenarios().summary().means(),
            new Requirements(null, null, 1.0, Source.of("mandate.yaml", mandate)),
            Listener.SILENT);
    assertAgrees(box, "linear", allowed);
  }

  @Test
  void handlesEveryBuiltInLoss() {
    Sandbox box = new Sandbox(Sandbox.draw(3, 400, 4), null);
    for (String loss :
        List.of("log-return", "market-impact:rate=0.05", "trading-costs:rate=0.01")) {
      assertAgrees(box, loss, box.longOnly());
    }
  }

  @Test
  void comesToRestOnACurvedLoss() {
    for (int seed = 0; seed < 4; seed++) {
      Sandbox box = new Sandbox(Sandbox.draw(6, 200, seed), null);
      assertAgrees(box, "market-impact:rate=0.05,from=equal", withBindingFloor(box.longOnly()));
      assertThat(box.steps().size()).isLessThan(5000);
    }
  }

  @Test
  void stopsAtTheLimitWithAFeasiblePortfolioAndABound() {
    Sandbox box = new Sandbox(Sandbox.draw(5, 400, 5), null);
    for (int limit : new int[] {1, 2, 30}) {
      ProblemSpec spec = new ProblemSpec(AIM.objective(), 0.95, AIM.maxCvar(), 1e-6, limit);
      SolverContext context = box.context(method, "linear");
      Solution found = Portfolios.optimize(context, box.longOnly(), spec);
      assertThat(found.status()).isEqualTo(Status.STOPPED);
      assertThat(found.jobs()).isEqualTo(limit);
      assertThat(found.bounds() != null).isEqualTo(limit > 1);
      assertThat(Audit.faults(context, List.of(found), box.longOnly(), spec)).isEmpty();
    }
  }

  @Test
  void refusesOtherObjectives() {
    Sandbox box = new Sandbox(Sandbox.draw(3, 400, 6), null);
    ProblemSpec ratio = new ProblemSpec(Objective.MAX_RATIO, 0.95, AIM.maxCvar(), 1e-6, 0);
    assertThatThrownBy(
            () -> Portfolios.optimize(box.context(method, "linear"), box.longOnly(), ratio))
        .hasMessageContaining("use --method dg");
  }

  private static FeasibleSet withBindingFloor(FeasibleSet allowed) {
    double even = allowed.netReturn().at(allowed.plainest());
    return allowed.withReturnFloor((allowed.highestReturn() + even) / 2);
  }

  private void assertAgrees(Sandbox box, String loss, FeasibleSet allowed) {
    Solution best = Portfolios.optimize(box.context(Method.DG, loss), allowed, AIM);
    double least = best.risk().get(0).cvar();
    double scale = Math.max(Math.abs(least), least + best.expectedReturn());
    SolverContext context = box.context(method, loss);

    Solution found = Portfolios.optimize(context, allowed, AIM);

    assertThat(found.status()).isEqualTo(Status.CONVERGED);
    assertThat(found.risk().get(0).cvar()).isCloseTo(least, within(1e-5 * scale));
    assertThat(Audit.faults(context, List.of(found), allowed, AIM)).isEmpty();
  }
}
