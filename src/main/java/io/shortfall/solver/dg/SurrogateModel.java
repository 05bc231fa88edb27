package io.shortfall.solver.dg;

import io.shortfall.certificate.Cut;
import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.Sample;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.DiscreteGradient;
import io.shortfall.problem.Slope;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The driver's model of one term's F, whose minimum is the next step. It is F over a sample, plus
 * the linear function that gives it the whole archive's value and discrete gradient Γ at the last
 * job's point. So Γ sets the direction of the step, and the sample only says how F bends along it.
 */
final class SurrogateModel {
  private final JobRunner jobs;
  private final Tail tail;
  private final Sample sample;
  private final double constant;
  private final Slope correction;
  private final @Nullable Anchor anchor;

  /**
   * Where the model was corrected.
   *
   * @param losses the sample's, at the point
   * @param variance that of the mass beyond α there; 0 after a job, which sums it exactly
   */
  private record Anchor(Point point, double[] losses, double variance) {}

  /** Before the first job there is only the sample. */
  SurrogateModel(JobRunner jobs, Tail tail, Sample sample) {
    this.jobs = jobs;
    this.tail = tail;
    this.sample = sample;
    constant = 0;
    correction = Slope.zero(jobs.summary().assets().size());
    anchor = null;
  }

  /**
   * Builds the model from the totals of a discrete gradient's points, and their sketch.
   *
   * @param variance that of the mass beyond α in those totals, if they cover only a subsample
   */
  SurrogateModel(
      JobRunner jobs, Evaluation evaluation, DiscreteGradient gradient, double variance) {
    this.jobs = jobs;
    tail = evaluation.tail();
    boolean linear = jobs.loss().isLinear();
    sample = linear ? evaluation.sketch() : Calibration.of(evaluation);
    PartialSums whole = evaluation.sums();
    Point point = whole.point();
    // A linear loss takes its discrete gradient from the sums of returns; any other has no use for
    // them.
    PartialSums part = evaluate(new EvaluationRequest(whole.walk(), linear, null));
    double[] difference = gradient.from(Vectors.plus(whole.changes(tail), -1, part.changes(tail)));
    // At the very edge of a loss's domain there is no Γ, and the sample must do alone.
    correction =
        Double.isFinite(Vectors.norm(difference))
            ? Slope.of(difference)
            : Slope.zero(point.weights().length);
    constant = whole.value(tail) - part.value(tail) - correction.dot(point);
    anchor = new Anchor(point, linear ? evaluation.losses() : losses(point.weights()), variance);
  }

  Tail tail() {
    return tail;
  }

  Sample sample() {
    return sample;
  }

  /** Tells whether this is F itself: its sample is every scenario, and nothing is added to that. */
  boolean isExact() {
    return anchor == null && sample.complete();
  }

  /** Returns the constant of the linear function that corrects F over the sample. */
  double constant() {
    return constant;
  }

  Slope correction() {
    return correction;
  }

  double[] losses(double[] weights) {
    return sample.losses(jobs.loss(), weights);
  }

  /** Returns the sample's mass beyond the best α: the tail's, as the correction in α changes it. */
  double tailMass() {
    return tail.mass() * (1 + correction.alpha());
  }

  /** Returns the best α, given the sample's losses. It is one of them, so it can hit a tie. */
  double alpha(double[] losses) {
    return anchor != null && losses.length == 0
        ? anchor.point.alpha()
        : sample.lossExceededBy(losses, tailMass());
  }

  /** Returns the model's CVaR at these weights: its least value over α. */
  double cvar(double[] weights) {
    double[] losses = losses(weights);
    return value(new Point(weights, alpha(losses)), losses);
  }

  /** Returns the model's F at a point, given the sample's losses there. */
  double value(Point point, double[] losses) {
    double excess = 0;
    for (int row = 0; row < losses.length; row++) {
      excess +=
          losses[row] > point.alpha()
              ? sample.block().masses()[row] * (losses[row] - point.alpha())
              : 0;
    }
    return point.alpha() + excess / tail.mass() + constant + correction.dot(point);
  }

  /** Returns the variance of the mass that the model puts in the tail at a point. */
  double variance(double[] losses, double alpha) {
    if (anchor == null) {
      return sample.tailVariance(losses, alpha, tail);
    }
    double variance = anchor.variance;
    for (int row = 0; row < losses.length; row++) {
      if ((losses[row] > alpha) != (anchor.losses[row] > anchor.point.alpha())) {
        variance += sample.variance(row);
      }
    }
    return variance;
  }

  /** Returns the mean distance that the sample's losses move against α, on the way to a point. */
  double movement(double[] losses, double alpha) {
    if (anchor == null || losses.length == 0) {
      return 0;
    }
    double shift = alpha - anchor.point.alpha();
    double total = 0;
    for (int row = 0; row < losses.length; row++) {
      total += Math.abs(losses[row] - anchor.losses[row] - shift);
    }
    return total / losses.length;
  }

  /**
   * Returns the cut that a job would be expected to find at a point, if the loss has a value there.
   */
  Optional<Cut> expectedCut(Point point) {
    return Optional.of(evaluate(EvaluationRequest.at(point)))
        .filter(PartialSums::defined)
        .map(sums -> Cut.touching(sums, tail, jobs.loss()).plus(constant, correction));
  }

  private PartialSums evaluate(EvaluationRequest request) {
    return sample.evaluate(jobs.batch(List.of(request))).get(0);
  }
}
