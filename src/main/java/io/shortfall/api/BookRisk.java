package io.shortfall.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A book's risk at one confidence level. The first five components are those of {@link Risk}, to
 * the bit, for the book measured alone. Later releases may add components.
 *
 * @param contributions the part of {@code cvar} of each asset that the book holds
 * @param componentCvar the book's mean loss over its parent's tail; null for a top book
 * @param incrementalCvar its parent's CVaR, less that CVaR without this book; null for a top book
 */
public record BookRisk(
    double beta,
    double var,
    double cvar,
    double standardError,
    Map<String, Double> contributions,
    @Nullable Double componentCvar,
    @Nullable Double incrementalCvar) {
  public BookRisk {
    contributions = Collections.unmodifiableMap(new LinkedHashMap<>(contributions));
  }
}
