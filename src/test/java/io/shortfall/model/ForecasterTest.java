package io.shortfall.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.Shortfall;
import io.shortfall.api.FitOptions;
import io.shortfall.api.Options;
import io.shortfall.api.Risk;
import io.shortfall.model.Forecaster.Forecast;
import io.shortfall.model.Markets.Shape;
import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each forecast against the model that {@link Fit} makes from the same days. */
class ForecasterTest {
  private static final double[][] ROWS = Markets.student(Shape.SHARES, 4, 400, 5, 1);
  private static final double[][] HISTORY = Markets.transposed(ROWS);
  private static final double[][] WINDOW = Arrays.copyOfRange(ROWS, 50, 350);
  private static final List<double[]> PORTFOLIOS =
      List.of(new double[] {0.5, 0, -0.2, 0.7}, new double[] {0, 0, 1, 0});
  private static final double[] BETAS = {0.99, 0.9, 0.975, 0.3, 0.9999};

  private final Markets markets = new Markets();

  @ParameterizedTest
  @ValueSource(strings = {"none", "ewma", "garch"})
  void aBootstrapGivesTheBitsOfRiskOnItsRows(String volatility) {
    FitOptions options = FitOptions.of("bootstrap").volatility(volatility);
    double[][] rows = Markets.rowsOf(markets.fit(WINDOW, options));
    Forecast[][] found = new Forecaster(options).forecast(HISTORY, 50, 350, PORTFOLIOS, BETAS);
    for (int b = 0; b < BETAS.length; b++) {
      Risk risk =
          Shortfall.of(List.of("A", "B", "C", "D"), rows)
              .risk(Map.of("A", 0.5, "C", -0.2, "D", 0.7), Options.defaults().beta(BETAS[b]))
              .risk()
              .get(0);
      assertThat(found[0][b]).isEqualTo(new Forecast(risk.var(), risk.cvar()));
    }
    assertThat(HISTORY).isDeepEqualTo(Markets.transposed(ROWS));
  }

  @ParameterizedTest
  @CsvSource({
    "normal, none, false",
    "normal, garch, true",
    "student-t, none, false",
    "student-t, ewma, true"
  })
  void theClosedFormsAgreeWithIntegration(String distribution, String volatility, boolean shrink) {
    FitOptions options = FitOptions.of(distribution).volatility(volatility).shrink(shrink);
    Elliptical model = (Elliptical) markets.fit(WINDOW, options).model();
    double nu = model.degreesOfFreedom();
    RealDistribution law = model.isNormal() ? new NormalDistribution() : new TDistribution(nu);
    Forecast[][] found = new Forecaster(options).forecast(HISTORY, 50, 350, PORTFOLIOS, BETAS);
    for (int p = 0; p < 2; p++) {
      double[] w = PORTFOLIOS.get(p);
      double mean = -Vectors.dot(w, model.means());
      double variance =
          Vectors.dot(w, MatrixUtils.createRealMatrix(model.covariance().matrix()).operate(w));
      double scale = Math.sqrt(variance / law.getNumericalVariance());
      for (int b = 0; b < BETAS.length; b++) {
        double quantile = (found[p][b].var() - mean) / scale;
        assertThat(law.cumulativeProbability(quantile)).isCloseTo(BETAS[b], within(1e-11));
        double excess =
            new SimpsonIntegrator(1e-8, 1e-14, 8, 30)
                .integrate(
                    1 << 20,
                    u -> Math.expm1(u) * Math.exp(u) * law.density(quantile + Math.expm1(u)),
                    0,
                    12);
        assertThat(found[p][b].cvar())
            .isCloseTo(mean + scale * (quantile + excess / (1 - BETAS[b])), withinPercentage(1e-4));
      }
    }
  }

  /** In doubles, 10 * (1 - 0.9) is below 1. */
  @Test
  void betaIsTheTypedDecimalAndTiesShareTheTail() {
    double[][] history = {{-9, -5, -5, -5, 0, 1, 2, 3, 4, 5}};
    assertThat(
            new Forecaster(FitOptions.of("bootstrap"))
                .forecast(history, 0, 10, List.of(new double[] {1}), new double[] {0.9, 0.8})[0])
        .containsExactly(new Forecast(5, 9), new Forecast(5, 7));
  }

  /** A VaR one bit too low would make every day an exception. */
  @ParameterizedTest
  @CsvSource({"normal, none", "student-t, ewma", "bootstrap, garch", "normal, garch"})
  void cashAndAnEmptyBookLoseExactlyWhatIsForecast(String distribution, String volatility) {
    double[][] history = {HISTORY[0], new double[400]};
    Arrays.fill(history[1], 0.00013);
    Forecast[][] found =
        new Forecaster(FitOptions.of(distribution).volatility(volatility))
            .forecast(history, 0, 333, List.of(new double[] {0, 3}, new double[2]), BETAS);
    assertThat(found[0][0].var()).isEqualTo(-3 * 0.00013);
    assertThat(found[1][0]).isEqualTo(new Forecast(0, 0));
  }

  @Test
  void threadsGetTheSameBitsAndOneSummaryOfTheWarnings() {
    double[][] history = Markets.transposed(ROWS);
    Arrays.fill(history[2], 100, 300, 0);
    FitOptions options = FitOptions.of("student-t").volatility("ewma");
    Forecaster shared = new Forecaster(options);
    List<Forecast> found =
        IntStream.range(0, 40)
            .parallel()
            .mapToObj(day -> shared.forecast(history, day, day + 350, PORTFOLIOS, BETAS)[0][0])
            .toList();
    for (int day = 0; day < 40; day += 13) {
      assertThat(new Forecaster(options).forecast(history, day, day + 350, PORTFOLIOS, BETAS)[0][0])
          .isEqualTo(found.get(day));
    }
    assertThat(shared.warnings()).anyMatch(line -> line.matches("in 40 of 40 windows, .*floor.*"));
  }
}
