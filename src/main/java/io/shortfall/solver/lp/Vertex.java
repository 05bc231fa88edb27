package io.shortfall.solver.lp;

/**
 * The optimum of a linear program and of its dual, in the user's units.
 *
 * @param x the weights, then the variables that the requirements add; none in problem A
 * @param alpha a minimiser of the first term's F at those weights: VaR, or a point up to the next
 *     loss
 * @param fractions for each term, how much of each scenario lies in the tail, from 0 to 1
 */
record Vertex(double[] x, double alpha, double[][] fractions) {}
