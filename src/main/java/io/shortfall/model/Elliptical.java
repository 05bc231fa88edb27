package io.shortfall.model;

import io.shortfall.text.Yaml;
import io.shortfall.text.YamlWriter;
import java.util.List;

/**
 * The multivariate Student t, and the normal as its limit.
 *
 * @param covariance the true covariance, not the t's scale matrix
 * @param degreesOfFreedom above 2; infinite for the normal
 */
record Elliptical(
    List<String> assets, double[] means, Covariance covariance, double degreesOfFreedom)
    implements WrittenModel {

  static Elliptical readNormal(Yaml file) {
    file.allowing(
        "distribution", "assets", LongPeriods.KEY, "mean", "covariance", ModelFile.WARNINGS);
    return read(file, Double.POSITIVE_INFINITY);
  }

  static Elliptical readStudent(Yaml file) {
    file.allowing(
        "distribution",
        "assets",
        LongPeriods.KEY,
        "degreesOfFreedom",
        "mean",
        "covariance",
        ModelFile.WARNINGS);
    Yaml degrees = file.required("degreesOfFreedom");
    if (degrees.number() <= 2) {
      throw degrees.error("must be above 2, or the distribution has no covariance");
    }
    return read(file, Models.parameter(degrees));
  }

  private static Elliptical read(Yaml file, double degreesOfFreedom) {
    List<String> assets = Models.assets(file);
    double[] means = Models.numberForEach(file.required("mean"), assets);
    Yaml covariance = file.required("covariance");
    List<Yaml> rows = Models.oneForEach(covariance, assets);
    double[][] matrix = new double[rows.size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = Models.numberForEach(rows.get(i), assets);
    }
    return new Elliptical(
        assets, means, new Covariance(assets, matrix, covariance::error), degreesOfFreedom);
  }

  boolean isNormal() {
    return Double.isInfinite(degreesOfFreedom);
  }

  @Override
  public Sampler sampler(long seed) {
    return new EllipticalSampler(this, seed);
  }

  @Override
  public String distribution() {
    return isNormal() ? Models.NORMAL : Models.STUDENT_T;
  }

  @Override
  public void writeParameters(YamlWriter out) {
    if (!isNormal()) {
      out.number("degreesOfFreedom", degreesOfFreedom);
    }
    out.numbers("mean", means).matrix("covariance", covariance.matrix());
  }
}
