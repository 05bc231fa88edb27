package io.shortfall.mandate;

import io.shortfall.api.Listener;
import io.shortfall.table.AssetValues;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Source;
import io.shortfall.text.Spelling;
import io.shortfall.text.Yaml;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Reads the parts of a mandate that name assets. */
final class AssetEntries {
  private final Source source;
  private final List<String> assets;
  private final Names lookup;
  private final Listener listener;

  AssetEntries(Source source, List<String> assets, Listener listener) {
    this.source = source;
    this.assets = assets;
    this.listener = listener;
    lookup = new Names(assets);
  }

  /** Reads weights that are listed in place, or in a file whose path is relative to the mandate. */
  double[] portfolio(Yaml value) {
    return value.isMapping()
        ? numbers(value, 0, Yaml::number)
        : AssetValues.weights(source.sibling(value.text()), assets, listener);
  }

  /** Reads a number for each asset that a mapping lists, and gives the others {@code usual}. */
  double[] numbers(Yaml mapping, double usual, ToDoubleFunction<Yaml> reader) {
    double[] values = all(usual);
    Set<Integer> seen = new HashSet<>();
    mapping
        .entries()
        .forEach((name, value) -> values[index(name, value, seen)] = reader.applyAsDouble(value));
    return values;
  }

  double[] all(double value) {
    double[] values = new double[assets.size()];
    Arrays.fill(values, value);
    return values;
  }

  /** Finds an asset that is not among those seen, and adds it to them. */
  int index(String name, Yaml place, Set<Integer> seen) {
    int asset = lookup.find(name);
    if (asset < 0) {
      String guess = Spelling.didYouMean(name, assets);
      throw place.error(
          Names.quote(name)
              + " is not one of the scenarios' assets"
              + (guess.isEmpty() ? ", which are " + Names.some(assets) + "." : guess)
              + " Correct the name, or remove it.");
    }
    if (!seen.add(asset)) {
      throw place.error(Names.quote(assets.get(asset)) + " appears twice here; keep one");
    }
    return asset;
  }
}
