package io.shortfall.solver.lp;

import com.google.common.primitives.Doubles;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.CuttingPlaneModel;
import io.shortfall.certificate.LowerBound;
import io.shortfall.evaluation.Sample;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.SolverContext;
import io.shortfall.loss.LossSpec;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Lagrangian;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Problem B under one set of requirements: a linear program for each set of prices. */
final class Program implements Lagrangian, AutoCloseable {
  private final Sample all;
  private final List<Tail> tails;
  private final SearchSpace space;
  private final Terms terms;
  private final Solver solver;
  private @Nullable Solved last;

  private record Solved(Prices prices, Vertex vertex) {}

  /** The best portfolio, with each VaR as its α, and what the program's dual proves. */
  record Found(Candidate portfolio, LowerBound proven) {}

  Program(SolverContext context, Sample all, SearchSpace space) {
    this.all = all;
    this.space = space;
    tails = space.tails();
    terms = Terms.problemB(all, tails, space);
    solver = new Solver(context, terms);
  }

  Found solve() {
    Candidate candidate = space.best(this);
    Candidate best = portfolio(candidate.weights(), candidate.prices());
    if (space.exceeded(candidate.cvars()).isEmpty() && !space.exceeded(best.cvars()).isEmpty()) {
      // Rounding has left the portfolio a hair over a limit.
      double over =
          Doubles.max(Vectors.plus(best.cvars(), -1, candidate.cvars()))
              + space.rounding(best.weights());
      candidate = space.best(this, candidate.prices(), 2 * over);
      best = portfolio(candidate.weights(), candidate.prices());
    }
    double[][] fractions = vertex(best.prices()).fractions();
    List<List<Cut>> cuts = new ArrayList<>();
    for (int term = 0; term < tails.size(); term++) {
      cuts.add(
          List.of(
              Cut.of(all, space.point(best.iterate(), term), tails.get(term), fractions[term])));
    }
    // The cuts are tight only at the prices that they were found at.
    return new Found(best, new CuttingPlaneModel(space, cuts).proveAt(best.prices()).bound());
  }

  @Override
  public Candidate minimise(Prices prices) {
    return portfolio(vertex(prices).x(), prices);
  }

  private Vertex vertex(Prices prices) {
    if (last == null || !last.prices.matches(prices)) {
      double[] linear = space.cost(prices, term -> Affine.ZERO).coefficients();
      last = new Solved(prices, solver.solve(terms.costs(prices.ofCvars(), linear)));
    }
    return last.vertex;
  }

  /** Returns allowed weights, with their risk over the scenarios in memory. */
  private Candidate portfolio(double[] x, Prices prices) {
    FeasibleSet allowed = space.allowed();
    double[] cleaned = allowed.clean(x);
    double[] weights = allowed.breaches(cleaned).isEmpty() ? cleaned : allowed.nearest(cleaned);
    double[] vars = new double[tails.size()];
    double[] cvars = new double[tails.size()];
    for (int term = 0; term < vars.length; term++) {
      double[] losses = all.losses(LossSpec.LINEAR, space.spec().terms().get(term).active(weights));
      vars[term] = all.lossExceededBy(losses, tails.get(term).mass());
      ExactSum excess = new ExactSum();
      for (int row = 0; row < losses.length; row++) {
        excess.add(all.masses()[row] * Math.max(0, losses[row] - vars[term]));
      }
      cvars[term] = vars[term] + excess.value() / tails.get(term).mass();
    }
    return space.candidate(new Iterate(weights, vars), term -> cvars[term], prices);
  }

  @Override
  public void close() {
    solver.close();
  }
}
