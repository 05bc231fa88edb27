package io.shortfall.dataset.plan;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a row has its numbers.
 *
 * @param places the columns of the values or, if they are in a list, their places in it
 * @param list the column of that list, or -1
 * @param length the length that every list must have
 * @param lengthFrom the row from which that length is known
 * @param probability the column of the scenario's probability, or -1
 * @param labels for vectors in columns, the label of each column's scenario; else none
 */
public record ValueColumns(
    int[] places, int list, int length, String lengthFrom, int probability, List<String> labels)
    implements Serializable {
  static ValueColumns of(int[] columns, int probability, List<String> labels) {
    return new ValueColumns(columns, -1, 0, "", probability, labels);
  }

  /** Returns values in a list whose length is not known yet. */
  static ValueColumns inList(int column, int probability) {
    return new ValueColumns(new int[0], column, 0, "", probability, List.of());
  }

  public boolean inList() {
    return list >= 0;
  }

  /** Returns the number of values in a row, without its probability. */
  public int count() {
    return places.length;
  }

  /** Returns the label of a vector's scenario. */
  public String label(int scenario) {
    return labels.isEmpty() ? "" : labels.get(scenario);
  }

  int columnOf(int value) {
    return inList() ? list : places[value];
  }

  /** Returns the columns that hold numbers. */
  IntStream columns() {
    return IntStream.concat(
            inList() ? IntStream.of(list) : IntStream.of(places), IntStream.of(probability))
        .filter(column -> column >= 0);
  }
}
