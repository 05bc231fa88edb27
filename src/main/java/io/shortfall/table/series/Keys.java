package io.shortfall.table.series;

import com.google.common.hash.Hashing;
import io.shortfall.api.ImportOptions;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.pattern.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds out whether two columns together tell each row from the others, as the scenario and the
 * asset of a long table do.
 */
record Keys(TableHead head, ImportOptions options) {
  /** In so many rows, chance does not keep the pairs of two columns that repeat distinct. */
  private static final int LONG_SAMPLE = 60;

  /** The first rows of a sorted table have at most so many values in the column that sorts it. */
  private static final int FEW_VALUES = 5;

  private static final int MOST_REMEMBERED = 1 << 12;

  /**
   * Tells whether the first rows show it: each value of one comes with most of the other's, once.
   */
  boolean crossInFirstRows(Labels one, Labels other) {
    long rows = head.numbers(0).rows();
    long firsts = distinct(one);
    long seconds = distinct(other);
    return Math.min(firsts, seconds) > 1
        && (rows < LONG_SAMPLE
            ? rows == firsts * seconds
            : 2 * rows >= firsts * seconds && Math.max(firsts, seconds) < rows)
        && areUnique(one, other);
  }

  /** Tells whether later rows show it, where the first are all of one asset or of one scenario. */
  boolean crossFurtherDown(Labels one, Labels other) {
    boolean oneSorts = distinct(one) < distinct(other);
    Labels sorting = oneSorts ? one : other;
    Labels varying = oneSorts ? other : one;
    if (!head.partial() || distinct(sorting) > FEW_VALUES || !areUnique(one, other)) {
      return false;
    }
    Numbers numbers = head.numbers(varying.first());
    long falls =
        IntStream.range(1, numbers.rows())
            .filter(row -> numbers.at(row) < numbers.at(row - 1))
            .count();
    // A price in whole units comes back to its old values too, but is in no order.
    boolean ordered =
        varying.dated() || falls <= FEW_VALUES || falls >= numbers.rows() - FEW_VALUES;
    try {
      return ordered && comesAgain(varying, sorting);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads on until a value of {@code varying} comes with a second value of {@code sorting}, which
   * takes little more than the rows of the first. It remembers the values whose hashes start with
   * {@code bits} zeros, so that its memory is bounded.
   */
  private boolean comesAgain(Labels varying, Labels sorting) throws IOException {
    Map<String, String> partners = new HashMap<>();
    boolean corrections = options.repeatedDates() != ImportOptions.RepeatedDates.REFUSE;
    int bits = 0;
    long repeats = 0;
    long seen = 0;
    try (Grid.Rows rows = head.grid().open()) {
      for (Row row = new Row(); rows.next(row); seen++) {
        String value = varying.text(row);
        if (row.line() < head.firstLine() || value.isEmpty() || zeros(value) < bits) {
          continue;
        }
        String partner = sorting.text(row);
        repeats +=
            partners.computeIfAbsent(value, first -> partner).equals(partner) ? 0 : 1L << bits;
        // With --repeated-dates, a few rows may be corrections that are marked as such.
        if (repeats > (corrections ? seen / 20 : 0)) {
          return true;
        }
        if (partners.size() > MOST_REMEMBERED) {
          int least = ++bits;
          partners.keySet().removeIf(kept -> zeros(kept) < least);
        }
      }
    }
    return false;
  }

  private static int zeros(String value) {
    return Long.numberOfLeadingZeros(
        Hashing.farmHashFingerprint64().hashUnencodedChars(value).asLong());
  }

  private boolean areUnique(Labels one, Labels other) {
    List<Row> rows = head.columns().get(0).rows();
    return rows.stream().map(row -> List.of(one.text(row), other.text(row))).distinct().count()
        == rows.size();
  }

  long distinct(Labels labels) {
    return labels.texts(head).stream().distinct().count();
  }
}
