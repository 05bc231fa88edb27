package io.shortfall.model;

/**
 * The deviance of GARCH(1,1), Σ ln vₜ + eₜ²/vₜ, for returns with the mean 0 and the variance 1.
 * That is -2 times the Gaussian log-likelihood, but for a constant.
 *
 * <p>A point is (μ, ω, α, γ) with β = γ(1 - α), so that α + β ≤ 1 is the simple bound γ ≤ 1.
 */
final class GarchLikelihood {
  static final int MU = 0;
  static final int OMEGA = 1;
  static final int ALPHA = 2;
  static final int GAMMA = 3;
  static final int SIZE = 4;

  /** The gradient, and the lower triangle of the Hessian. */
  record Derivatives(double[] gradient, double[][] hessian) {}

  private final double[] returns;

  GarchLikelihood(double[] returns) {
    this.returns = returns;
  }

  static double beta(double[] point) {
    return point[GAMMA] * (1 - point[ALPHA]);
  }

  double deviance(double[] point) {
    double mu = point[MU];
    double omega = point[OMEGA];
    double alpha = point[ALPHA];
    double beta = beta(point);
    double square = 1 + mu * mu;
    double variance = square;
    double sum = 0;
    // One logarithm of a product costs far less than a logarithm of each factor.
    double product = 1;
    for (double value : returns) {
      variance = omega + alpha * square + beta * variance;
      square = (value - mu) * (value - mu);
      sum += square / variance;
      product *= variance;
      if (product < 1e-200 || product > 1e200) {
        sum += StrictMath.log(product);
        product = 1;
      }
    }
    return sum + StrictMath.log(product);
  }

  /**
   * Differentiates the recursion twice. The letters m, w, a and b stand for μ, ω, α and β: so vab
   * is ∂²v/∂α∂β for the variance v, and qm is ∂q/∂μ for the squared deviation q.
   */
  Derivatives derivatives(double[] point) {
    double mu = point[MU];
    double omega = point[OMEGA];
    double alpha = point[ALPHA];
    double beta = beta(point);
    double q = 1 + mu * mu;
    double qm = 2 * mu;
    double v = q;
    double vm = qm;
    double vw = 0;
    double va = 0;
    double vb = 0;
    double vmm = 2;
    double vma = 0;
    double vmb = 0;
    double vwb = 0;
    double vab = 0;
    double vbb = 0;
    double[] g = new double[SIZE];
    double[] h = new double[SIZE * SIZE];
    for (double value : returns) {
      vmm = 2 * alpha + beta * vmm;
      vma = qm + beta * vma;
      vmb = vm + beta * vmb;
      vwb = vw + beta * vwb;
      vab = va + beta * vab;
      vbb = 2 * vb + beta * vbb;
      vm = alpha * qm + beta * vm;
      vw = 1 + beta * vw;
      va = q + beta * va;
      vb = v + beta * vb;
      v = omega + alpha * q + beta * v;
      q = (value - mu) * (value - mu);
      qm = 2 * (mu - value);
      double inverse = 1 / v;
      // The derivatives of this day's term: by v, twice by v, and by v and μ through q.
      double slope = inverse * (1 - q * inverse);
      double bend = inverse * inverse * (2 * q * inverse - 1);
      double cross = -qm * inverse * inverse;
      double withMu = bend * vm + cross;
      g[0] += slope * vm + qm * inverse;
      g[1] += slope * vw;
      g[2] += slope * va;
      g[3] += slope * vb;
      h[0] += (withMu + cross) * vm + slope * vmm + 2 * inverse;
      h[4] += withMu * vw;
      h[5] += bend * vw * vw;
      h[8] += withMu * va + slope * vma;
      h[9] += bend * vw * va;
      h[10] += bend * va * va;
      h[12] += withMu * vb + slope * vmb;
      h[13] += bend * vw * vb + slope * vwb;
      h[14] += bend * va * vb + slope * vab;
      h[15] += bend * vb * vb + slope * vbb;
    }
    return byGamma(point, g, h);
  }

  /** Applies the chain rule from β to γ. The Hessian comes row by row in one array. */
  private static Derivatives byGamma(double[] point, double[] g, double[] h) {
    double a = -point[GAMMA];
    double c = 1 - point[ALPHA];
    return new Derivatives(
        new double[] {g[0], g[1], g[2] + a * g[3], c * g[3]},
        new double[][] {
          {h[0]},
          {h[4], h[5]},
          {h[8] + a * h[12], h[9] + a * h[13], h[10] + a * (2 * h[14] + a * h[15])},
          {c * h[12], c * h[13], c * (h[14] + a * h[15]) - g[3], c * c * h[15]}
        });
  }
}
