package io.shortfall.solver.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.ShortfallException;
import io.shortfall.api.Status;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Solution;
import io.shortfall.job.JobRunner;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.SketchBudget;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.Sandbox;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Risk parity against {@link ReferenceLp} and closed forms. For a longer hunt, raise -Dseeds. */
class ParityTest {
  private static final int WHOLE = 10_000;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 60));
  }

  static LongStream fewerSeeds() {
    return LongStream.range(0, seeds().count() / 6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void balancesSmallMarketsOrRefusesThem(long seed) {
    check(new RandomProblem(seed, 1, seed % 3 == 0 ? 10 : 200).withMandate(), seed, WHOLE, 0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void doesSoWithASketchFarSmallerThanTheArchive(long seed) {
    check(new RandomProblem(seed, 600, 1200).withMandate(), seed, 48, 0);
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void doesSoWhenLossesAreRare(long seed) {
    for (RareLosses market :
        List.of(RareLosses.DEFAULTS, RareLosses.CRASHES, RareLosses.LONG_SHORT)) {
      check(new RandomProblem(seed, market, 3000), seed, seed % 3 == 0 ? 400 : 48, 0);
    }
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void aSearchThatIsCutShortHasExactFiguresAndATrueGap(long seed) {
    check(new RandomProblem(seed, RareLosses.LONG_SHORT, 2000), seed, 48, 1 + (int) seed % 3);
  }

  /** Assets that lose together have one tail, so each weight is its budget over its own CVaR. */
  @Test
  void assetsThatMoveAsOneAreHeldInInverseProportionToTheirRisk() {
    double[][] rows =
        IntStream.range(-50, 50)
            .mapToObj(i -> new double[] {i, 2.0 * i, 1e6 * i})
            .toArray(double[][]::new);
    Sandbox box = new Sandbox(rows, null);
    RiskBudgets budgets = RiskBudgets.inProportion(new double[] {1, 2, 5}, 1);
    Solution found =
        Portfolios.optimize(
            box.context(Method.DG, "linear"),
            box.longOnly(),
            ProblemSpec.leastCvar(0.9, 1e-9).balancing(budgets));
    assertThat(found.weights())
        .containsExactly(budgets.portfolio(new double[] {1, 1, 5e-6}), within(1e-12));
  }

  @Test
  void aHedgeIsPerfectOnlyIfItLeavesNoMoreThanTheRoundingOfAFile() {
    DoubleFunction<Solution> leaving =
        part -> {
          double[][] rows = Sandbox.draw(3, 500, 1);
          Arrays.stream(rows).forEach(row -> row[2] = part * row[2] - row[0]);
          Sandbox box = new Sandbox(rows, null);
          return Portfolios.optimize(
              box.context(Method.DG, "linear"),
              box.longOnly(),
              ProblemSpec.leastCvar(0.95, 1e-6).balancing(RiskBudgets.equal(3, 1)));
        };
    assertThat(leaving.apply(1e-4).status()).isEqualTo(Status.OPTIMAL);
    assertThatThrownBy(() -> leaving.apply(1e-8))
        .hasMessageContainingAll("all but 0", "A0 0.5", "A2 0.5");
  }

  private static void check(RandomProblem problem, long seed, int sketch, int maxJobs) {
    SplittableRandom random = new SplittableRandom(~seed);
    double[] units =
        random
            .doubles(problem.assets)
            .map(u -> problem.scale * Math.pow(seed % 4 == 1 ? 1e6 : 1, u))
            .toArray();
    double[] amounts =
        random.doubles(problem.assets).map(u -> Math.pow(seed % 5 < 2 ? 1 : 1e3, u)).toArray();
    RiskBudgets budgets = RiskBudgets.inProportion(amounts, problem.budget);
    double[] probabilities =
        IntStream.range(0, problem.rows.length).mapToDouble(problem::probability).toArray();
    Sandbox box =
        new Sandbox(
            Arrays.stream(problem.rows)
                .map(row -> Vectors.products(row, units))
                .toArray(double[][]::new),
            Arrays.stream(probabilities).distinct().count() > 1 ? probabilities : null);
    SolverContext context = box.context(Method.DG, "linear");
    FeasibleSet allowed =
        FeasibleSet.of(box.scenarios().summary().means(), 0, problem.budget, problem.budget);
    ProblemSpec spec =
        new ProblemSpec(
                Objective.MIN_CVAR,
                problem.beta,
                Double.POSITIVE_INFINITY,
                seed % 2 == 0 ? 1e-9 : 1e-6,
                maxJobs)
            .balancing(budgets);
    Supplier<Solution> search =
        () -> Driver.balance(new JobRunner(context), allowed, spec, SketchBudget.fixed(sketch));
    if (leastCvar(problem) < 1e-9) {
      assertThatThrownBy(search::get)
          .isInstanceOf(ShortfallException.class)
          .hasMessageContaining("has no answer");
      return;
    }
    Solution found = search.get();
    assertThat(Audit.faults(context, List.of(found), allowed, spec)).isEmpty();
    double cvar =
        problem.cvar(
            Vectors.products(found.weights(), units), new double[problem.assets], problem.beta);
    assertThat(found.risk().get(0).cvar()).isCloseTo(cvar, within(1e-10 * cvar));
    if (maxJobs == 0) {
      assertThat(found.status()).isEqualTo(Status.OPTIMAL);
      assertThat(gapByLp(problem, found, units, budgets.shares())).isLessThan(spec.gap() + 1e-9);
    } else if (found.bounds() != null) {
      Solution best =
          Portfolios.optimize(
              context, allowed, ProblemSpec.leastCvar(problem.beta, 1e-9).balancing(budgets));
      double excess =
          budgets.logRatio(found.weights(), cvar)
              - budgets.logRatio(best.weights(), best.risk().get(0).cvar());
      assertThat(Math.expm1(excess)).isBetween(-1e-9, found.bounds().gap() + 1e-12);
    }
  }

  /**
   * If c is the least CVaR(y) over y ≥ 0 with Σ sᵢ · yᵢ / wᵢ = 1, for any shares s, then CVaR(y) ≥
   * c · Π (sᵢ · yᵢ / (bᵢ · wᵢ))^bᵢ everywhere. So this gap owes nothing to the product's proof.
   */
  private static double gapByLp(
      RandomProblem problem, Solution found, double[] units, double[] budgets) {
    double[] shares = found.riskShares();
    double cvar = found.risk().get(0).cvar();
    for (double[] row : problem.rows) {
      Arrays.setAll(row, j -> row[j] * units[j] * found.weights()[j] / shares[j] / cvar);
    }
    double logBound = Math.log(leastCvar(problem));
    for (int asset = 0; asset < shares.length; asset++) {
      logBound += budgets[asset] * Math.log(shares[asset] / budgets[asset]);
    }
    return Math.expm1(-logBound);
  }

  /**
   * Returns the least CVaR of long-only weights that add up to 1, and drops the problem's rules.
   */
  private static double leastCvar(RandomProblem problem) {
    double none = Double.POSITIVE_INFINITY;
    problem.rules.clear();
    problem.minWeight = 0;
    problem.maxWeight = problem.budget;
    problem.minReturn = -none;
    problem.turnover = none;
    problem.leverage = none;
    return ReferenceLp.solve(problem, Objective.MIN_CVAR, none).orElseThrow() / problem.budget;
  }
}
