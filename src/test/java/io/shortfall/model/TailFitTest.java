package io.shortfall.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortfall.api.FitOptions;
import io.shortfall.model.Markets.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The degrees of freedom of histories whose law is known. */
class TailFitTest {
  private static final int SEEDS = 5;
  private static final FitOptions STUDENT = FitOptions.of("student-t");

  private final Markets markets = new Markets();

  @ParameterizedTest
  @EnumSource(Shape.class)
  void findsFourHoweverManyTheAssets(Shape shape) {
    for (int assets : new int[] {50, 100, 200}) {
      for (int seed = 0; seed < SEEDS; seed++) {
        assertThat(nu(Markets.student(shape, assets, 250, 4, seed), STUDENT))
            .as("%d assets, seed %d", assets, seed)
            .isBetween(3.0, 6.0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 100, none, 2.6, 3.9",
    "8, 100, none, 6, 11",
    "Infinity, 100, none, 100, 200",
    "4, 249, none, 3, 6",
    "4, 300, none, 3, 6",
    "4, 100, ewma, 3, 6",
    "8, 100, ewma, 5.5, 10",
    "Infinity, 100, ewma, 50, 200",
    "4, 50, garch, 3, 6"
  })
  void findsOtherTailsWithOrWithoutShrinkage(
      double truth, int assets, String volatility, double least, double most) {
    double[][] rows = Markets.student(Shape.SHARES, assets, 250, truth, 1);
    FitOptions options = STUDENT.volatility(volatility);
    assertThat(nu(rows, options)).isBetween(least, most).isEqualTo(nu(rows, options.shrink(true)));
  }

  @Test
  void eachDistanceIsThatFromTheOtherDays() {
    double[][] rows = Markets.student(Shape.SHARES, 4, 9, 5, 2);
    Moments moments = new Moments(Markets.history(rows, null));
    List<Double> found = new ArrayList<>();
    HeldOutDistances distances = new HeldOutDistances(moments, (d, p) -> found.add(d));
    assertThat(distances.dimension()).isBetween(1.0, 4.0);
    for (int day = 0; day < 9; day++) {
      List<double[]> rest = new ArrayList<>(Arrays.asList(rows));
      RealVector x = MatrixUtils.createRealVector(rest.remove(day));
      double[][] others = rest.toArray(double[][]::new);
      RealMatrix scatter =
          new org.apache.commons.math3.stat.correlation.Covariance(others)
              .getCovarianceMatrix()
              .scalarMultiply(7 / 9.0);
      for (int i = 0; i < 4; i++) {
        scatter.addToEntry(i, i, 4 / 9.0 * moments.scatter()[i][i]);
        x.addToEntry(i, -StatUtils.mean(Markets.transposed(others)[i]));
      }
      assertThat(found.get(day))
          .isCloseTo(x.dotProduct(MatrixUtils.inverse(scatter).operate(x)), withinPercentage(1e-8));
    }
  }

  @Test
  void holidaysAndOneBadPriceDoNotPassForHeavyTails() {
    double[][] rows = Markets.student(Shape.SHARES, 60, 500, 8, 3);
    double clean = nu(rows, STUDENT);
    for (int day = 0; day < rows.length; day += 25) {
      Arrays.fill(rows[day], 0);
    }
    for (int day = 0; day < rows.length; day++) {
      rows[day][7] = day == 101 ? 0.3 : 0;
    }
    assertThat(nu(rows, STUDENT)).isCloseTo(clean, withinPercentage(20));
    assertThat(markets.notes).anyMatch(note -> note.contains("4% of the history"));
  }

  @ParameterizedTest
  @CsvSource({"1, 250", "50, 2", "50, 3", "50, 12", "1, 2"})
  void saysWhereItCannotTell(int assets, int days) {
    assertThat(nu(Markets.student(Shape.SHARES, assets, days, 4, 1), STUDENT))
        .isBetween(2.1, 200.0);
    assertThat(markets.warned()).contains("tell the degrees of freedom");
  }

  @Test
  void saysSoIfNothingMovesAndIsQuietIfItCanTell() {
    nu(Markets.student(Shape.SHARES, 20, 500, 4, 1), STUDENT);
    assertThat(markets.warnings).isEmpty();
    assertThat(nu(new double[100][3], STUDENT)).isEqualTo(200);
    assertThat(markets.warned()).contains("too still");
  }

  private double nu(double[][] rows, FitOptions options) {
    return markets.fit(rows, options).describe("").degreesOfFreedom();
  }
}
