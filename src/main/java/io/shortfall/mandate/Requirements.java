package io.shortfall.mandate;

import io.shortfall.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of the weights. An option that was left out is null, which differs from
 * giving its default: a mandate's bounds replace a default, but hold together with an option.
 *
 * @param minWeight the least weight of each asset
 * @param maxWeight the greatest weight of each asset
 * @param budget the sum of the weights
 * @param mandate a YAML file of further rules
 * @param benchmark the weights that the expected return is relative to, or none
 */
public record Requirements(
    @Nullable Double minWeight,
    @Nullable Double maxWeight,
    @Nullable Double budget,
    @Nullable Source mandate,
    double[] benchmark) {
  /** States requirements with no benchmark. */
  public Requirements(
      @Nullable Double minWeight,
      @Nullable Double maxWeight,
      @Nullable Double budget,
      @Nullable Source mandate) {
    this(minWeight, maxWeight, budget, mandate, new double[0]);
  }
}
