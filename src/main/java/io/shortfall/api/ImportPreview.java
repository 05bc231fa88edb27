package io.shortfall.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an import would archive. Later releases may add components.
 *
 * @param scenarios how many it would hold
 * @param assets the names of its columns
 * @param weighted whether the scenarios have probabilities of their own
 * @param origin what was read and left out, as in {@link ArchiveInfo#origin}
 */
public record ImportPreview(
    long scenarios, List<String> assets, boolean weighted, Map<String, Object> origin) {
  public ImportPreview {
    assets = List.copyOf(assets);
    origin = Collections.unmodifiableMap(new LinkedHashMap<>(origin));
  }
}
