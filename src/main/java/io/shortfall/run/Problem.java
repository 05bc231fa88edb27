package io.shortfall.run;

import io.shortfall.api.Outcome;
import io.shortfall.api.RunOption;
import io.shortfall.loss.LossSpec;
import io.shortfall.scenario.Engine;
import io.shortfall.scenario.Scenarios;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request with its inputs read: the driver's arguments. It knows nothing of Hadoop.
 *
 * <p>Evidence of another kind than {@link #solve} gives is refused by a {@link ClassCastException}.
 */
public interface Problem {
  /**
   * Reads and checks everything that the request names.
   *
   * @param model the text of the model that the scenarios were drawn from, if they were
   */
  static Problem pose(
      Request request,
      Scenarios scenarios,
      @Nullable String model,
      Inputs inputs,
      Progress progress) {
    request.requireKnownFiles();
    inputs.follow(request, scenarios.summary());
    Problem problem =
        request.has(RunOption.BOOKS)
            ? new BookProblem(request, scenarios, inputs, progress)
            : new PortfolioProblem(request, scenarios, model, inputs, progress);
    inputs.requireSettingsUsed();
    return problem;
  }

  Evidence solve(Engine engine);

  /** Returns the evidence in the Java API's terms. */
  Outcome outcome(Evidence evidence);

  /** Checks the evidence against the scenarios, without any search. */
  AuditResult audit(Engine engine, Evidence evidence);

  /**
   * Searches afresh, if this is a search, and returns each way in which that contradicts the
   * evidence.
   */
  default List<String> solveAgain(Engine engine, Evidence evidence) {
    return List.of();
  }

  default LossSpec loss() {
    return LossSpec.LINEAR;
  }
}
