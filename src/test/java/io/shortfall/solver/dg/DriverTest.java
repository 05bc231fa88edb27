package io.shortfall.solver.dg;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.certificate.Solution;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The default method against {@link ReferenceLp}. For a longer hunt, raise -Dseeds. */
class DriverTest {
  private static final double GAP = 1e-6;
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static final int WHOLE = 10_000;

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 100));
  }

  static LongStream fewerSeeds() {
    return LongStream.range(0, seeds().count() / 4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsTheLeastCvarOfSmallProblems(long seed) throws IOException {
    new Comparison(folder, Method.DG)
        .check(
            new RandomProblem(seed, 1, seed % 2 == 0 ? 10 : 200), Objective.MIN_CVAR, NONE, WHOLE);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsItWithASketchFarSmallerThanTheArchive(long seed) throws IOException {
    new Comparison(folder, Method.DG)
        .check(
            new RandomProblem(seed, 600, 1200), Objective.MIN_CVAR, NONE, seed % 2 == 0 ? 16 : 64);
  }

  @ParameterizedTest
  @MethodSource("fewerSeeds")
  void findsItWhenLossesAreRare(long seed) throws IOException {
    for (RareLosses market : RareLosses.values()) {
      new Comparison(folder, Method.DG)
          .check(
              new RandomProblem(seed, market, 4000),
              Objective.MIN_CVAR,
              NONE,
              seed % 2 == 0 ? 64 : 400);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void meetsAnyMandateUnderAnyObjective(long seed) throws IOException {
    new Comparison(folder, Method.DG)
        .checkEachObjective(new RandomProblem(seed, 5, 400).withMandate(), seed);
  }

  @Test
  void endsWhereTheManualsWorkedExampleDoes() {
    double[][] returns = {{-6, -2}, {-6, 2}, {6, -2}, {4, 2}, {3, 5}};
    Sandbox box = new Sandbox(returns, null);

    Solution best =
        Portfolios.optimize(
            box.context(Method.DG, "linear"), box.longOnly(), ProblemSpec.leastCvar(0.6, GAP));

    assertThat(best.weights()).containsExactly(0.25, 0.75);
    assertThat(best.risk().get(0).var()).isZero();
    assertThat(best.risk().get(0).cvar()).isEqualTo(1.5).isEqualTo(best.bounds().lower());
    assertThat(best.jobs()).isOne();
  }
}
