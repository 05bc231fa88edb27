package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.TempFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each date and asset, gathered into a row for each date. */
final class LongSeries implements Series {

  private static final int ASSET = 0;
  private static final int VALUE = 1;
  private static final int MASS = 2;

  private final TableLayout layout;
  private final Repeats repeats;
  private final Sorter entries;
  private final Names wanted;
  private final boolean all;
  private final List<String> found = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<String, Long> scenarios = new HashMap<>();
  private final List<String> others = new ArrayList<>();
  private final List<String> assets;
  private final int[] slots;
  private final long[] lines;
  private final long rowsRead;
  private @Nullable Observation gathering;
  private long rowsUsed;

  LongSeries(Spellings spellings, ImportOptions options, TempFiles tempFiles, Listener listener)
      throws IOException {
    layout = spellings.layout();
    rowsRead = spellings.rows();
    repeats = new Repeats(layout, options, listener);
    entries = new Sorter(MASS + 1, tempFiles, Sorter.MEMORY);
    wanted = new Names(options.columns().stream().map(String::strip).toList());
    all = options.columns().isEmpty();

    spellings.read(this::enter);
    if (found.isEmpty() && others.isEmpty()) {
      throw ShortfallException.badInput(
          layout.head().file() + " has no rows between --from and --to. Widen them.");
    }
    List<String> names = new ArrayList<>(found);
    names.addAll(others);
    List<Integer> chosen =
        Choice.assets(
            layout.head().file(),
            names,
            IntStream.range(0, found.size()).boxed().toList(),
            options);
    assets = chosen.stream().map(names::get).toList();
    slots = IntStream.range(0, found.size()).map(chosen::indexOf).toArray();
    lines = new long[assets.size()];
  }

  @Override
  public List<String> assets() {
    return assets;
  }

  @Override
  public boolean weighted() {
    return layout.weighted();
  }

  @Override
  public boolean rowsNameAssets() {
    return true;
  }

  @Override
  public long rowsRead() {
    return rowsRead;
  }

  @Override
  public long rowsUsed() {
    return rowsUsed;
  }

  @Override
  public OptionalLong completeRows() {
    return OptionalLong.empty();
  }

  @Override
  public void replay(Consumer<Observation> consumer) throws IOException {
    gathering = null;
    rowsUsed = 0;
    entries.replay(entry -> gather(entry, consumer));
    if (gathering != null) {
      consumer.accept(gathering);
    }
    repeats.endReading();
  }

  @Override
  public String place(Observation row) {
    return layout.head().file();
  }

  private void enter(Observation row, Row cells) {
    String asset = cells.text(layout.assetColumn());
    if (asset.isEmpty()) {
      throw ShortfallException.badInput(
          layout.place(row.line(), layout.assetColumn())
              + ": the asset's name is missing. Fill it in.");
    }
    if (!all && !places.containsKey(asset) && wanted.find(asset) < 0) {
      if (others.size() < 20 && !others.contains(asset)) {
        others.add(asset);
      }
      return;
    }
    int place = places.computeIfAbsent(asset, unused -> found.size());
    if (place == found.size()) {
      found.add(asset);
      Choice.checkCount(layout.head().file(), found.size());
    }
    double[] entry = {place, row.values()[0], weighted() ? row.values()[1] : 1};
    entries.add(
        new Observation(
            layout.labels().dated() ? row.key() : keyOf(row), row.line(), row.label(), entry));
  }

  /** Scenarios go by their numbers or, if they have names, by first appearance. */
  private long keyOf(Observation row) {
    String label = row.label();
    if (Series.isScenarioNumber(label)) {
      return Long.parseLong(label);
    }
    if (scenarios.size() > MAX_NAMES) {
      throw ShortfallException.badInput(
          layout.place(row.line())
              + ": a long table is limited to "
              + MAX_NAMES
              + " named scenarios. Number them instead.");
    }
    return scenarios.computeIfAbsent(label, unused -> Long.MIN_VALUE + row.line());
  }

  private void gather(Observation entry, Consumer<Observation> consumer) {
    int slot = slots[(int) entry.values()[ASSET]];
    if (slot < 0) {
      return;
    }
    Observation row = gathering;
    if (row == null || row.key() != entry.key()) {
      if (row != null) {
        consumer.accept(row);
      }
      double[] values = new double[assets.size() + (weighted() ? 1 : 0)];
      Arrays.fill(values, Double.NaN);
      Arrays.fill(lines, 0);
      row = new Observation(entry.key(), entry.line(), entry.label(), values);
      gathering = row;
    }
    rowsUsed += lines[slot] == 0 ? 1 : 0;
    if (lines[slot] == 0
        || repeats.replaces(assets.get(slot) + " at " + entry.label(), lines[slot], entry.line())) {
      row.values()[slot] = entry.values()[VALUE];
      lines[slot] = entry.line();
    }
    if (weighted()) {
      takeMass(entry, row);
    }
  }

  private void takeMass(Observation entry, Observation row) {
    double mass = entry.values()[MASS];
    double known = row.values()[assets.size()];
    if (Double.isNaN(known)) {
      row.values()[assets.size()] = mass;
    } else if (!Double.isNaN(mass) && mass != known) {
      throw ShortfallException.badInput(
          layout.place(entry.line())
              + ": "
              + entry.label()
              + " has another probability in line "
              + row.line()
              + ". Make them agree.");
    }
  }
}
