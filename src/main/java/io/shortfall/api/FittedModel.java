package io.shortfall.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code fit} found. A figure that the options did not ask for is null. Later releases may add
 * components.
 *
 * @param file the model file
 * @param degreesOfFreedom those of a Student t
 * @param shrinkage the weight, from 0 to 1, that Ledoit and Wolf's covariance gives to its target
 * @param volatility each asset's, in the archive's order
 */
public record FittedModel(
    String file,
    @Nullable Double degreesOfFreedom,
    @Nullable Double shrinkage,
    @Nullable Map<String, Volatility> volatility) {
  public FittedModel {
    volatility =
        volatility == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(volatility));
  }

  /**
   * One asset's volatility. All but {@code next} are GARCH's, and null for EWMA.
   *
   * @param next the volatility of the period after the history
   * @param mu the mean return
   * @param omega the constant in each period's variance
   * @param alpha the weight of the last squared deviation from {@code mu}
   * @param beta the weight of the last variance
   */
  public record Volatility(
      double next,
      @Nullable Double mu,
      @Nullable Double omega,
      @Nullable Double alpha,
      @Nullable Double beta) {}
}
