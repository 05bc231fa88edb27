package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.grid.TempFiles;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A table with a column for each asset. In order, it streams from the file; else it is sorted. */
final class WideSeries implements Series {
  private final Spellings spellings;
  private final Repeats repeats;

  private final @Nullable Sorter sorter;
  private @Nullable Observation waiting;
  private long rowsUsed;

  WideSeries(Spellings spellings, ImportOptions options, TempFiles tempFiles, Listener listener)
      throws IOException {
    this.spellings = spellings;
    TableLayout layout = spellings.layout();
    repeats = new Repeats(layout, options, listener);
    if (spellings.inOrder()) {
      sorter = null;
    } else {
      Sorter rows = new Sorter(layout.values().length, tempFiles, Sorter.MEMORY);
      spellings.read((row, cells) -> rows.add(row));
      sorter = rows;
      listener.note("The rows are sorted by date, oldest first.");
    }
  }

  @Override
  public List<String> assets() {
    return spellings.layout().assets();
  }

  @Override
  public boolean weighted() {
    return spellings.layout().weighted();
  }

  @Override
  public long rowsRead() {
    return spellings.rows();
  }

  @Override
  public long rowsUsed() {
    return rowsUsed;
  }

  @Override
  public OptionalLong completeRows() {
    return spellings.completeRows();
  }

  @Override
  public void replay(Consumer<Observation> taker) throws IOException {
    rowsUsed = 0;
    Consumer<Observation> consumer = taker.andThen(row -> rowsUsed++);
    if (sorter == null) {
      spellings.read((row, cells) -> consumer.accept(row));
      return;
    }
    waiting = null;
    sorter.replay(row -> take(row, consumer));
    if (waiting != null) {
      consumer.accept(waiting);
    }
    repeats.endReading();
  }

  @Override
  public String place(Observation row) {
    return spellings.layout().place(row.line());
  }

  /** Holds each row back until the next shows that its date is not repeated. */
  private void take(Observation row, Consumer<Observation> consumer) {
    Observation earlier = waiting;
    if (earlier == null || earlier.key() != row.key()) {
      if (earlier != null) {
        consumer.accept(earlier);
      }
      waiting = row;
    } else if (repeats.replaces("the date " + row.label(), earlier.line(), row.line())) {
      waiting = row;
    }
  }
}
