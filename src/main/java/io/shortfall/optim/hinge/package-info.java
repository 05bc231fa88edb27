/**
 * Exact minimisation of a linear cost plus many hinges over a polyhedron. A hinge is a term {@code
 * max(a . x + b, 0)}, and its kink is where {@code a . x + b = 0}. Start at {@link
 * io.shortfall.optim.hinge.HingeProgram}.
 *
 * <p>It is a simplex method in the space of the variables, so a hinge costs neither a row nor a
 * variable. {@code HingeSimplex} moves from vertex to vertex. {@code Basis} knows the edges that
 * leave the present one, {@code Pricing} picks among them, and {@code Limits} and {@code Kinks} say
 * what lies along the way. One step may cross many kinks, as in Barrodale and Roberts' method for
 * least absolute deviations.
 *
 * <p>{@link io.shortfall.optim.hinge.ColumnGeneration} solves a wide problem on the few variables
 * that are off their bounds. {@link io.shortfall.optim.hinge.LogHingeProgram} has logarithms in
 * place of a polyhedron, and so takes an interior-point method.
 *
 * <p>No data is rescaled. Each tolerance is a multiple of the rounding that the figure in question
 * can carry, so that units do not matter.
 */
@Internal
package io.shortfall.optim.hinge;

import io.shortfall.api.Internal;
