package io.shortfall.solver.dg;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.certificate.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Costs, benchmarks, limits on CVaR and on holdings, against {@link ReferenceLp}. For a longer
 * hunt, raise -Dseeds.
 */
class TradingRulesTest {
  private static final Method[] LP = {
    Method.LP_PRIMAL_SIMPLEX, Method.LP_DUAL_SIMPLEX, Method.LP_PRIMAL_IPM, Method.LP_DUAL_IPM
  };

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 100));
  }

  static LongStream fewerSeeds() {
    return LongStream.range(0, seeds().count() / 3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void meetsAnyMixUnderAnyObjective(long seed) throws IOException {
    new Comparison(folder, Method.DG).checkEachObjective(mix(seed, 12), seed);
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void soDoTheLinearPrograms(long seed) throws IOException {
    new Comparison(folder, LP[(int) (seed % LP.length)]).checkEachObjective(mix(seed, 12), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void provesTheBestHoldings(long seed) throws IOException {
    new Comparison(folder, Method.DG).checkEachObjective(mix(seed, 7).withHoldings(), seed);
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void eachPointOfAFrontierIsTheOptimumAtItsFloor(long seed) throws IOException {
    RandomProblem problem = seed % 3 == 0 ? mix(seed, 6).withHoldings() : mix(seed, 12);
    new Comparison(folder, seed % 3 == 1 ? LP[(int) (seed / 3 % LP.length)] : Method.DG)
        .checkFrontier(problem, 4);
  }

  private static RandomProblem mix(long seed, int mostAssets) {
    RandomProblem problem = new RandomProblem(seed, 5, 400, mostAssets);
    return (seed % 5 < 2 ? problem.withMandate() : problem).withTradingRules();
  }

  /**
   * The shadow price is the optimum's slope in a rule's limit. At a corner, any price between the
   * slopes on its two sides is right.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void shadowPricesAreWhatSolvingAgainGains(long seed) throws IOException {
    RandomProblem problem = mix(seed, 12);
    Objective objective = Comparison.OBJECTIVES.get((int) (seed / 3 % 3));
    double cap = Comparison.cap(problem, objective, seed);
    Map<String, Double> prices =
        new Comparison(folder, Method.DG)
            .check(problem, objective, cap, Comparison.WHOLE)
            .map(Solution::shadowPrices)
            .orElse(Map.of());
    prices.forEach(
        (rule, price) -> {
          boolean inLoss =
              rule.startsWith("limit") || rule.equals("max-cvar") || rule.equals("min-return");
          double unscaled =
              price
                  * (inLoss ? problem.scale : 1)
                  / (objective == Objective.MAX_RATIO ? 1 : problem.scale);
          double looser = slope(problem, objective, cap, rule, 1e-6);
          double tighter = slope(problem, objective, cap, rule, -1e-6);
          double tolerance = 1e-3 * unscaled + 1e-4;
          assertThat(unscaled)
              .as("%s under %s", rule, objective)
              .isBetween(
                  Math.min(looser, tighter) - tolerance, Math.max(looser, tighter) + tolerance);
        });
  }

  private static double slope(
      RandomProblem problem, Objective objective, double cap, String rule, double room) {
    double before = ReferenceLp.solve(problem, objective, cap).orElseThrow();
    OptionalDouble after;
    if (rule.equals("max-cvar")) {
      after = ReferenceLp.solve(problem, objective, cap + room);
    } else {
      problem.loosen(rule, room);
      after = ReferenceLp.solve(problem, objective, cap);
      problem.loosen(rule, -room);
    }
    return after.isEmpty()
        ? Double.POSITIVE_INFINITY
        : (objective.isMaximised() ? 1 : -1) * (after.getAsDouble() - before) / room;
  }
}
