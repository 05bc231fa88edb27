package io.shortfall.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An archive of scenarios. Later releases may add components.
 *
 * @param path where it is
 * @param digest the SHA-256 by which runs know it
 * @param created when it was written, in UTC
 * @param scenarios how many it holds
 * @param assets the names of its columns
 * @param means each asset's mean return, in the same order
 * @param weighted whether the scenarios have probabilities of their own
 * @param parts its number of Avro files
 * @param bytes their length together
 * @param origin the model and seed, or what the import read and left out, as JSON's values
 */
public record ArchiveInfo(
    String path,
    String digest,
    String created,
    long scenarios,
    List<String> assets,
    List<Double> means,
    boolean weighted,
    int parts,
    long bytes,
    Map<String, Object> origin)
    implements Contents {
  public ArchiveInfo {
    assets = List.copyOf(assets);
    means = List.copyOf(means);
    origin = Collections.unmodifiableMap(new LinkedHashMap<>(origin));
  }

  @Override
  public List<String> unchecked() {
    Set<String> checked =
        Set.of("scenarios", "firstLabel", "lastLabel", "distribution", "modelSha256", "seed");
    return Stream.concat(
            Stream.of("created", "assets"),
            origin.keySet().stream()
                .filter(key -> !checked.contains(key))
                .map(key -> "origin." + key))
        .toList();
  }
}
