package io.shortfall.solver.dg;

import io.shortfall.loss.LossSpec;

/** Watches whether a search's jobs still get anywhere. */
final class Headway {
  /** A job that leaves more than this fraction of the gap has stalled. */
  private static final double STALLED = 0.3;

  /** After so many stalled jobs, the surrogate models are not to be trusted. */
  private static final int MISLED = 3;

  /**
   * A step is idle if the models promise it less than this fraction of the gap that was asked for.
   */
  private static final double IDLE = 0.1;

  /** How many idle steps a convex loss may spend on a proof, which its tangents may never give. */
  private static final int IDLE_STEPS_FOR_PROOF = 5;

  private final int mostIdleSteps;
  private int idleSteps;
  private int stalls;

  /** How far the best cost lies above the proven bound. */
  private double remaining = Double.POSITIVE_INFINITY;

  Headway(LossSpec loss) {
    // A linear loss has finitely many cuts, so it is always worth going on to a proof.
    mostIdleSteps =
        loss.isLinear() ? Integer.MAX_VALUE : loss.isConvex() ? IDLE_STEPS_FOR_PROOF : 0;
  }

  /** Notes the gap after a job, in units of cost. */
  void afterJob(double gap) {
    stalls += gap > STALLED * remaining ? 1 : 0;
    remaining = Math.max(0, gap);
  }

  /** Forgets the gap, which was that of other requirements. */
  void restart() {
    remaining = Double.POSITIVE_INFINITY;
  }

  /** Notes what the models promise of the next step, and tells whether the search should end. */
  boolean hasConverged(double promise, double tolerance) {
    idleSteps += promise > IDLE * tolerance ? 0 : 1;
    return idleSteps > mostIdleSteps;
  }

  double remaining() {
    return remaining;
  }

  boolean hasStalled() {
    return stalls > 0;
  }

  boolean isMisled() {
    return stalls >= MISLED;
  }
}
