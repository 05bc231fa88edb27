package io.shortfall.model;

import io.shortfall.api.FitOptions;
import io.shortfall.api.Listener;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.ArrayScenarios;
import io.shortfall.scenario.Scenarios;
import io.shortfall.text.Source;
import io.shortfall.text.Yaml;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Seeded histories whose law is known, by day and then by asset, and fits that keep what is said.
 */
final class Markets implements Listener {
  /** How the assets move together. */
  enum Shape {
    INDEPENDENT,
    /** A market and ten sectors. */
    SHARES,
    /** Level, slope and curvature explain 99% of each variance. */
    CURVE
  }

  final List<String> warnings = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  Fit fit(double[][] rows, FitOptions options) {
    return Fit.of(history(rows, null), options, this);
  }

  String warned() {
    return String.join("\n", warnings);
  }

  static Scenarios history(double[][] rows, double[] probabilities) {
    List<String> assets = IntStream.range(0, rows[0].length).mapToObj(i -> "A" + i).toList();
    return new ArrayScenarios(assets, rows, probabilities);
  }

  /** Returns a Student t, or for infinite ν a normal, whose assets' scales are lognormal. */
  static double[][] student(Shape shape, int assets, int days, double nu, long seed) {
    Random random = new Random(seed * 7919 + assets);
    int factors = shape == Shape.INDEPENDENT ? 0 : shape == Shape.CURVE ? 3 : 11;
    double[][] loadings = new double[assets][factors];
    double[] own = new double[assets];
    double[] scales = new double[assets];
    for (int i = 0; i < assets; i++) {
      scales[i] = 0.01 * StrictMath.exp(random.nextGaussian());
      own[i] = shape == Shape.CURVE ? 0.1 : 1;
      if (shape == Shape.CURVE) {
        double x = 2.0 * i / assets - 1;
        loadings[i] = new double[] {1, 0.5 * x, 0.25 * (2 * x * x - 1)};
      } else if (shape == Shape.SHARES) {
        loadings[i][0] = 0.5 + random.nextDouble();
        loadings[i][1 + i % 10] = 0.6;
        own[i] = 0.5 + random.nextDouble();
      }
    }
    RandomStream stream = new RandomStream(seed);
    stream.startScenario(assets);
    double[][] rows = new double[days][assets];
    double[] common = new double[factors];
    for (double[] row : rows) {
      double shock =
          Double.isInfinite(nu) ? 1 : Math.sqrt(nu / 2 / new GammaVariates(nu / 2).draw(stream));
      Arrays.setAll(common, j -> Ziggurat.normal(stream));
      for (int i = 0; i < assets; i++) {
        double move = own[i] * Ziggurat.normal(stream) + Vectors.dot(loadings[i], common);
        row[i] = scales[i] * (0.03 + shock * move);
      }
    }
    return rows;
  }

  /** Returns one asset under GARCH(1,1) with μ = 0.0005 and a long-run volatility of 1%. */
  static double[][] garch(int days, double alpha, double beta, long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[days][1];
    double variance = 1e-4;
    for (double[] row : rows) {
      double shock = Math.sqrt(variance) * random.nextGaussian();
      row[0] = 0.0005 + shock;
      variance = 1e-4 * (1 - alpha - beta) + alpha * shock * shock + beta * variance;
    }
    return rows;
  }

  static double[][] transposed(double[][] matrix) {
    return MatrixUtils.createRealMatrix(matrix).transpose().getData();
  }

  /** Returns the rows of a bootstrap, as its file has them. */
  static double[][] rowsOf(Fit fit) {
    Yaml file = Yaml.read(Source.of("the model", Models.text(fit.model())));
    return file.required("history").items().stream().map(Yaml::numbers).toArray(double[][]::new);
  }
}
