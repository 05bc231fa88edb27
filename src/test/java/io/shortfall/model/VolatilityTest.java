package io.shortfall.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.api.FitOptions;
import io.shortfall.api.FittedModel;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Model;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VolatilityTest {
  private static final FitOptions EWMA = FitOptions.of("bootstrap").volatility("ewma");
  private static final FitOptions GARCH = EWMA.volatility("garch");

  private final Markets markets = new Markets();

  /** The variances are 5, 3 and 6. */
  @Test
  void ewmaScalesEachDayToTomorrow() {
    Fit fit = markets.fit(new double[][] {{1}, {-3}}, EWMA.decay(0.5));
    assertThat(fit.volatility().get("A0").next()).isEqualTo(Math.sqrt(6));
    assertThat(Markets.transposed(Markets.rowsOf(fit))[0])
        .containsExactly(new double[] {Math.sqrt(6 / 5.0), -3 * Math.sqrt(2)}, within(1e-14));
    assertThat(Models.text(fit.model())).doesNotContain("volatility");
  }

  @Test
  void theFloorTamesTheMoveAfterAStandstill() {
    double[][] rows = new double[400][1];
    rows[399][0] = 0.2;
    double next = Math.sqrt(0.06 * 0.04);
    assertThat(Markets.rowsOf(markets.fit(rows, EWMA))[399][0])
        .isCloseTo(0.2 * next / 0.001, withinPercentage(1e-6));
    assertThat(markets.warned()).contains("'A0'", "floor");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ewma", "garch"})
  void assetsThatNeverMoveStayAsTheyAre(String volatility) {
    double[][] rows =
        Arrays.stream(Markets.garch(300, 0.1, 0.8, 1))
            .map(row -> new double[] {0, 0.0001, row[0]})
            .toArray(double[][]::new);
    FitOptions options = EWMA.volatility(volatility);
    Fit fit = markets.fit(rows, options.horizon(2));
    assertThat(fit.volatility().get("A0").next()).isZero();
    double[][] draws = Draws.columns(fit.model(), 1, 200);
    assertThat(draws[0]).containsOnly(0);
    assertThat(draws[1]).containsOnly(0.0001 + 1.0001 * 0.0001);
    assertThat(fit.model().means()[1]).isCloseTo(draws[1][0], within(1e-16));
    Fit normal = markets.fit(rows, FitOptions.of("normal").volatility(volatility));
    assertThat(((Elliptical) normal.model()).covariance().rank()).isEqualTo(1);
    assertThat(markets.warned()).doesNotContain("'A0'", "'A1'");
  }

  @Test
  void garchFindsTheTruthInAnyUnit() {
    double[][] rows = Markets.garch(20_000, 0.1, 0.85, 1);
    FittedModel.Volatility found = markets.fit(rows, GARCH).volatility().get("A0");
    assertThat(found.mu()).isCloseTo(0.0005, within(0.0002));
    assertThat(found.alpha()).isCloseTo(0.1, within(0.015));
    assertThat(found.beta()).isCloseTo(0.85, within(0.02));
    Arrays.stream(rows).forEach(row -> row[0] *= 1e9);
    FittedModel.Volatility inMoney = markets.fit(rows, GARCH).volatility().get("A0");
    assertThat(inMoney.beta()).isCloseTo(found.beta(), within(1e-6));
    assertThat(inMoney.next()).isCloseTo(1e9 * found.next(), withinPercentage(1e-4));
  }

  /** Within the bounds, no random point near or far is likelier by the plain formula. */
  @ParameterizedTest
  @CsvSource({"0.1, 0.8, 500", "0, 0, 300", "0.08, 0.9199, 600", "0.5, 0, 300", "0.1, 0.8, 25"})
  void garchIsTheLikeliestAndScalesAboutItsMean(double alpha, double beta, int days) {
    double[][] rows = Markets.garch(days, alpha, beta, 2);
    double[] returns = Markets.transposed(rows)[0];
    Fit fit = markets.fit(rows, GARCH);
    FittedModel.Volatility found = fit.volatility().get("A0");
    double[] best = {found.mu(), found.omega(), found.alpha(), found.beta()};
    double[] variances = new double[days + 1];
    double least = deviance(returns, best, variances);
    assertThat(found.next()).isCloseTo(Math.sqrt(variances[days]), withinPercentage(1e-9));
    assertThat(Markets.rowsOf(fit)[3][0])
        .isCloseTo(
            best[0] + (returns[3] - best[0]) * found.next() / Math.sqrt(variances[3]),
            within(1e-14));
    Random random = new Random(1);
    double[] units = {1e-3, 1e-5, 0.1, 0.3};
    for (int trial = 0; trial < 1500; trial++) {
      double reach = Math.pow(10, -trial % 4);
      double[] other = new double[4];
      Arrays.setAll(other, i -> best[i] + reach * units[i] * random.nextGaussian());
      other[1] = Math.max(1e-11, other[1]);
      other[2] = Math.max(0, Math.min(0.999, other[2]));
      other[3] = Math.max(0, Math.min((1 - 1e-6) * (1 - other[2]), other[3]));
      assertThat(deviance(returns, other, variances)).isGreaterThan(least - 1e-6);
    }
    assertThat(markets.warned()).doesNotContain("converge");
    assertThat(markets.warned().contains("too few")).isEqualTo(days < 250);
  }

  @Test
  void garchTellsOfItsLimits() {
    double[][] rows = Markets.garch(400, 0, 0, 3);
    for (int day = 0; day < 400; day++) {
      rows[day][0] *= StrictMath.exp(day / 100.0);
    }
    FittedModel.Volatility growing = markets.fit(rows, GARCH).volatility().get("A0");
    assertThat(growing.alpha() + growing.beta()).isStrictlyBetween(1 - 2e-6, 1.0);
    assertThat(markets.warned()).contains("limit of 1 for 'A0'");
    Arrays.stream(rows, 200, 400).forEach(row -> row[0] = 0);
    assertThat(markets.fit(rows, GARCH).volatility().get("A0").next()).isBetween(1e-9, 1e-3);
    assertThat(markets.warned()).contains("under a tenth");
    assertThatThrownBy(() -> markets.fit(Arrays.copyOf(rows, 9), GARCH))
        .hasMessageContaining("at least 10 returns");
  }

  /** Follows all 6⁴ paths from the definition: a day's return is μ + σz for a drawn residual z. */
  @Test
  void eachDrawnDayMovesThePathsVolatility() {
    double[] returns = {0.01, -0.04, 0.02, 0.005, -0.015, 0.06};
    double[] masses = {1, 2, 3, 1, 2, 1};
    double variance = Vectors.dot(returns, returns) / 6;
    double[] residuals = new double[6];
    for (int day = 0; day < 6; day++) {
      residuals[day] = returns[day] / Math.sqrt(variance);
      variance = 0.7 * variance + 0.3 * returns[day] * returns[day];
    }
    double[] outcomes = new double[1296];
    double[] chances = new double[1296];
    for (int path = 0; path < 1296; path++) {
      double now = variance;
      double wealth = 1;
      chances[path] = 1;
      for (int step = 0, rest = path; step < 4; step++, rest /= 6) {
        double value = Math.sqrt(now) * residuals[rest % 6];
        now = 0.7 * now + 0.3 * value * value;
        wealth *= 1 + value;
        chances[path] *= masses[rest % 6] / 10;
      }
      outcomes[path] = wealth - 1;
    }
    Scenarios history = Markets.history(Markets.transposed(new double[][] {returns}), masses);
    Model model = Fit.of(history, EWMA.decay(0.7).horizon(4), markets).model();
    assertThat(markets.warned()).contains("whatever its probability");
    assertThat(model.means()[0]).isCloseTo(Vectors.dot(chances, outcomes), within(1e-7));
    double[] draws = Draws.columns(Models.parse(Models.text(model)), 1, 50_000)[0];
    for (double draw : Arrays.copyOf(draws, 300)) {
      assertThat(Arrays.stream(outcomes).anyMatch(x -> Math.abs(x - draw) < 1e-14)).isTrue();
    }
    for (double level : new double[] {-0.15, 0, 0.1}) {
      double[] below = Arrays.stream(outcomes).map(x -> x <= level ? 1 : 0).toArray();
      Draws.assertQuantile(draws, Vectors.dot(chances, below), level);
    }
  }

  @Test
  void theModelsMeanIsThatOfItsDraws() {
    Model model = markets.fit(Markets.garch(500, 0.15, 0.8, 4), GARCH.horizon(20)).model();
    double[] draws = Draws.columns(model, 1, 100_000)[0];
    assertThat(StatUtils.mean(draws))
        .isCloseTo(model.means()[0], within(4 * Math.sqrt(StatUtils.variance(draws) / 1e5)));
  }

  @Test
  void aPathThatExplodesLosesAtMostEverything() {
    double[][] rows = new double[300][1];
    rows[150][0] = -0.2;
    rows[299][0] = 0.2;
    Model model = markets.fit(rows, EWMA.horizon(60)).model();
    assertThat(markets.warned()).contains("more than everything");
    assertThat(Arrays.stream(Draws.columns(model, 1, 5000)[0]).boxed())
        .contains(-1.0)
        .allMatch(value -> value >= -1 && Double.isFinite(value));
    assertThat(model.means()[0]).isFinite();
    assertThatThrownBy(() -> markets.fit(Markets.garch(50, 0, 0, 1), EWMA.horizon(367)))
        .hasMessageContaining("at most 366");
    assertThatThrownBy(() -> markets.fit(new double[][] {{-2.5}, {1}}, EWMA.horizon(2)))
        .hasMessageContaining("-2.5 in period 1");
  }

  @Test
  void datesThatGoBackAreRefused() {
    Scenarios rows = Markets.history(Markets.garch(5, 0, 0, 1), null);
    Scenarios newestFirst =
        new Scenarios() {
          @Override
          public Summary summary() {
            return rows.summary();
          }

          @Override
          public void read(long from, long to, Consumer<Block> consumer) {
            rows.read(
                from,
                to,
                block -> {
                  block.hold(0, 5, row -> "2024-01-0" + (9 - row));
                  consumer.accept(block);
                });
          }
        };
    assertThatThrownBy(() -> Fit.of(newestFirst, EWMA, markets))
        .hasMessageContaining("2024-01-08 comes after 2024-01-09");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{variance: 1, alpha: 0.5, beta: 0.6}|at most 1",
        "{variance: -1, alpha: 0.1, beta: 0.6}|negative",
        "{variance: 1, alpha: 0.1, beta: 0.6, lambda: 1}|lambda",
        "{variance: 1, alpha: 0, beta: 1}, {variance: 1, alpha: 0, beta: 1}|each asset"
      })
  void aFilesFaultsAreNamed(String rules, String says) {
    String text =
        "{distribution: bootstrap, assets: [A], history: [[0]], volatility: [" + rules + "]}";
    assertThatThrownBy(() -> Models.parse(text)).hasMessageContaining(says);
  }

  /** Takes μ, ω, α and β, and fills in each day's variance and the next. */
  private static double deviance(double[] returns, double[] p, double[] variances) {
    double[] squares = Arrays.stream(returns).map(r -> (r - p[0]) * (r - p[0])).toArray();
    variances[0] = p[1] + (p[2] + p[3]) * StatUtils.mean(squares);
    double sum = 0;
    for (int day = 0; day < returns.length; day++) {
      sum += Math.log(variances[day]) + squares[day] / variances[day];
      variances[day + 1] = p[1] + p[2] * squares[day] + p[3] * variances[day];
    }
    return sum;
  }
}
