package io.shortfall.solver.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortfall.api.Method;
import io.shortfall.api.Status;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.ParityBound;
import io.shortfall.certificate.Solution;
import io.shortfall.job.SolverContext;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.Sandbox;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The limits in this class are those of the table in docs/risk-parity.md. */
class ParityJobsTest {
  private static final int MOST_JOBS = 6;

  @ParameterizedTest
  @CsvSource({
    "NORMAL, 0.95, true",
    "HEAVY_TAILS, 0.99, true",
    "SORTED, 0.95, true",
    "DEFAULTS, 0.95, false",
    "BOOTSTRAP, 0.95, false",
    "NEAR_TIES, 0.95, false"
  })
  void aHandfulBalancesFortyAssetsOnAMillionScenarios(Market market, double beta, boolean fewTies) {
    Solution found = proven(new Sandbox(market.draw(40, 1_000_000, 1), null), beta, MOST_JOBS);
    if (fewTies) {
      assertEqualShares(ParityBound.plainShares(found.risk().get(0)));
    }
  }

  @ParameterizedTest
  @EnumSource(RareLosses.class)
  void rareLossesTakeAHandfulToo(RareLosses market) {
    int count = 150_000;
    proven(
        new Sandbox(market.draw(30, count, 1), market.probabilities(count)),
        market.beta,
        MOST_JOBS);
  }

  @Test
  void aWidePortfolioOnAHistoryTakesOneJob() {
    proven(new Sandbox(Market.NORMAL.draw(500, 2500, 1), null), 0.95, 1);
  }

  @Test
  void cashAmongManyScenariosIsFoundAndNamed() {
    double[][] rows = Market.CASH.draw(10, 200_000, 1);
    Arrays.stream(rows).forEach(row -> row[0] = 1e-4);
    Sandbox sandbox = new Sandbox(rows, null);
    assertThatThrownBy(() -> proven(sandbox, 0.95, MOST_JOBS))
        .hasMessageContaining("no risk to share: A0 1.");
    assertThat(sandbox.steps()).hasSizeLessThanOrEqualTo(MOST_JOBS);
  }

  private static Solution proven(Sandbox sandbox, double beta, int most) {
    SolverContext context = sandbox.context(Method.DG, "linear");
    int assets = sandbox.scenarios().summary().assets().size();
    ProblemSpec spec = ProblemSpec.leastCvar(beta, 1e-6).balancing(RiskBudgets.equal(assets, 1));
    Solution found = Portfolios.optimize(context, sandbox.longOnly(), spec);
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.jobs()).isLessThanOrEqualTo(most).isEqualTo(sandbox.steps().size());
    assertThat(Audit.faults(context, List.of(found), sandbox.longOnly(), spec)).isEmpty();
    assertEqualShares(found.riskShares());
    return found;
  }

  private static void assertEqualShares(double[] shares) {
    for (double share : shares) {
      assertThat(share * shares.length).isBetween(0.99, 1.01);
    }
  }
}
