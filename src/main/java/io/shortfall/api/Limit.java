package io.shortfall.api;

import org.jspecify.annotations.Nullable;

/**
 * A limit on risk, and the figure that was held against it. Later releases may add components.
 *
 * @param book the book's full name; null where one portfolio was measured
 * @param measure what is limited
 * @param beta the confidence level of that measure
 * @param limit the most that is allowed
 * @param value what was measured
 */
public record Limit(
    @Nullable String book, Measure measure, double beta, double limit, double value) {
  /** Tells whether the value is above the limit. One that equals it is no breach. */
  public boolean breached() {
    return value > limit;
  }
}
