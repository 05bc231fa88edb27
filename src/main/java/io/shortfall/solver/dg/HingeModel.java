package io.shortfall.solver.dg;

import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.WorkLimit;
import io.shortfall.optim.hinge.ColumnGeneration;
import io.shortfall.optim.hinge.Optimum;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Lagrangian;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import io.shortfall.scenario.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Each term's F over some scenarios in memory, plus a linear function. It is piecewise linear, so
 * the simplex method minimises it exactly: a weight lands exactly on its bound, and there is a dual
 * solution.
 */
final class HingeModel implements Lagrangian {
  private final SearchSpace space;
  private final ScenarioHinges hinges;

  /** For each term, α plus its correction. */
  private final List<Affine> linearParts = new ArrayList<>();

  private final ColumnGeneration program;
  private double[] pricesOfCvars;
  private @Nullable Solved last;

  private record Solved(Prices prices, Optimum optimum) {}

  /**
   * Poses the model over a part of the space's domain.
   *
   * @param correction what is added to each term's F
   * @param near where to start
   */
  HingeModel(
      SearchSpace space,
      Polyhedron domain,
      ScenarioHinges hinges,
      IntFunction<Affine> correction,
      Iterate near,
      WorkLimit work) {
    this.space = space;
    this.hinges = hinges;
    for (int term = 0; term < space.spec().terms().size(); term++) {
      linearParts.add(Affine.variable(space.alphaIndex(term)).plus(1, correction.apply(term)));
    }
    pricesOfCvars = new double[linearParts.size()];
    Arrays.fill(pricesOfCvars, 1);
    program = new ColumnGeneration(domain, hinges, space.variables(near), work);
  }

  /** Poses the surrogate models of a linear loss. */
  static HingeModel of(
      List<SurrogateModel> models,
      SearchSpace space,
      Polyhedron domain,
      double[] assetScales,
      Iterate near,
      WorkLimit work) {
    List<ScenarioHinges.Rows> rows = new ArrayList<>();
    for (SurrogateModel model : models) {
      Block block = model.sample().block();
      rows.add(
          ScenarioHinges.Rows.linear(rows.size(), block.returns(), block.masses(), model.tail()));
    }
    return new HingeModel(
        space,
        domain,
        new ScenarioHinges(space, rows, assetScales),
        term -> space.function(term, models.get(term).constant(), models.get(term).correction()),
        near,
        work);
  }

  @Override
  public Candidate minimise(Prices prices) {
    Optimum optimum = solve(prices);
    Iterate iterate = space.iterate(optimum.x());
    if (linearParts.size() == 1 && prices.ofRisk() == 1) {
      double expectedReturn = space.expectedReturn(iterate.weights());
      double cost = optimum.value() + space.cost(prices, linearParts::get).constant();
      return new Candidate(
          iterate,
          new double[] {cost + prices.ofReturn() * expectedReturn},
          expectedReturn,
          prices);
    }
    // The program leaves the α of a term that has no price anywhere.
    double[] x = optimum.x().clone();
    double[] cvars = new double[linearParts.size()];
    for (int term = 0; term < cvars.length; term++) {
      int alpha = space.alphaIndex(term);
      Affine linear = linearParts.get(term);
      ScenarioHinges.Losses losses = hinges.losses(term, iterate.weights());
      double asSolved = linear.at(x) + losses.beyond(x[alpha]);
      x[alpha] = losses.exceededBy(linear.coefficients()[alpha]);
      cvars[term] = Math.min(asSolved, linear.at(x) + losses.beyond(x[alpha]));
    }
    return space.candidate(space.iterate(x), term -> cvars[term], prices);
  }

  private Optimum solve(Prices prices) {
    if (last == null || !last.prices.matches(prices)) {
      if (!Arrays.equals(pricesOfCvars, prices.ofCvars())) {
        pricesOfCvars = prices.ofCvars();
        program.reweigh(hinges.weightsAt(prices));
      }
      last =
          new Solved(prices, program.minimise(space.cost(prices, linearParts::get).coefficients()));
    }
    return last.optimum;
  }

  /**
   * Returns, for one group of scenarios, each one's fraction in the tail at the minimum for these
   * prices.
   */
  double[] fractions(Prices prices, int group) {
    return hinges.part(group, solve(prices).duals());
  }
}
