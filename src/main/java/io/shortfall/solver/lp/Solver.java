package io.shortfall.solver.lp;

import io.shortfall.api.Listener;
import io.shortfall.api.Method;
import io.shortfall.job.SolverContext;
import io.shortfall.text.Digits;

/** One problem, in the form and under the algorithm that a method names. */
final class Solver implements AutoCloseable {
  private final Listener listener;
  private final Highs highs;
  private final Form form;
  private final boolean dual;
  private final boolean interior;

  Solver(SolverContext context, Terms terms) {
    Method method = context.method();
    dual = method == Method.LP_DUAL_SIMPLEX || method == Method.LP_DUAL_IPM;
    interior = method == Method.LP_PRIMAL_IPM || method == Method.LP_DUAL_IPM;
    listener = context.listener();
    highs = new Highs(interior);
    try {
      form = dual ? new DualForm(terms, highs) : new PrimalForm(terms, highs);
    } catch (RuntimeException | Error e) {
      highs.close();
      throw e;
    }
  }

  Vertex solve(Terms.Costs costs) {
    long start = System.nanoTime();
    Vertex vertex = form.solve(costs);
    String seconds = Digits.fixed((System.nanoTime() - start) / 1e9, 2);
    listener.note((dual ? "dual" : "primal") + " LP  " + effort() + "  (" + seconds + " s)");
    return vertex;
  }

  /** Where the interior point method falls short, HiGHS finishes by simplex; this tells of it. */
  private String effort() {
    int pivots = highs.iterations("simplex");
    String bySimplex = Digits.count(pivots, "simplex iteration");
    if (!interior) {
      return bySimplex;
    }
    String within = Digits.count(highs.iterations("ipm"), "interior point iteration");
    return pivots > 0 ? within + ", then " + bySimplex : within;
  }

  @Override
  public void close() {
    highs.close();
  }
}
