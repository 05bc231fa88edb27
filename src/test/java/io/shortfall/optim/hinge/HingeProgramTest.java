package io.shortfall.optim.hinge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Polyhedron.Row;
import io.shortfall.optim.hinge.Puzzle.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HingeProgramTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int TRIALS = Integer.getInteger("trials", 120);

  @ParameterizedTest
  @EnumSource
  void provesItsOptimumFromAnyStartAndForEachNewCost(Trait trait) {
    for (int seed = 0; seed < TRIALS; seed++) {
      Random random = new Random(7919L * seed);
      int assets = 1 + random.nextInt(25);
      int count = 1 + random.nextInt(seed % 8 == 0 ? 2000 : 60);
      double scale = Math.pow(10, random.nextInt(14) - 4);
      Puzzle puzzle = Puzzle.of(random, assets, count, trait, scale);
      puzzle = seed % 3 == 0 ? puzzle : puzzle.constrained(random);
      HingeProgram program = puzzle.program();
      for (int call = 0; call < 3; call++) {
        if (random.nextInt(3) == 0) {
          program.startNear(random.doubles(assets + 1, -0.2, 0.4).toArray());
        }
        puzzle.assertSolvedBy(program.minimise(puzzle.cost()), scale, "seed " + seed);
        puzzle.cost()[random.nextInt(assets)] += scale * random.nextGaussian();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CASH", "IDLE_CASH"})
  void endsExactlyInCashThoughEveryHingeIsAtItsKinkThere(Trait trait) {
    Puzzle puzzle = Puzzle.of(new Random(1), 20, 20_000, trait, 0.01);
    Optimum optimum = puzzle.program().minimise(puzzle.cost());
    puzzle.assertSolvedBy(optimum, 0.01, "cash");
    assertThat(optimum.x()[0]).isEqualTo(1);
    assertThat(Arrays.copyOfRange(optimum.x(), 1, 20)).containsOnly(0);
  }

  @Test
  void findsTheMedianAsTheLeastSumOfDistances() {
    double[] points = new Random(2).doubles(1001).toArray();
    // |x - p| = 2 max(x - p, 0) - x + p.
    Hinges hinges =
        new Hinges(
            new double[][] {Puzzle.ones(1001), {}},
            Vectors.scaled(points, -1),
            Vectors.scaled(Puzzle.ones(1001), 2));
    Polyhedron box = new Polyhedron(new double[] {-5, 2}, new double[] {5, 3}, List.of());
    double[] x = new HingeProgram(box, hinges).minimise(new double[] {-1001, 1}).x();
    Arrays.sort(points);
    assertThat(x).containsExactly(points[500], 2);
  }

  /** Kelley's method on a smooth bowl makes cuts that come ever closer to being parallel. */
  @Test
  void staysExactUnderHundredsOfNearlyParallelCuts() {
    for (int seed = 0; seed < TRIALS / 15; seed++) {
      Random random = new Random(seed);
      int n = 2 + seed % 7;
      double scale = Math.pow(10, random.nextInt(14) - 4);
      double[] centre = random.doubles(n).toArray();
      double[] upper = Puzzle.ones(n + 1);
      upper[n] = 1e3 * scale;
      List<Row> rows = new ArrayList<>(List.of(new Row(Puzzle.ones(n), 1, 1)));
      Polyhedron box = new Polyhedron(Vectors.scaled(upper, -1), upper, rows);
      double[] cost = new double[n + 1];
      cost[n] = 1;
      Optimum optimum = linear(box).minimise(cost);
      for (int cuts = 0; cuts < 300; cuts++) {
        double[] at = Arrays.copyOf(optimum.x(), n);
        double[] slope = Vectors.scaled(Vectors.plus(at, -1, centre), 2 * scale);
        double[] cut = Arrays.copyOf(slope, n + 1);
        cut[n] = -1;
        rows.add(
            new Row(cut, -INFINITY, scale * (Vectors.dot(at, at) - Vectors.dot(centre, centre))));
        Polyhedron withCuts = new Polyhedron(box.lower(), upper, rows);
        HingeProgram program = linear(withCuts);
        program.startNear(optimum.x());
        optimum = program.minimise(cost);
        double bound = withCuts.lowerBound(cost, optimum.multipliers());
        assertThat(bound).as("seed %d", seed).isCloseTo(optimum.value(), within(1e-13 * upper[n]));
      }
      double excess = Arrays.stream(centre).sum() - 1;
      assertThat(optimum.value() / scale)
          .isCloseTo(excess * excess / n, within(n < 5 ? 1e-10 : 1e-3));
    }
  }

  @Test
  void tellsAnEmptyPolyhedronFromOneThatHoldsASinglePoint() {
    for (int n = 2; n < 60; n++) {
      Row budget = new Row(Puzzle.ones(n), 1, 1);
      double[] caps = Vectors.scaled(Puzzle.ones(n), 1.0 / n);
      HingeProgram tight = linear(new Polyhedron(new double[n], caps, List.of(budget)));
      assertThat(tight.feasible()).isTrue();
      assertThat(tight.minimise(new Random(n).doubles(n).toArray()).x()).containsOnly(1.0 / n);

      double[] lowCaps = Vectors.scaled(caps, 1 - 1e-9);
      HingeProgram empty = linear(new Polyhedron(new double[n], lowCaps, List.of(budget)));
      assertThat(empty.feasible()).isFalse();
      assertThatIllegalStateException().isThrownBy(() -> empty.minimise(caps));
    }
  }

  @Test
  void holdsARowAtItsVeryHighestThoughTheBestCornersNearlyTie() {
    for (int seed = 0; seed < 2 * TRIALS; seed++) {
      Random random = new Random(7919L * seed);
      int n = 2 + random.nextInt(20);
      Puzzle puzzle = Puzzle.of(random, n, 30, Trait.PLAIN, 1);
      puzzle = seed % 2 == 0 ? puzzle : puzzle.constrained(random);
      double spread = Math.pow(10, -random.nextInt(17));
      double[] means = random.doubles(n).map(u -> 0.013 * (1 + spread * u)).toArray();
      double highest = -linear(puzzle.polyhedron()).minimise(Vectors.scaled(means, -1)).value();
      Polyhedron atHighest = puzzle.polyhedron().with(List.of(new Row(means, highest, INFINITY)));
      HingeProgram program = new HingeProgram(atHighest, puzzle.hinges());
      assertThat(seed % 4 < 2 || program.feasible()).as("seed %d", seed).isTrue();
      double[] weights = Arrays.copyOf(program.minimise(puzzle.cost()).x(), n);
      assertThat(Vectors.dot(means, weights)).as("seed %d", seed).isCloseTo(highest, within(1e-12));
      assertThat(Arrays.stream(weights).sum()).as("seed %d", seed).isCloseTo(1, within(1e-10));
    }
  }

  @Test
  void noMultipliersLiftTheLowerBoundAboveTheMinimum() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      Polyhedron polyhedron =
          Puzzle.of(random, 6, 1, Trait.PLAIN, 1).constrained(random).polyhedron();
      double[] cost = random.doubles(6, -1, 1).toArray();
      double least = linear(polyhedron).minimise(cost).value();
      double size = Math.pow(10, random.nextInt(25) - 3);
      double[] multipliers = random.doubles(polyhedron.rows().size(), -size, size).toArray();
      assertThat(polyhedron.lowerBound(cost, multipliers)).isLessThan(least + 1e-14 * (1 + size));
    }
  }

  private static HingeProgram linear(Polyhedron polyhedron) {
    return new HingeProgram(polyhedron, Hinges.none(polyhedron.dimension()));
  }
}
