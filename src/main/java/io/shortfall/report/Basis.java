package io.shortfall.report;

import com.google.common.collect.Sets;
import io.shortfall.api.Result;
import io.shortfall.run.Run;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a run's losses and return are of: the weights or their difference from a benchmark, before
 * or after the costs of trading.
 *
 * @param benchmark each asset's weight in it; empty with no benchmark
 * @param rounding how far those weights may be off, since a result keeps only the differences
 */
record Basis(Map<String, Double> benchmark, double rounding, boolean afterCosts) {
  private static final Basis PLAIN = new Basis(Map.of(), 0, false);
  private static final double ROUNDING = 1e-14;

  static Basis of(Run run) {
    if (run.outcome().points().isEmpty()) {
      return PLAIN;
    }
    Result result = run.outcome().points().get(0);
    Map<String, Double> benchmark = new LinkedHashMap<>();
    result
        .activeWeights()
        .forEach(
            (asset, active) ->
                benchmark.put(asset, result.weights().getOrDefault(asset, 0.0) - active));
    double size = Unit.gross(result.weights().values()) + Unit.gross(benchmark.values());
    return new Basis(benchmark, ROUNDING * size, result.costs() != null);
  }

  boolean isRelative() {
    return !benchmark.isEmpty();
  }

  double weight(String asset) {
    return benchmark.getOrDefault(asset, 0.0);
  }

  /** Goes by the weights, since one path may hold another benchmark each night. */
  boolean hasTheBenchmarkOf(Basis other) {
    return isRelative() == other.isRelative()
        && Sets.union(benchmark.keySet(), other.benchmark.keySet()).stream()
            .allMatch(a -> Math.abs(weight(a) - other.weight(a)) <= rounding + other.rounding);
  }

  /** Returns words such as {@code after costs}, if the figures need any. */
  Optional<String> words() {
    if (isRelative()) {
      return Optional.of("relative to the benchmark" + (afterCosts ? " and after costs" : ""));
    }
    return afterCosts ? Optional.of("after costs") : Optional.empty();
  }

  /** Returns a figure's name, followed by those words. */
  String qualify(String name) {
    return name + words().map(words -> ", " + words).orElse("");
  }

  /**
   * Returns a sentence, after a space, that starts with {@code subject} and ends in those words.
   */
  String sentence(String subject) {
    return words().map(words -> " " + subject + " " + words + ".").orElse("");
  }
}
