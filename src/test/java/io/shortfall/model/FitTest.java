package io.shortfall.model;

import static io.shortfall.model.Markets.history;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.api.FitOptions;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Model;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  private final Markets listener = new Markets();

  @Test
  void normalHasTheSampleCovarianceEvenFarFromZero() {
    double[][] rows = studentRows(5, 700);
    Arrays.stream(rows).forEach(row -> row[1] += 1e4);
    double[][] expected =
        new org.apache.commons.math3.stat.correlation.Covariance(rows)
            .getCovarianceMatrix()
            .getData();
    double[][] found = elliptical(history(rows, null), "normal").covariance().matrix();
    for (int i = 0; i < expected.length; i++) {
      assertThat(found[i]).containsExactly(expected[i], within(1e-13));
    }
    assertThat(listener.warnings).isEmpty();
  }

  /** The mean is 2.25, the plain variance 1.6875, and the squared probabilities add up to 3/8. */
  @Test
  void probabilitiesWeighTheMoments() {
    double[][] rows = {{0}, {3}, {3}, {99}};
    Elliptical model = elliptical(history(rows, new double[] {1, 1, 2, 0}), "normal");
    assertThat(model.means()).containsExactly(2.25);
    assertThat(model.covariance().matrix()[0][0]).isCloseTo(1.6875 / (5 / 8.0), within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.5, 6, 12})
  void recoversDegreesOfFreedomDespiteTwinAndConstantColumns(double nu) {
    double[][] rows =
        Arrays.stream(studentRows(nu, 50_000))
            .map(row -> new double[] {0.0001, row[0], row[1], row[0], row[2], row[3]})
            .toArray(double[][]::new);
    Elliptical model = elliptical(history(rows, null), "student-t");
    assertThat(model.covariance().rank()).isEqualTo(4);
    assertThat(model.degreesOfFreedom()).isCloseTo(nu, withinPercentage(10));
  }

  @Test
  void aScenarioOfNoProbabilityDoesNotFattenTheTails() {
    double[][] rows = studentRows(8, 2000);
    double plain =
        elliptical(history(Arrays.copyOf(rows, 1000), null), "student-t").degreesOfFreedom();
    double[] masses = IntStream.range(0, 2000).mapToDouble(i -> i < 1000 ? 0.5 : 0).toArray();
    rows[1500][0] = 50;
    assertThat(elliptical(history(rows, masses), "student-t").degreesOfFreedom()).isEqualTo(plain);
  }

  @Test
  void warnsOfLightTailsAndOfMoreAssetsThanScenarios() {
    Random random = new Random(3);
    double[][] rows = new double[20][];
    Arrays.setAll(rows, i -> random.doubles(60).toArray());
    assertThat(elliptical(history(rows, null), "student-t").covariance().rank()).isEqualTo(19);
    assertThat(listener.warned()).contains("look riskless", "limit of 200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "student-t", "bootstrap"})
  void blocksDoNotChangeABit(String distribution) {
    Scenarios whole = history(studentRows(5, 1000), new Random(1).doubles(1000).toArray());
    Scenarios inSevens =
        new Scenarios() {
          @Override
          public Summary summary() {
            return whole.summary();
          }

          @Override
          public void read(long from, long to, Consumer<Block> consumer) {
            for (long start = from; start < to; start += 7) {
              whole.read(start, Math.min(to, start + 7), consumer);
            }
          }
        };
    String text = Models.text(fit(whole, distribution, 1));
    assertThat(Models.text(fit(inSevens, distribution, 1))).isEqualTo(text);
    assertThat(Models.text(Models.parse(text))).isEqualTo(text);
  }

  @Test
  void bootstrapCompoundsWholePeriodsByTheirProbabilities() {
    double[][] rows = {{9, 9}, {0.5, -0.5}, {7, 7}, {-0.5, 0.5}, {8, 8}};
    Model model = fit(history(rows, new double[] {0, 3, 0, 1, 0}), "bootstrap", 2);
    assertThat(model.means()).containsExactly(1.25 * 1.25 - 1, 0.75 * 0.75 - 1);
    double[][] columns = Draws.columns(model, 1, 50_000);
    assertThat(Arrays.stream(columns[0]).distinct()).containsOnly(-0.75, -0.25, 1.25);
    assertThat(Arrays.stream(Draws.portfolio(columns, 1, 1)).distinct()).containsOnly(0.5, -0.5);
    Draws.assertQuantile(columns[0], 1 / 16.0, -0.75);
    Draws.assertQuantile(columns[0], 7 / 16.0, -0.25);
  }

  @Test
  void bootstrapOfOnePeriodKeepsEveryBitAndDrawsEvenly() {
    double[][] rows = {{-1234.5}, {1e-300}, {0.1}};
    double[] draws = Draws.columns(fit(history(rows, null), "bootstrap", 1), 1, 50_000)[0];
    assertThat(Arrays.stream(draws).distinct()).containsOnly(-1234.5, 1e-300, 0.1);
    Draws.assertQuantile(draws, 1 / 3.0, -1);
    Draws.assertQuantile(draws, 2 / 3.0, 0.01);
  }

  @Test
  void refusalsNameTheCause() {
    Scenarios one = history(new double[][] {{-250}}, null);
    assertThatThrownBy(() -> elliptical(one, "normal")).hasMessageContaining("two scenarios");
    assertThatThrownBy(() -> elliptical(one, "student")).hasMessageContaining("student-t");
    assertThatThrownBy(() -> fit(one, "normal", 5)).hasMessageContaining("--horizon");
    assertThatThrownBy(() -> fit(one, "bootstrap", 5)).hasMessageContaining("-250 in period 1");
  }

  private Model fit(Scenarios history, String distribution, int horizon) {
    return Fit.of(history, FitOptions.of(distribution).horizon(horizon), listener).model();
  }

  private Elliptical elliptical(Scenarios history, String distribution) {
    return (Elliptical) fit(history, distribution, 1);
  }

  private static double[][] studentRows(double nu, int count) {
    Elliptical example = (Elliptical) Draws.example("student-t");
    Model model = new Elliptical(example.assets(), example.means(), example.covariance(), nu);
    return MatrixUtils.createRealMatrix(Draws.columns(model, 4, count)).transpose().getData();
  }
}
