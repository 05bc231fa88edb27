package io.shortfall.solver.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.Status;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Solution;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.solver.Portfolios;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures in this class are those of the tables in docs/method.md and docs/holdings.md. */
class TradingAtScaleTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int ASSETS = 40;

  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class OnAMillionScenarios {
    private FactorMarket market;
    private final double[] equal =
        DoubleStream.generate(() -> 1.0 / ASSETS).limit(ASSETS).toArray();
    private final double[] index =
        IntStream.range(0, ASSETS).mapToDouble(asset -> asset % 4 == 0 ? 0.1 : 0).toArray();

    @BeforeAll
    void draw() {
      market = new FactorMarket(ASSETS, 1_000_000, 1);
    }

    @AfterAll
    void free() {
      market = null;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.06, 1})
    void costsWithABenchmarkTakeAtMostFourJobs(double maxWeight) {
      FeasibleSet allowed =
          market.under(
              "{bounds: {default: [0, "
                  + maxWeight
                  + "]}, costs: {from: "
                  + FactorMarket.mapping(equal)
                  + ", buy: 0.0003, sell: 0.0005}}",
              index);
      Solution best = solve(market, allowed, Objective.MIN_CVAR);

      assertThat(best.status()).isEqualTo(Status.OPTIMAL);
      assertThat(best.jobs()).isLessThanOrEqualTo(4);
    }

    @Test
    void theMostReturnUnderThreeLimitsThatAllBindTakesAtMostEight() {
      FeasibleSet allowed =
          market.under(
              "cvarLimits: [{name: deep, beta: 0.99, max: 0.024},"
                  + " {name: equal, beta: 0.9, max: 0.008, benchmark: "
                  + FactorMarket.mapping(equal)
                  + "},"
                  + " {name: index, beta: 0.95, max: 0.013, benchmark: "
                  + FactorMarket.mapping(index)
                  + "}]");
      Solution best = solve(market, allowed, Objective.MAX_RETURN);

      assertThat(best.status()).isEqualTo(Status.OPTIMAL);
      assertThat(best.jobs()).isLessThanOrEqualTo(8);
      assertThat(List.of("deep", "equal", "index"))
          .allMatch(limit -> best.shadowPrices().getOrDefault(limit, 0.0) > 0, "binds");
    }

    @Test
    void tenHoldingsTakeAtMostTwelveAndAreNearTheTrueBest() {
      Solution best = solve(market, market.under("holdings: {max: 10}"), Objective.MIN_CVAR);

      assertThat(Vectors.nonZero(best.weights())).hasSize(10);
      assertThat(best.jobs()).isLessThanOrEqualTo(12);
      assertThat(market.trueCvar(best.weights()))
          .isCloseTo(market.bestBySwapping(10), withinPercentage(0.5));
    }
  }

  @Test
  void fiveOfThirtyAreProven() {
    FactorMarket market = new FactorMarket(30, 1000, 1);
    Solution best = solve(market, market.under("holdings: {max: 5}"), Objective.MIN_CVAR);

    assertThat(best.status()).isEqualTo(Status.OPTIMAL);
    assertThat(best.jobs()).isOne();
  }

  @Test
  void fiftyOfFiveHundredAreNoWorseThanTheFiftyLargest() {
    FactorMarket market = new FactorMarket(500, 2500, 1);
    Solution relaxed = solve(market, market.under("{}"), Objective.MIN_CVAR);
    double fiftieth = Arrays.stream(relaxed.weights()).sorted().toArray()[450];
    String largest =
        IntStream.range(0, 500)
            .filter(asset -> relaxed.weights()[asset] >= fiftieth)
            .mapToObj(asset -> "A" + asset + ": [0, 1]")
            .collect(Collectors.joining(", "));
    Solution kept =
        solve(
            market,
            market.under("bounds: {default: [0, 0], assets: {" + largest + "}}"),
            Objective.MIN_CVAR);
    Solution best = solve(market, market.under("holdings: {max: 50}"), Objective.MIN_CVAR);

    assertThat(Vectors.nonZero(relaxed.weights())).hasSizeGreaterThan(60);
    assertThat(Vectors.nonZero(best.weights())).hasSizeLessThanOrEqualTo(50);
    assertThat(best.jobs()).isOne();
    assertThat(best.risk().get(0).cvar()).isLessThanOrEqualTo(kept.risk().get(0).cvar());
    assertThat(best.bounds().lower())
        .isBetween(relaxed.risk().get(0).cvar(), best.risk().get(0).cvar());
  }

  private static Solution solve(FactorMarket market, FeasibleSet allowed, Objective objective) {
    SolverContext context = market.sandbox().context(Method.DG, "linear");
    ProblemSpec spec = new ProblemSpec(objective, 0.95, NONE, 1e-6, 0).under(allowed);
    Solution best = Portfolios.optimize(context, allowed, spec);
    assertThat(Audit.faults(context, List.of(best), allowed, spec)).isEmpty();
    return best;
  }
}
