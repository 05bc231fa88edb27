package io.shortfall.evaluation;

import io.shortfall.api.TailScenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exact risk of one portfolio over all scenarios. A loss is positive, a gain negative.
 *
 * @param beta the confidence level
 * @param var the least α with P(L ≤ α) ≥ β
 * @param cvar the mean loss of the worst 1 - β of the probability
 * @param standardError CVaR's asymptotic sampling error, for these weights
 * @param varStandardError VaR's, from the quantiles one binomial deviation either side of it
 * @param support what the figures rest on; null in a run of format 1, whose standard errors follow
 *     the formula of release 0.1.0
 * @param contributions each asset's part of CVaR; they add up to it
 * @param histogram the distribution of the loss
 * @param worst the greatest losses, worst first
 */
public record Figures(
    double beta,
    double var,
    double cvar,
    double standardError,
    double varStandardError,
    @Nullable TailSupport support,
    double[] contributions,
    Histogram histogram,
    List<TailScenario> worst) {

  /**
   * Equal bins of loss.
   *
   * @param from the first bin's left edge
   * @param to the last bin's right edge
   * @param probabilities each bin's
   * @param below the probability left of the bins
   * @param above the probability right of them
   */
  public record Histogram(
      double from, double to, double[] probabilities, double below, double above) {}
}
