package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.table.cell.DateColumn;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Moment;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.RareDates;
import io.shortfall.table.cell.Row;
import io.shortfall.table.pattern.Counting;
import io.shortfall.table.pattern.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a column looks like in the table's first rows. */
final class Column {
  private final List<Row> sample;
  private final int index;
  private final Numbers numbers;
  private int found;
  private int counts;
  private int dates;
  private int words;

  private Column(List<Row> sample, int index, GapMarks marks, Decimal decimal) {
    this.sample = sample;
    this.index = index;
    double[] byRow = new double[sample.size()];
    Arrays.fill(byRow, Double.NaN);
    Numeral numeral = new Numeral();
    for (int at = 0; at < byRow.length; at++) {
      Row row = sample.get(at);
      Numeral.Kind kind = numeral.read(row, index);
      if (kind == Numeral.Kind.NUMBER) {
        found++;
        counts += numeral.isCount() ? 1 : 0;
        double number = row.isUncalculated(index) ? Double.NaN : numeral.value(decimal, false);
        // A mark such as 0 is a number in a column that counts.
        byRow[at] = number < 0 && marks.mayBeGap(numeral) ? Double.NaN : number;
      } else if (kind == Numeral.Kind.TEXT && DateText.isDate(row.text(index))) {
        dates++;
      } else if (kind == Numeral.Kind.TEXT && !marks.isGiven(row.text(index))) {
        words++;
      }
    }
    if (found == 0 && words > 0 && RareDates.fill(texts())) {
      dates += words;
      words = 0;
    }
    numbers = new Numbers(byRow);
  }

  /** Returns the first {@code width} columns of some rows. */
  static List<Column> of(List<Row> sample, int width, ImportOptions options) {
    GapMarks marks = new GapMarks(options);
    Decimal decimal = options.decimal().orElseGet(() -> likelyDecimal(sample));
    return IntStream.range(0, width).mapToObj(c -> new Column(sample, c, marks, decimal)).toList();
  }

  /** The whole file decides later. Until then 96,405 must not pass for a fraction. */
  private static Decimal likelyDecimal(List<Row> sample) {
    Numeral numeral = new Numeral();
    for (Row row : sample) {
      for (int cell = 0; cell < row.size(); cell++) {
        boolean number = numeral.read(row, cell) == Numeral.Kind.NUMBER;
        if (number
            && (numeral.evidence() == Numeral.Evidence.COMMA
                || numeral.evidence() == Numeral.Evidence.POINT)) {
          return numeral.evidence() == Numeral.Evidence.COMMA ? Decimal.COMMA : Decimal.POINT;
        }
      }
    }
    return Decimal.POINT;
  }

  Numbers numbers() {
    return numbers;
  }

  /** Returns the rows that it was found from. */
  List<Row> rows() {
    return sample;
  }

  /** Returns the cells that are not empty. */
  List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (Row row : sample) {
      if (!row.isEmpty(index)) {
        texts.add(row.text(index));
      }
    }
    return texts;
  }

  boolean isEmpty() {
    return found + dates + words == 0;
  }

  boolean isFull() {
    return sample.stream().noneMatch(row -> row.isEmpty(index));
  }

  boolean hasNumbers() {
    return found > 0;
  }

  boolean isDates() {
    return dates > found + words;
  }

  /** Tells whether it holds words or dates, and no numbers. */
  boolean isText() {
    return found == 0 && dates + words > 0;
  }

  boolean isMostlyWords() {
    return words > found + dates;
  }

  /** Tells whether every row has a whole number with no sign and no decimal mark. */
  boolean isCounts() {
    return counts == sample.size();
  }

  /** Tells whether its numbers rise or fall by one constant step. */
  boolean isEvenlySpaced() {
    if (found != sample.size() || found < 2) {
      return false;
    }
    double step = numbers.at(1) - numbers.at(0);
    return IntStream.range(1, found)
        .allMatch(
            at -> Math.abs(numbers.at(at) - numbers.at(at - 1) - step) < 1e-6 * Math.abs(step));
  }

  /** Tells whether it runs 0, 1, 2 or 1, 2, 3. */
  boolean isRowNumbers() {
    return isCounts()
        && isEvenlySpaced()
        && numbers.at(0) <= 1
        && numbers.at(1) == numbers.at(0) + 1;
  }

  /** Returns the places of the rows that have the first row's cell. */
  int[] rowsLikeFirst() {
    return IntStream.range(0, sample.size())
        .filter(row -> sample.get(row).text(index).equals(sample.get(0).text(index)))
        .toArray();
  }

  boolean repeats() {
    List<String> texts = texts();
    return texts.stream().distinct().count() < texts.size();
  }

  /** Tells whether its numbers could be dates, such as 20240108, 202401 or 45299. */
  boolean couldBeDates() {
    return found > 0 && couldBeDates(texts());
  }

  static boolean couldBeDates(List<String> texts) {
    List<DateStyle> styles = DateColumn.candidates(texts.get(0));
    return !styles.isEmpty()
        && texts.stream().map(styles.get(0)::read).allMatch(Column::isPlausible);
  }

  private static boolean isPlausible(@Nullable Moment moment) {
    return moment != null && Counting.isYear(moment.local().getYear());
  }
}
