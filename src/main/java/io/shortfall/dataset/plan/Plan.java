package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Layout;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Piece;
import io.shortfall.table.series.Choice;
import io.shortfall.table.series.GapMarks;
import io.shortfall.table.series.Observation;
import io.shortfall.table.series.SeriesColumns;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;

/**
 * How to read each row of a dataset. The driver makes it, and every task gets it.
 *
 * @param names the columns that together name a row's asset; none in a wide table
 * @param trade the column that names each trade where vectors are grouped, if there is one; else -1
 * @param assets the archive's columns. Where rows name them, there are none before the survey.
 * @param alone whether the dataset is one text file, which must be read as the driver would read it
 */
public record Plan(
    Dataset data,
    Layout layout,
    Filter filter,
    ScenarioKeys keys,
    int[] names,
    int trade,
    ValueColumns values,
    NumberStyle numbers,
    List<String> assets,
    boolean alone)
    implements SeriesColumns, Serializable {
  public ImportOptions options() {
    return data.options();
  }

  /** Tells whether the rows of one asset and scenario add up, and are not repeats. */
  public boolean grouped() {
    return !options().groupBy().isEmpty();
  }

  @Override
  public boolean weighted() {
    return values.probability() >= 0;
  }

  @Override
  public boolean rowsNameAssets() {
    return layout != Layout.WIDE;
  }

  /** One null in each group would make its first scenario a row of nothing. */
  @Override
  public boolean mayBeHistory() {
    return layout != Layout.VECTORS && !grouped();
  }

  /** Where rows name the assets, a scenario's line is that of its first null, if it has one. */
  @Override
  public String place(Observation row) {
    String place = data.place(row.line());
    if (row.line() == 0 || data.byTicker() || (layout == Layout.WIDE && !values.inList())) {
      return place;
    }
    int item = layout == Layout.VECTORS ? (int) row.key() : 0;
    return place
        + ", column "
        + data.title(values.columnOf(item))
        + (layout == Layout.VECTORS && values.inList() ? ", item " + (item + 1) : "");
  }

  public Plan with(ScenarioKeys keys) {
    return new Plan(data, layout, filter, keys, names, trade, values, numbers, assets, alone);
  }

  public Plan with(GapMarks seen) {
    return new Plan(
        data, layout, filter, keys, names, trade, values, numbers.with(seen), assets, alone);
  }

  public Plan withAssets(List<String> assets) {
    return new Plan(
        data, layout, filter, keys, names, trade, values, numbers, List.copyOf(assets), alone);
  }

  /** Returns the plan with the length of the first list in these pieces, if it has lists. */
  public Plan withListLength(FileSystem fs, List<Piece> pieces) {
    if (!values.inList()) {
      return this;
    }
    try (RowReader reader = new RowReader(this, fs, true, Listener.SILENT)) {
      for (Piece piece : pieces) {
        reader.open(piece);
        while (reader.next()) {
          int length = reader.listLength();
          if (length > 0) {
            return withListLength(length, data.place(reader.position()));
          }
        }
      }
    }
    throw badInput(
        data.name()
            + " has no row with a list in column "
            + data.title(values.list())
            + ". Check --vector-column, and any --where.");
  }

  private Plan withListLength(int length, String place) {
    List<Integer> items = IntStream.range(0, length).boxed().toList();
    List<String> named = assets;
    if (layout == Layout.WIDE) {
      List<String> all = items.stream().map(item -> "A" + (item + 1)).toList();
      items = Choice.assets(data.name(), all, items, options());
      named = items.stream().map(all::get).toList();
    }
    var sized =
        new ValueColumns(
            Ints.toArray(items), values.list(), length, place, values.probability(), List.of());
    return new Plan(data, layout, filter, keys, names, trade, sized, numbers, named, alone);
  }
}
