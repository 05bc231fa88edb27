package io.shortfall.solver.dg;

import io.shortfall.certificate.Finding;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.measure.SketchBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search for one portfolio, as the {@link Driver} sees it. For each job it {@linkplain #prepare
 * decides} what to do next, {@linkplain #requests asks} for its part, and {@linkplain #learn
 * learns} from the totals, so that many searches can share their jobs.
 */
interface JobClient {
  /**
   * Decides what this search wants of the next job, and tells whether it wants anything.
   *
   * @param jobsLeft how many more may run, that one included. Past the limit, jobs run only to give
   *     a portfolio its exact figures, if none has them yet.
   */
  boolean prepare(int jobsLeft);

  /** Returns the fewest rows that its sketches need together in the next job. */
  long rowsNeeded(SketchBudget budget);

  /** Returns its part of the next job. */
  List<EvaluationRequest> requests(SketchBudget budget, long rowsNeededByAll, int jobsLeft);

  /** Takes in the totals of the last {@link #requests}. */
  void learn(List<PartialSums> sums);

  /** Returns the objective at the last job's point. */
  double value();

  /** Returns the narrowest bounds so far, which may belong to a point that is not yet measured. */
  @Nullable Bounds bounds();

  /** Returns how the search ended. */
  Finding finding();
}
