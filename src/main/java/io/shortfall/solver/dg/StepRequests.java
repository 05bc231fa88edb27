package io.shortfall.solver.dg;

import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.SamplingPlan;
import io.shortfall.loss.LossSpec;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.optim.DiscreteGradient;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.List;

/**
 * What a job is asked at the end of a step: for each term, the points of a discrete gradient and a
 * sketch around its α.
 *
 * @param iterate the step's weights, with each term's best α under its surrogate model
 */
record StepRequests(
    Iterate iterate, List<DiscreteGradient> gradients, List<EvaluationRequest> requests) {
  /** Ties hide how far α may move, so never expect less than this fraction of the last step. */
  private static final double LEAST_MOVEMENT = 0.01;

  /** About this part of the tail leaves it when one of a few holdings is swapped for another. */
  private static final double SURVEYED = 0.5;

  /**
   * How to draw the sketches.
   *
   * @param rows the capacity of each
   * @param hashesEveryBit whether scenarios that are nearly equal are suspected
   */
  record Sketching(int rows, Purpose purpose, boolean hashesEveryBit) {}

  /** What a sketch is for, which sets how far from α it looks. */
  enum Purpose {
    /** Exact figures here matter more than the step that would follow. */
    FIGURES,
    /** The next step, which corrects this one. */
    STEP,
    /** A model that holds as far away as portfolios of other assets. */
    SURVEY;

    /** Returns that of a step when so many more jobs may run, its own included. */
    static Purpose withJobsLeft(int jobsLeft) {
      return jobsLeft <= 1 ? FIGURES : STEP;
    }
  }

  static StepRequests at(
      double[] weights,
      List<SurrogateModel> models,
      SearchSpace space,
      SamplingPlanner planner,
      LossSpec loss,
      Sketching sketching) {
    double[] alphas = new double[models.size()];
    List<DiscreteGradient> gradients = new ArrayList<>();
    List<EvaluationRequest> requests = new ArrayList<>();
    for (int term = 0; term < alphas.length; term++) {
      SurrogateModel model = models.get(term);
      double[] active = space.spec().terms().get(term).active(weights);
      double[] losses = model.losses(active);
      alphas[term] = model.alpha(losses);
      Point point = new Point(active, alphas[term]);
      SamplingPlanner.Focus focus =
          focus(model, point, losses, space.freeWeights(weights), sketching);
      SamplingPlan plan = planner.plan(model.sample(), losses, point, focus, sketching.rows);
      DiscreteGradient gradient =
          loss.isLinear()
              ? GradientSteps.linear(point, space.summary(), plan.rule().bandwidth())
              : GradientSteps.general(point, space.summary(), space.allowed().size());
      gradients.add(gradient);
      requests.add(EvaluationRequest.along(gradient.walk()).with(plan));
    }
    return new StepRequests(new Iterate(weights, alphas), gradients, requests);
  }

  /**
   * The model's gradient is as uncertain, in each free variable, as the mass that it puts in the
   * tail. The next step corrects that, so about so much mass will cross α.
   */
  private static SamplingPlanner.Focus focus(
      SurrogateModel model, Point point, double[] losses, int freeWeights, Sketching sketching) {
    boolean lastJob = sketching.purpose == Purpose.FIGURES;
    double variables = lastJob ? 1 : Math.max(1, freeWeights);
    double crossing =
        sketching.purpose == Purpose.SURVEY
            ? SURVEYED
                * model.tail().mass()
                * Math.min(1, model.tail().beta() / (1 - model.tail().beta()))
            : Math.sqrt(variables * model.variance(losses, point.alpha()));
    double bandwidth = model.sample().distanceHolding(losses, point.alpha(), crossing);
    // Scenarios that nearly tie at α make that distance too small. In an exponential tail, the mass
    // for each unit of loss is the tail's mass over its depth, CVaR - α.
    double depth = Math.abs(model.value(point, losses) - point.alpha());
    double byDepth = depth * crossing / model.tail().mass();
    double byLastStep = LEAST_MOVEMENT * model.movement(losses, point.alpha());
    double stepBandwidth = Math.max(bandwidth, Math.max(byDepth, byLastStep));
    return new SamplingPlanner.Focus(
        bandwidth, lastJob ? 0 : stepBandwidth, sketching.hashesEveryBit);
  }
}
