package io.shortfall.solver.dg;

import io.shortfall.certificate.Cut;
import io.shortfall.certificate.TailFractions;
import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.Evaluation.Side;
import io.shortfall.evaluation.Sample;
import io.shortfall.evaluation.Tail;
import io.shortfall.loss.LossFunction;
import io.shortfall.loss.LossSpec;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.SearchSpace;
import io.shortfall.problem.Slope;
import io.shortfall.solver.dg.ScenarioHinges.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A piecewise linear function that is nowhere above F, from one job's totals.
 *
 * <p>Each sketched scenario's loss is replaced by its tangent at the job's weights, which for a
 * linear loss is the loss itself. All other scenarios are merged into their means: one above α, one
 * at α and one below. Merging can only lower F (Jensen's inequality), and so can a tangent of a
 * convex loss, so the model's minimum is a bound. For a linear loss it is the optimum itself, once
 * every scenario that crosses α on the way there is in the sketch.
 */
final class LowerModel {
  private final LossSpec loss;
  private final List<Evaluation> evaluations;

  /** For each term, its sketched scenarios and then its means, one for each {@link Side}. */
  private final List<Rows> groups = new ArrayList<>();

  /**
   * The model's minimum.
   *
   * @param cuts its dual solution: for each term, one cut, which together hold as much as the model
   */
  record Minimum(Candidate minimiser, List<Cut> cuts) {}

  /** Takes the evaluations of each term, at the same weights. */
  LowerModel(LossSpec loss, List<Evaluation> evaluations) {
    this.loss = loss;
    this.evaluations = evaluations;
    for (int term = 0; term < evaluations.size(); term++) {
      if (loss.isLinear()) {
        addScenarios(term, evaluations.get(term));
      } else {
        addTangents(term, evaluations.get(term));
      }
    }
  }

  private void addScenarios(int term, Evaluation evaluation) {
    Sample sketch = evaluation.sketch();
    groups.add(Rows.linear(term, sketch.block().returns(), sketch.masses(), evaluation.tail()));
    Rows means = noMeans(term, evaluation);
    for (Side side : Side.values()) {
      double mass = evaluation.unsketchedMass(side);
      if (mass > 0) {
        setMean(means, side, mass, evaluation.unsketchedReturns(side), 0);
      }
    }
    groups.add(means);
  }

  /** A job sums gradients only beyond α. The other two means are left out, which lowers F too. */
  private void addTangents(int term, Evaluation evaluation) {
    Sample sketch = evaluation.sketch();
    double[] weights = evaluation.point().weights();
    double[][] negated = new double[weights.length][sketch.size()];
    double[] offsets = evaluation.losses().clone();
    LossFunction.Fixed fixed = loss.function().at(weights);
    double[] returns = new double[weights.length];
    double[] gradient = new double[weights.length];
    for (int row = 0; row < offsets.length; row++) {
      fixed.gradient(sketch.block().copyRow(row, returns), gradient);
      offsets[row] -= Vectors.dot(gradient, weights);
      for (int asset = 0; asset < weights.length; asset++) {
        negated[asset][row] = -gradient[asset];
      }
    }
    groups.add(new Rows(term, negated, offsets, sketch.masses(), evaluation.tail()));
    Rows means = noMeans(term, evaluation);
    double mass = evaluation.unsketchedMass(Side.ABOVE);
    if (mass > 0) {
      int[] above = evaluation.rows(Side.ABOVE);
      double[] rest =
          Vectors.plus(
              evaluation.sums().gradients(), 1, ExactSum.products(sketch.masses(), negated, above));
      double sketchedLoss =
          ExactSum.products(sketch.masses(), new double[][] {evaluation.losses()}, above)[0];
      double offset = evaluation.sums().above().loss() - sketchedLoss - Vectors.dot(rest, weights);
      setMean(means, Side.ABOVE, mass, Vectors.scaled(rest, -1), offset);
    }
    groups.add(means);
  }

  private static Rows noMeans(int term, Evaluation evaluation) {
    int sides = Side.values().length;
    return Rows.linear(
        term,
        new double[evaluation.point().weights().length][sides],
        new double[sides],
        evaluation.tail());
  }

  /** Sets a mean from the sums over its scenarios, each weighted by its mass. */
  private static void setMean(Rows means, Side side, double mass, double[] returns, double offset) {
    int row = row(side);
    means.masses()[row] = mass;
    means.offsets()[row] = offset / mass;
    for (int asset = 0; asset < returns.length; asset++) {
      means.returns()[asset][row] = returns[asset] / mass;
    }
  }

  private static int row(Side side) {
    return switch (side) {
      case ABOVE -> 0;
      case AT -> 1;
      case BELOW -> 2;
    };
  }

  /** Minimises the model from the job's own iterate, unless some scenario has no tangent there. */
  Optional<Minimum> minimise(
      SearchSpace space, Candidate from, double[] assetScales, WorkLimit work) {
    ScenarioHinges hinges = new ScenarioHinges(space, groups, assetScales);
    if (!Double.isFinite(Vectors.maxAbs(hinges.offsets()))) {
      return Optional.empty();
    }
    HingeModel model =
        new HingeModel(space, space.domain(), hinges, term -> Affine.ZERO, from.iterate(), work);
    Candidate minimiser = space.best(model, from.prices(), 0);

    List<Cut> cuts = new ArrayList<>();
    for (int term = 0; term < evaluations.size(); term++) {
      cuts.add(
          cut(
              term,
              model.fractions(minimiser.prices(), 2 * term),
              model.fractions(minimiser.prices(), 2 * term + 1)));
    }
    return Optional.of(new Minimum(minimiser, cuts));
  }

  /** Returns the sketched scenarios of each term, and after each term's the means of its others. */
  List<Rows> groups() {
    return groups;
  }

  /** Returns one term's cut, given a fraction for each row of its two groups. */
  Cut cut(int term, double[] ofSketch, double[] ofMeans) {
    Evaluation evaluation = evaluations.get(term);

    Rows means = groups.get(2 * term + 1);
    // The fraction of a mean of no scenarios is free, and these leave the fewest exceptions.
    ToDoubleFunction<Side> bySide =
        side -> means.masses()[row(side)] > 0 ? ofMeans[row(side)] : side == Side.ABOVE ? 1 : 0;
    TailFractions fractions =
        TailFractions.bySide(
                evaluation.point(),
                bySide.applyAsDouble(Side.ABOVE),
                bySide.applyAsDouble(Side.AT),
                bySide.applyAsDouble(Side.BELOW))
            .except(evaluation.sketch().hashes(), evaluation.losses(), ofSketch);
    double[] returns = new double[means.returns().length];
    double mass = 0;
    double offset = 0;
    double[][] fractionsByGroup = {ofSketch, ofMeans};
    for (int group = 0; group < fractionsByGroup.length; group++) {
      Rows rows = groups.get(2 * term + group);
      double[] counted = Vectors.products(rows.masses(), fractionsByGroup[group]);
      Vectors.addTo(
          returns,
          1,
          ExactSum.products(counted, rows.returns(), Vectors.nonZero(counted)),
          returns.length);
      mass += ExactSum.of(counted);
      offset += ExactSum.of(Vectors.products(counted, rows.offsets()));
    }
    Tail tail = evaluation.tail();
    return Cut.linear(returns, mass, tail, fractions)
        .plus(offset / tail.mass(), Slope.zero(returns.length));
  }
}
