/**
 * The default method: a trust-region step on a sampled model that the discrete gradient corrects,
 * with a cutting-plane bound. {@code docs/method.md} has the mathematics. Start at {@link
 * io.shortfall.solver.dg.Driver}, which runs the jobs, and go on to {@code Search}.
 *
 * <p>Linear and other losses take the same path. They differ in how the surrogate model is
 * minimised ({@code HingeModel} or {@code LevelModel}), and in whether a scenario enters the {@code
 * LowerModel} as itself or as its tangent.
 *
 * <p>The driver runs three kinds of {@code JobClient}:
 *
 * <ul>
 *   <li>{@code Search} solves a convex problem. Its {@code Stepper} takes the steps, its {@code
 *       CutPool} has the bound, and its {@code Incumbent} the best portfolio.
 *   <li>{@code HoldingsSearch} limits the holdings by branch and bound, and runs many of the first
 *       kind. The classes named {@code Holdings*}, {@code LeafSearches} and {@code Shortlist} serve
 *       it alone.
 *   <li>{@code ParitySearch} finds risk parity. The classes named {@code Parity*} and {@code
 *       RisklessSearch} serve it alone.
 * </ul>
 */
@Internal
package io.shortfall.solver.dg;

import io.shortfall.api.Internal;
