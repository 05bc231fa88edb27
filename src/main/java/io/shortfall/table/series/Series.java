package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.grid.TempFiles;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** The chosen columns and dates of a file, as numbers. It can be read again and again. */
public interface Series extends SeriesColumns {
  /** The most assets in one import. */
  int MAX_ASSETS = 10_000;

  /** Far above any amount of money, and low enough that sums of squares cannot overflow. */
  double LARGEST = 1e100;

  /** The usual return of a period is below this, and the usual price or amount above 1. */
  double LARGE_RETURN = 0.25;

  /** The most named scenarios in a long table, which must be remembered. Numbers need not be. */
  int MAX_NAMES = 1_000_000;

  /** Tells whether a long file's scenario goes by its number, and not by its first row. */
  static boolean isScenarioNumber(String label) {
    return !label.isEmpty()
        && label.length() < 18
        && label.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** Finds the table in the file and settles its spellings, telling the listener what it found. */
  static Series of(Input input, ImportOptions options, Listener listener) throws IOException {
    if (input.isNpy()) {
      return new NpySeries(input, options, listener);
    }
    return of(input.name(), input.grid(options, listener), input.tempFiles(), options, listener);
  }

  /** Does the same for cells from anywhere. */
  static Series of(
      String file, Grid grid, TempFiles tempFiles, ImportOptions options, Listener listener)
      throws IOException {
    TableHead head = TableHead.find(file, grid, options, listener);
    TableLayout layout = TableLayout.of(head, options, listener);
    Optional<Grid> stacked = new OtherDates(layout, options).stacked();
    if (stacked.isPresent()) {
      listener.note("The histories side by side have dates of their own, and are joined by date.");
      var spellings = new Spellings(layout.stacked(stacked.get(), options), options, listener);
      return new LongSeries(spellings, options.columns(layout.assets()), tempFiles, listener);
    }
    Spellings spellings = new Spellings(layout, options, listener);
    if (!layout.isLong()) {
      return new WideSeries(spellings, options, tempFiles, listener);
    }
    listener.note(
        "The table is long: " + head.describe(layout.assetColumn()) + " names each row's asset.");
    return new LongSeries(spellings, options, tempFiles, listener);
  }

  /** Returns the number of the file's rows of values. */
  long rowsRead();

  /** Returns the number of them that the last {@link #replay} used. */
  long rowsUsed();

  /** Returns the number of rows, if that is known and none has a gap. */
  OptionalLong completeRows();

  /** Gives each row: oldest first if there are dates, else in the file's order. */
  void replay(Consumer<Observation> consumer) throws IOException;
}
