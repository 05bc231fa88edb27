package io.shortfall.evaluation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Which scenarios enter a sketch. This is Poisson sampling with unequal probabilities: a scenario
 * is kept if u / priority is below the cutoff, where u in (0, 1) is a hash of its returns. So its
 * inclusion probability is min(1, cutoff · priority), and equal scenarios share their fate.
 *
 * <p>With d = L - α, and k(t) = min(1, 1/t²), the priority is the greater of two:
 *
 * <ul>
 *   <li>k(d / bandwidth). Where the cutoff is at least 1 this keeps every scenario in a band around
 *       α, and VaR is exact if it lies in that band.
 *   <li>The scenario's {@link Influence} on the next step.
 * </ul>
 *
 * @param bandwidth how far from α VaR is expected to lie
 * @param influence the second priority
 * @param cutoff the driver's prediction, which keeps the shuffle small at any number of mappers
 * @param capacity the most distinct scenarios to keep; the cutoff is lowered until they fit
 * @param salt makes each job's draw independent of the last
 * @param hashesEveryBit whether u hashes the returns themselves, and not their norm, which is
 *     slower but tells apart scenarios that are nearly equal
 */
public record InclusionRule(
    double bandwidth,
    Influence influence,
    double cutoff,
    int capacity,
    long salt,
    boolean hashesEveryBit) {

  /**
   * How much a scenario of mass p can change the gradient of F during the next step: factor · p · r
   * · k(d / (r · bandwidth)), where r is its relative size. The step moves its loss by about r ·
   * bandwidth, and if that takes it across α, the gradient jumps by p · r.
   *
   * @param bandwidth how far the step is expected to move the loss of a scenario with r = 1
   * @param inverseSquaredNorm 1 over the {@linkplain ScenarioNorm squared norm} of such a scenario;
   *     0 if the weights will stay, so that the norm does not matter
   * @param factor sets how much of the sketch this priority fills
   */
  public record Influence(double bandwidth, double inverseSquaredNorm, double factor) {
    /** The part of r² that does not depend on the norm, because α moves too. */
    private static final double FROM_ALPHA = 0.1;

    public double priority(double distance, double squaredNorm, double mass) {
      double size = Math.sqrt(squaredSize(squaredNorm));
      return factor * mass * size * decay(distance / (size * bandwidth));
    }

    /** Returns r². */
    double squaredSize(double squaredNorm) {
      return inverseSquaredNorm == 0 ? 1 : FROM_ALPHA + squaredNorm * inverseSquaredNorm;
    }

    public Influence withFactor(double other) {
      return new Influence(bandwidth, inverseSquaredNorm, other);
    }
  }

  /** Returns the rule that keeps all scenarios, if there are no more than {@code capacity}. */
  public static InclusionRule upTo(int capacity, double bandwidth) {
    double cutoff = capacity > 0 ? Double.POSITIVE_INFINITY : 0;
    return new InclusionRule(bandwidth, new Influence(bandwidth, 0, 1), cutoff, capacity, 0, false);
  }

  /** Returns k(t). It is never 0, so that an infinite cutoff keeps every scenario. */
  public static double decay(double t) {
    return 1 / Math.max(1, Math.min(t * t, 1e200));
  }

  double priority(double distance, double squaredNorm, double mass) {
    return Math.max(decay(distance / bandwidth), influence.priority(distance, squaredNorm, mass));
  }

  /** Tells whether every scenario at this distance from α is kept. */
  boolean keepsAllAt(double distance) {
    return cutoff * decay(distance / bandwidth) >= 1;
  }

  InclusionRule withCutoff(double other) {
    return new InclusionRule(bandwidth, influence, other, capacity, salt, hashesEveryBit);
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(bandwidth);
    out.writeDouble(influence.bandwidth);
    out.writeDouble(influence.inverseSquaredNorm);
    out.writeDouble(influence.factor);
    out.writeDouble(cutoff);
    out.writeInt(capacity);
    out.writeLong(salt);
    out.writeBoolean(hashesEveryBit);
  }

  static InclusionRule read(DataInput in) throws IOException {
    return new InclusionRule(
        in.readDouble(),
        new Influence(in.readDouble(), in.readDouble(), in.readDouble()),
        in.readDouble(),
        in.readInt(),
        in.readLong(),
        in.readBoolean());
  }
}
