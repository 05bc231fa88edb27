package io.shortfall.evaluation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What a request asks for besides its sums: a {@link Sketch} and a {@link LossProfile}.
 *
 * @param rule which scenarios enter the sketch
 * @param from the left edge of the histogram of losses
 * @param to its right edge
 * @param worst how many of the greatest losses to name, of those from {@code from} up
 */
public record SamplingPlan(InclusionRule rule, double from, double to, int worst) {
  /** How many of the greatest losses a run stores with its figures. */
  public static final int USUAL_WORST = 20;

  /** Returns a plan for the worst scenarios alone, none of them below the loss {@code from}. */
  public static SamplingPlan ofWorst(int worst, double from) {
    return new SamplingPlan(InclusionRule.upTo(0, 1), from, from + Math.abs(from) + 1, worst);
  }

  /** Returns the plan that gives a stored histogram and its worst scenarios again. */
  public static SamplingPlan repeating(Figures.Histogram histogram, InclusionRule rule) {
    return new SamplingPlan(rule, histogram.from(), histogram.to(), USUAL_WORST);
  }

  /** Returns this plan without the driver's prediction, so that the sketch is sure to be full. */
  public SamplingPlan uncut() {
    return withCutoff(Double.POSITIVE_INFINITY);
  }

  public SamplingPlan withCutoff(double cutoff) {
    return new SamplingPlan(rule.withCutoff(cutoff), from, to, worst);
  }

  void write(DataOutput out) throws IOException {
    rule.write(out);
    out.writeDouble(from);
    out.writeDouble(to);
    out.writeInt(worst);
  }

  static SamplingPlan read(DataInput in) throws IOException {
    return new SamplingPlan(InclusionRule.read(in), in.readDouble(), in.readDouble(), in.readInt());
  }
}
