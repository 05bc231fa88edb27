package io.shortfall.formats;

import io.shortfall.dataset.file.ColumnBatch;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts one column of a Parquet row group into batches.
 *
 * <p>A column is a run of entries, each with two levels. A repetition level of 0 starts a row. The
 * highest definition level means a value, and a lower one says what is null or empty instead.
 */
final class ParquetColumn {
  private static final int ENTRIES = 1024;

  private final ParquetPages pages;
  private final ParquetValues values;
  private final int valueLevel;
  private final int itemLevel;
  private final ColumnBatch batch;
  private final int[] repetitions;
  private final int[] definitions = new int[ENTRIES];
  private ParquetPages.@Nullable Page page;

  /** The page's entries whose levels are not read yet. */
  private int unread;

  /** The entries in the two arrays, and the next of them. */
  private int count;

  private int at;

  /**
   * Reads into {@code batch}.
   *
   * @param itemLevel the least definition level of an item of a list; -1 if the column has no lists
   */
  ParquetColumn(ParquetPages pages, int itemLevel, ColumnBatch batch) {
    this.pages = pages;
    this.itemLevel = itemLevel;
    this.batch = batch;
    values = new ParquetValues(pages.leaf().getPrimitiveType());
    valueLevel = pages.leaf().getMaxDefinitionLevel();
    repetitions = new int[itemLevel < 0 ? 0 : ENTRIES];
  }

  /** Adds the next rows to the batch. */
  void read(int rows) throws IOException {
    if (itemLevel >= 0) {
      for (int row = 0; row < rows; row++) {
        readList();
      }
      return;
    }
    for (int left = rows; left > 0; ) {
      load();
      int entries = Math.min(left, count - at);
      take(at + entries);
      left -= entries;
    }
  }

  /** Passes over the first rows. */
  void skip(long rows) throws IOException {
    int step = itemLevel < 0 ? ENTRIES : 1;
    for (long left = rows - (itemLevel < 0 ? pages.skip(rows) : 0); left > 0; left -= step) {
      read((int) Math.min(left, step));
      batch.clear();
    }
  }

  private void readList() throws IOException {
    load();
    if (definitions[at] < itemLevel) {
      batch.endList(definitions[at++] < itemLevel - 1);
      return;
    }
    take(endOfList(at + 1));
    while (at == count && (unread > 0 || pages.hasNext())) {
      load();
      take(endOfList(at));
    }
    batch.endList(false);
  }

  private int endOfList(int from) {
    int end = from;
    while (end < count && repetitions[end] != 0) {
      end++;
    }
    return end;
  }

  /** Makes sure that there is a next entry in the arrays. */
  private void load() throws IOException {
    if (at < count) {
      return;
    }
    while (page == null || unread == 0) {
      page = pages.next();
      unread = page.entries();
    }
    count = Math.min(unread, ENTRIES);
    page.repetition().read(repetitions, count);
    page.definition().read(definitions, count);
    unread -= count;
    at = 0;
  }

  /** Adds the entries up to {@code end} to the batch, each run of values in one go. */
  private void take(int end) {
    while (at < end) {
      int run = at;
      while (run < end && definitions[run] == valueLevel) {
        run++;
      }
      values.read(Objects.requireNonNull(page), run - at, batch);
      at = run;
      if (at < end) {
        batch.addNull();
        at++;
      }
    }
  }
}
