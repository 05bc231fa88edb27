package io.shortfall.solver.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.api.Listener;
import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.Status;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Solution;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.mandate.Requirements;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.scenario.Summary;
import io.shortfall.solver.Portfolios;
import io.shortfall.text.Source;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits that are vast, or exactly 0, and weights in money. */
class ExtremeLimitsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double[] INDEX = {0.1, 0.2, 0.3, 0.4, 0, 0, 0, 0};
  private final FactorMarket market = new FactorMarket(8, 400, 1);

  private Solution solve(FeasibleSet allowed, Objective objective, double cap) {
    SolverContext context = market.sandbox().context(Method.DG, "linear");
    ProblemSpec spec = new ProblemSpec(objective, 0.95, cap, 1e-9, 0).under(allowed);
    Solution best = Portfolios.optimize(context, allowed, spec);
    assertThat(best.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Audit.faults(context, List.of(best), allowed, spec)).isEmpty();
    return best;
  }

  @Test
  void aVastLimitLoosensNoOther() {
    Solution alone =
        solve(market.under("cvarLimits: [{beta: 0.95, max: 0.025}]"), Objective.MAX_RETURN, NONE);
    Solution beside =
        solve(
            market.under("cvarLimits: [{beta: 0.99, max: 1e9}, {beta: 0.95, max: 0.025}]"),
            Objective.MAX_RETURN,
            1e12);

    assertThat(beside.risk().get(2).cvar()).isCloseTo(0.025, within(1e-12));
    assertThat(beside.expectedReturn()).isCloseTo(alone.expectedReturn(), within(1e-13));
    assertThatThrownBy(
            () ->
                solve(
                    market.under("cvarLimits: [{name: low, beta: 0.95, max: 0.001}]"),
                    Objective.MAX_RETURN,
                    1e12))
        .hasMessageContaining("together: low");
  }

  @Test
  void aCapOfZeroOnTrackingHasThePriceOfALittleMore() {
    FeasibleSet allowed = market.under("{}", INDEX);
    Solution held = solve(allowed, Objective.MAX_RETURN, 0);

    assertThat(held.weights()).containsExactly(INDEX, within(1e-12));
    assertThat(held.shadowPrices().get("max-cvar"))
        .isCloseTo(
            solve(allowed, Objective.MAX_RETURN, 1e-6).expectedReturn() / 1e-6,
            withinPercentage(0.01));
  }

  @ParameterizedTest
  @EnumSource(names = {"MIN_CVAR", "MAX_RETURN"})
  void soHasALimitOfZero(Objective objective) {
    String limit =
        "cvarLimits: [{name: near, beta: 0.9, benchmark: "
            + FactorMarket.mapping(INDEX)
            + ", max: ";
    Solution held = solve(market.under(limit + "0}]"), objective, NONE);
    Solution eased = solve(market.under(limit + "1e-6}]"), objective, NONE);
    double gain =
        objective.isMaximised()
            ? eased.expectedReturn() - held.expectedReturn()
            : held.risk().get(0).cvar() - eased.risk().get(0).cvar();

    assertThat(held.shadowPrices().get("near")).isCloseTo(gain / 1e-6, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e7, 1e9})
  void turnoverInMoneyIsMetAsInFractions(double budget) {
    for (int seed = 0; seed < 25; seed++) {
      double[] amounts = new SplittableRandom(seed).doubles(8).toArray();
      double[] held = Vectors.scaled(amounts, 1 / Vectors.sum(amounts));
      Solution inMoney = solve(turningOver(held, budget), Objective.MIN_CVAR, NONE);

      assertThat(inMoney.risk().get(0).cvar() / budget)
          .isCloseTo(
              solve(turningOver(held, 1), Objective.MIN_CVAR, NONE).risk().get(0).cvar(),
              within(1e-12));
      assertThat(inMoney.shadowPrices().get("turnover")).isPositive();
    }
  }

  private FeasibleSet turningOver(double[] held, double budget) {
    Summary summary = market.sandbox().scenarios().summary();
    String mandate =
        "turnover: {from: "
            + FactorMarket.mapping(Vectors.scaled(held, budget))
            + ", max: "
            + 0.2 * budget
            + "}";
    return FeasibleSet.of(
        summary.assets(),
        summary.means(),
        new Requirements(null, budget, budget, Source.of("m.yaml", mandate)),
        Listener.SILENT);
  }
}
