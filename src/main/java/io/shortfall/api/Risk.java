package io.shortfall.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A portfolio's risk at one confidence level, exact over all scenarios. Losses are positive, and in
 * the unit of the returns.
 *
 * @param beta the confidence level: the tail holds the worst {@code 1 - beta} of the probability
 * @param var value at risk: the least loss that is not exceeded with probability {@code beta}
 * @param cvar the mean loss in the tail
 * @param standardError the sampling error of {@code cvar} at fixed weights. It allows for
 *     importance weights, and for the overlap of a history that was imported with a horizon
 * @param contributions each asset's part of {@code cvar}; they add up to it
 */
public record Risk(
    double beta, double var, double cvar, double standardError, Map<String, Double> contributions) {
  public Risk {
    contributions = Collections.unmodifiableMap(new LinkedHashMap<>(contributions));
  }
}
