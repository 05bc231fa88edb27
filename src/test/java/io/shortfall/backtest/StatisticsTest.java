package io.shortfall.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.Backtest;
import io.shortfall.api.Backtest.Day;
import io.shortfall.api.Backtest.Zone;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.inference.GTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  private static Backtest judge(double beta, int days, IntPredicate exception) {
    return Statistics.judge(
        null,
        beta,
        IntStream.range(0, days)
            .mapToObj(day -> new Day("" + day, exception.test(day) ? -150 : -100, 100, 120.0))
            .toList());
  }

  /** Both likelihood ratios are G-tests: of fit, and of a table of two by two. */
  @Test
  void theRatiosAgreeWithGTests() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int days = 200 + random.nextInt(800);
      boolean[] hit = new boolean[days];
      long[][] pairs = new long[2][2];
      for (int day = 1; day < days; day++) {
        hit[day] = random.nextDouble() < (hit[day - 1] ? 0.2 : 0.08);
        pairs[hit[day - 1] ? 1 : 0][hit[day] ? 1 : 0]++;
      }
      long hits = pairs[0][1] + pairs[1][1];
      double fit = new GTest().g(new double[] {0.9, 0.1}, new long[] {days - hits, hits});
      double table = new GTest().gDataSetsComparison(pairs[0], pairs[1]);

      Backtest test = judge(0.9, days, day -> hit[day]);

      assertThat(test.exceptions()).isEqualTo(hits);
      assertIs(test.kupiec(), fit, 1);
      assertIs(test.independence(), table, 1);
      assertIs(test.conditionalCoverage(), fit + table, 2);
      assertThat(test.z2()).isCloseTo(1 - hits * 1.25 / (0.1 * days), within(1e-12));
    }
  }

  private static void assertIs(Backtest.Test test, double statistic, int freedom) {
    assertThat(test.statistic()).isCloseTo(statistic, within(1e-9));
    double below = new ChiSquaredDistribution(freedom).cumulativeProbability(test.statistic());
    assertThat(test.pValue()).isCloseTo(1 - below, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0,GREEN", "4,GREEN", "5,YELLOW", "9,YELLOW", "10,RED", "250,RED"})
  void theLightIsBaselsOverTheLast250Days(int exceptions, Zone zone) {
    Backtest test = judge(0.99, 300, day -> day < 50 + exceptions);

    assertThat(test.zone()).isEqualTo(zone);
    assertThat(test.zoneExceptions()).isEqualTo(exceptions);
    assertThat(test.exceptions()).isEqualTo(50 + exceptions);
    assertThat(test.expected()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0.95,60", "0.975,250", "0.9,17"})
  void theLightFollowsTheBinomialLawAtAnyLevel(double beta, int days) {
    for (int count : IntStream.rangeClosed(1, days / 2).toArray()) {
      double atMost = new BinomialDistribution(days, 1 - beta).cumulativeProbability(count);
      assertThat(judge(beta, days, day -> day < count).zone())
          .isEqualTo(atMost <= 0.95 ? Zone.GREEN : atMost <= 0.9999 ? Zone.YELLOW : Zone.RED);
    }
  }

  @Test
  void theShortestSeriesHaveFigures() {
    assertThat(judge(0.99, 1, day -> false).zone()).isEqualTo(Zone.GREEN);
    // F is exactly 1 - 0.01².
    assertThat(judge(0.99, 2, day -> day == 0).zone()).isEqualTo(Zone.YELLOW);
    Backtest always = judge(0.99, 3, day -> true);
    assertIs(always.kupiec(), -6 * Math.log(0.01), 1);
    assertIs(always.independence(), 0, 1);
  }

  @Test
  void z2NeedsEveryCvarAndAPositiveOneAtEachException() {
    Day empty = new Day("1", 0, 0, 0.0);
    assertThat(Statistics.judge(null, 0.5, List.of(empty)).z2()).isEqualTo(1);
    for (Day day :
        List.of(new Day("2", 1, 1, null), new Day("2", -1, 0, 0.0), new Day("2", 0, -2, -1.0))) {
      assertThat(Statistics.judge(null, 0.5, List.of(empty, day)).z2()).isNull();
    }
  }

  @Test
  void z2HasALimitOnlyWhereItIsKnown() {
    assertThat(judge(0.975, 250, day -> false).z2Limit()).isEqualTo(-0.7);
    assertThat(judge(0.99, 250, day -> false).z2Limit()).isNull();
    assertThat(judge(0.975, 1000, day -> false).z2Limit()).isNull();
  }
}
