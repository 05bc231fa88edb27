package io.shortfall.evaluation;

import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.api.Method;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Solution;
import io.shortfall.engine.DirectEngine;
import io.shortfall.job.JobRunner;
import io.shortfall.job.SolverContext;
import io.shortfall.measure.VarSearch;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import io.shortfall.solver.Portfolios;
import io.shortfall.solver.Sandbox;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Standard errors and the tail's count, for one asset whose losses are given. */
class SamplingErrorTest {
  private static final double[] ONE = {1};

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0",
    "1e8, 1, 0",
    "-1e8, 1, 0",
    "1e14, 1, 0",
    "0, 1e-200, 0",
    "1e99, 1e90, 0",
    "1e8, 1, 1",
    "0, 1e90, 1e90",
    "0, 1e-90, 1e-90",
    "0, 1, 1e-200"
  })
  void isTheErrorInBigDecimalAtAnyOffsetAndScale(double offset, double spread, double massScale) {
    Random random = new Random(1);
    double[] losses = new double[1000];
    Arrays.setAll(losses, i -> offset + spread * random.nextGaussian());
    double[] masses = random.doubles(losses.length).map(u -> massScale * u).toArray();
    SolverContext context = context(losses, massScale == 0 ? null : masses, 1);
    if (massScale == 0) {
      Arrays.fill(masses, 1);
    }

    Solution found = Portfolios.measure(context, ONE, new double[] {0.95}, 0);

    Figures figures = found.risk().get(0);
    double[] exact = cvarAndError(losses, masses, figures.var());
    assertThat(figures.cvar()).isCloseTo(exact[0], within(4 * Math.ulp(exact[0])));
    // A probability times a loss is rounded once, like the loss itself. And where the squares of
    // the probabilities underflow, the archive's summary has lost their sum.
    double agreement = massScale == 0 ? 1e-12 : massScale < 1e-154 ? 1 : 1e-6;
    assertThat(figures.standardError()).isCloseTo(exact[1], withinPercentage(agreement));
    // For a normal loss, VaR's error is √(β(1 - β)/q) over the density at VaR: 0.067 here.
    assertThat(figures.varStandardError() / spread).isBetween(0.04, 0.13);
    assertThat(Audit.faults(context, List.of(found), null, null)).isEmpty();
    for (double alpha : new double[] {offset - spread, offset + 3 * spread}) {
      Figures again = VarSearch.measureNear(new JobRunner(context), new Point(ONE, alpha), 0.95);
      assertThat(again.standardError()).isEqualTo(figures.standardError());
      assertThat(again.support()).isEqualTo(figures.support());
    }
  }

  private static double[] cvarAndError(double[] losses, double[] masses, double var) {
    BigDecimal total = BigDecimal.ZERO;
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal[] excesses = new BigDecimal[losses.length];
    for (int i = 0; i < losses.length; i++) {
      excesses[i] = new BigDecimal(losses[i]).subtract(new BigDecimal(var)).max(BigDecimal.ZERO);
      total = total.add(new BigDecimal(masses[i]));
      sum = sum.add(new BigDecimal(masses[i]).multiply(excesses[i]));
    }
    BigDecimal mean = sum.divide(total, DECIMAL128);
    BigDecimal squares = BigDecimal.ZERO;
    for (int i = 0; i < losses.length; i++) {
      squares = squares.add(excesses[i].subtract(mean).multiply(new BigDecimal(masses[i])).pow(2));
    }
    BigDecimal tail = total.multiply(new BigDecimal("0.05"));
    return new double[] {
      new BigDecimal(var).add(sum.divide(tail, DECIMAL128)).doubleValue(),
      squares.sqrt(DECIMAL128).divide(tail, DECIMAL128).doubleValue()
    };
  }

  /** A deviation from 300 histories is 4% uncertain. Uncorrected, these ratios are about 0.4. */
  @Test
  void theErrorsOfOverlappingWindowsAreTheSpreadFromOneHistoryToAnother() {
    Random random = new Random(2);
    SummaryStatistics[] of = new SummaryStatistics[4];
    Arrays.setAll(of, k -> new SummaryStatistics());
    for (int history = 0; history < 300; history++) {
      Figures figures = measure(context(windows(random, 2500, 10), null, 10), 0.95);
      of[0].addValue(figures.cvar());
      of[1].addValue(figures.standardError());
      of[2].addValue(figures.var());
      of[3].addValue(figures.varStandardError());
    }
    assertThat(of[1].getQuadraticMean() / of[0].getStandardDeviation()).isCloseTo(1, within(0.15));
    assertThat(of[3].getQuadraticMean() / of[2].getStandardDeviation()).isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({"600, 10, 1", "600, 2, 1", "300, 60, 1", "600, 10, 1e-200"})
  void theCorrectionIsTheSumOverAllNearPairs(int count, int horizon, double scale) {
    double[] plain = windows(new Random(3), count, horizon);
    double[] losses = Arrays.stream(plain).map(loss -> loss * scale).toArray();
    Figures independent = measure(context(losses, null, 1), 0.9);
    double var = independent.var() / scale;
    double[] excesses = Arrays.stream(plain).map(loss -> Math.max(0, loss - var)).toArray();
    double factor = meanProduct(excesses, horizon) / meanProduct(excesses, 1);

    Figures corrected = measure(context(losses, null, horizon), 0.9);

    assertThat(corrected.standardError() / independent.standardError())
        .isCloseTo(Math.sqrt(factor), within(1e-12));
  }

  /** Sums the centred products of the near pairs, and divides by the number of the others. */
  private static double meanProduct(double[] series, int horizon) {
    double mean = Arrays.stream(series).average().orElseThrow();
    double sum = 0;
    int apart = 0;
    for (int i = 0; i < series.length; i++) {
      for (int j = 0; j < series.length; j++) {
        if (Math.abs(i - j) < horizon) {
          sum += (series[i] - mean) * (series[j] - mean);
        } else {
          apart++;
        }
      }
    }
    return sum / apart;
  }

  @Test
  void aHistoryOfFewHorizonsGetsTheWidestCorrection() {
    double[] losses = windows(new Random(4), 100, 49);

    assertThat(measure(context(losses, null, 49), 0.9).standardError())
        .isCloseTo(7 * measure(context(losses, null, 1), 0.9).standardError(), within(1e-12));
  }

  /** Draws are shifted by s = VaR, so Kish's count is q(1 - β)² / (exp(s²)·Φ(-2s)), or 0.2226 q. */
  @Test
  void underImportanceSamplingTheTailIsCountedByItsOwnWeights() {
    double shift = 3.0902;
    Random random = new Random(5);
    double[] losses = new double[20_001];
    Arrays.setAll(losses, i -> shift + random.nextGaussian());
    double[] masses =
        Arrays.stream(losses).map(x -> Math.exp(shift * (shift / 2 - x)) / 20_000).toArray();
    // One scenario stands for all the mild ones, which such draws seldom reach.
    losses[0] = -10;
    masses[0] = 0;
    Arrays.setAll(masses, i -> losses[i] < 2 ? 0 : masses[i]);
    masses[0] = 1 - Arrays.stream(masses).sum();

    assertThat(measure(context(losses, masses, 1), 0.999).support().scenarios())
        .isCloseTo(0.2226 * 20_000, withinPercentage(5));
  }

  @Test
  void tiesCountOnlyAsFarAsTheyFillTheTail() {
    double[] losses = new double[100];
    Arrays.fill(losses, 40, 100, 1);
    double[] equal = new double[100];
    Arrays.fill(equal, 0.01);

    assertThat(measure(context(losses, null, 1), 0.95).support())
        .isEqualTo(new TailSupport(5, true));
    assertThat(measure(context(losses, equal, 1), 0.95).support().scenarios())
        .isCloseTo(5, within(1e-12));
    assertThat(measure(context(new double[100], null, 1), 0.95).support().flat()).isFalse();
  }

  @Test
  void aHeavyScenarioAtVarCountsByItsShareOfTheTail() {
    double[] losses = new double[100];
    Arrays.setAll(losses, i -> i);
    double[] masses = new double[100];
    Arrays.fill(masses, 1e-4);
    masses[0] = 1 - 99e-4;

    assertThat(measure(context(losses, masses, 1), 0.99).support().scenarios())
        .isCloseTo(100, within(1e-6));
  }

  private static double[] windows(Random random, int count, int horizon) {
    double[] days = new double[count + horizon - 1];
    Arrays.setAll(days, day -> random.nextGaussian());
    double[] sums = new double[count];
    Arrays.setAll(sums, first -> Arrays.stream(days, first, first + horizon).sum());
    return sums;
  }

  private static Figures measure(SolverContext context, double beta) {
    return Portfolios.measure(context, ONE, new double[] {beta}, 0).risk().get(0);
  }

  private static SolverContext context(double[] losses, double[] masses, int overlap) {
    double[][] rows =
        Arrays.stream(losses).mapToObj(l -> new double[] {-l}).toArray(double[][]::new);
    SolverContext plain = new Sandbox(rows, masses).context(Method.DG, "linear");
    Scenarios windows = new Windows(plain.scenarios(), overlap);
    return new SolverContext(
        windows, new DirectEngine(windows), plain.loss(), Method.DG, plain.listener(), step -> {});
  }

  private record Windows(Scenarios plain, int overlap) implements Scenarios {
    @Override
    public Summary summary() {
      return plain.summary();
    }

    @Override
    public void read(long from, long to, Consumer<Block> consumer) {
      plain.read(from, to, consumer);
    }
  }
}
