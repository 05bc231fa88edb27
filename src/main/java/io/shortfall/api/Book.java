package io.shortfall.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One book of a tree, and its risk. Later releases may add components.
 *
 * @param name its full name, as {@code Firm/Rates/Swaps}
 * @param weights what it holds, with all the books below it, by asset; zeros are left out
 * @param risk the figures at each confidence level, in the order asked for
 * @param stress its loss in each stress scenario, in the file's order
 */
public record Book(
    String name, Map<String, Double> weights, List<BookRisk> risk, Map<String, Double> stress) {
  public Book {
    weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
    risk = List.copyOf(risk);
    stress = Collections.unmodifiableMap(new LinkedHashMap<>(stress));
  }

  /** Returns the full name of the book that this one lies in, unless it is a top book. */
  public Optional<String> parent() {
    int slash = name.lastIndexOf('/');
    return slash < 0 ? Optional.empty() : Optional.of(name.substring(0, slash));
  }
}
