package io.shortfall.run;

import io.shortfall.api.TailScenario;
import io.shortfall.certificate.Solution;
import io.shortfall.text.JsonObject;
import java.util.List;

/**
 * The portfolios that the driver measured or found, with the proofs.
 *
 * @param solutions one, or a frontier's
 * @param tail the first solution's tail, if it was asked for
 */
public record PortfolioEvidence(List<Solution> solutions, List<TailScenario> tail)
    implements Evidence {

  public PortfolioEvidence {
    solutions = List.copyOf(solutions);
    tail = List.copyOf(tail);
  }

  @Override
  public JsonObject json() {
    return PortfolioEvidenceJson.write(this);
  }
}
