package io.shortfall.solver.lp;

/** A way to write {@link Terms} as a linear program, which a solver holds. */
interface Form {
  Vertex solve(Terms.Costs costs);
}
