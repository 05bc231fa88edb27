package io.shortfall.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.FitOptions;
import io.shortfall.cli.Desk;
import io.shortfall.model.Markets.Shape;
import io.shortfall.numeric.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShrinkageTest {
  private static final FitOptions SHRUNK = FitOptions.of("normal").shrink(true);

  private final Markets markets = new Markets();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void followsTheFormulaMatrixByMatrix(boolean weighted) {
    double[][] rows = Markets.student(Shape.SHARES, 6, 40, 6, 1);
    double[] masses = weighted ? new Random(1).doubles(40).toArray() : null;
    double[] p = new double[40];
    Arrays.setAll(p, day -> weighted ? masses[day] / Vectors.sum(masses) : 1 / 40.0);
    double[] mean = MatrixUtils.createRealMatrix(rows).preMultiply(p);
    RealMatrix[] products = new RealMatrix[40];
    RealMatrix sample = MatrixUtils.createRealMatrix(6, 6);
    for (int day = 0; day < 40; day++) {
      RealVector x = MatrixUtils.createRealVector(Vectors.plus(rows[day], -1, mean));
      products[day] = x.outerProduct(x);
      sample = sample.add(products[day].scalarMultiply(p[day]));
    }
    RealMatrix target =
        MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(sample.getTrace() / 6);
    double error = 0;
    for (int day = 0; day < 40; day++) {
      error += Math.pow(p[day] * products[day].subtract(sample).getFrobeniusNorm(), 2);
    }
    double k = error / Math.pow(sample.subtract(target).getFrobeniusNorm(), 2);

    Fit fit = Fit.of(Markets.history(rows, masses), SHRUNK, markets);
    assertThat(fit.shrinkage()).isBetween(0.01, 0.99).isCloseTo(k, within(1e-12));
    RealMatrix found = MatrixUtils.createRealMatrix(covariance(fit).matrix());
    RealMatrix expected = sample.scalarMultiply(1 - k).add(target.scalarMultiply(k));
    assertThat(found.subtract(expected).getNorm()).isLessThan(1e-12 * expected.getNorm());
  }

  @Test
  void leavesNoPortfolioRisklessWithMoreAssetsThanDays() {
    double[][] rows = Markets.student(Shape.SHARES, 60, 20, 6, 1);
    assertThat(covariance(markets.fit(rows, SHRUNK)).rank()).isEqualTo(60);
    assertThat(markets.warned()).doesNotContain("riskless");
    assertThat(covariance(markets.fit(rows, SHRUNK.shrink(false))).rank()).isEqualTo(19);
    assertThat(markets.warned()).contains("riskless", "--shrink");
  }

  @Test
  void warnsThatCashGetsRisk() {
    double[][] rows = Desk.market(100);
    Arrays.stream(rows).forEach(row -> row[2] = 1e-4);
    assertThat(covariance(markets.fit(rows, SHRUNK)).matrix()[2][2]).isPositive();
    assertThat(markets.warned()).contains("doubles the volatility of 'A2';");
  }

  @Test
  void aCovarianceThatIsItsOwnTargetIsNotShrunk() {
    assertThat(markets.fit(new double[][] {{1}, {3}}, SHRUNK).shrinkage()).isZero();
    assertThat(markets.fit(new double[5][3], SHRUNK).shrinkage()).isZero();
  }

  private static Covariance covariance(Fit fit) {
    return ((Elliptical) fit.model()).covariance();
  }
}
