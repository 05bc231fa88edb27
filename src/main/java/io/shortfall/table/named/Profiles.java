package io.shortfall.table.named;

import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** A {@link Profile} of each column of a table, and the options that would name one. */
public final class Profiles {
  private static final int MOST_NAMED = 50;

  private final Directions directions;
  private final List<String> headings;
  private final String place;
  private final Decimal decimal;
  private final Numeral numeral = new Numeral();
  private final List<Profile> columns = new ArrayList<>();

  /** Takes the place of the headings, and the separator, by which 1,234 is roughly read. */
  Profiles(Directions directions, List<String> headings, String place, char separator) {
    this.directions = directions;
    this.headings = headings;
    this.place = place;
    decimal = separator == ';' ? Decimal.COMMA : Decimal.POINT;
  }

  /** Takes a line of data, whose number is in the column {@code value}. */
  void see(Row row, int value) {
    double beside = numeral.read(row, value) == Numeral.Kind.NUMBER ? numeral.estimate() : 0;
    for (int cell = 0; cell < row.size(); cell++) {
      String text = row.text(cell);
      Numeral.Kind kind =
          !text.isEmpty() && get(cell).isKnownAsText(text)
              ? Numeral.Kind.TEXT
              : numeral.read(row, cell);
      // A dash is a gap, unless it stands for a side.
      if (kind != Numeral.Kind.GAP || row.startsWith(cell, '-')) {
        get(cell).see(text, beside);
      }
      if (kind == Numeral.Kind.NUMBER) {
        get(cell)
            .seeNumber(
                row.isUncalculated(cell) ? 0 : numeral.value(decimal, false),
                numeral.hasPercentSign(),
                numeral.currency(row, cell));
      }
    }
  }

  public Profile get(int column) {
    while (columns.size() <= column) {
      int next = columns.size();
      columns.add(
          new Profile(next, ColumnName.of(next < headings.size() ? headings.get(next) : "")));
    }
    return columns.get(column);
  }

  /** Returns the columns that have content, but for those that are {@code read}. */
  List<Profile> unread(IntPredicate read) {
    return columns.stream()
        .filter(c -> c.filled() > 0 && !c.isIndex() && !read.test(c.column()))
        .toList();
  }

  /** Returns the option that gives the part this column. */
  String option(Part part, Profile column) {
    return directions.option(part, headings, column.column());
  }

  /** Returns a refusal that names the headings' place. */
  ShortfallException refuse(String fault) {
    return ShortfallException.badInput(told(fault));
  }

  /** Returns the column that an option gives the part, or {@link Columns#ABSENT}. */
  int given(Part part) {
    return directions.column(part, headings, place);
  }

  /** Returns the warning that names the columns which are not read. */
  static String passedOver(String file, List<String> labels) {
    return file
        + ": passed over "
        + labels.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (labels.size() > MOST_NAMED ? " and " + (labels.size() - MOST_NAMED) + " more" : "")
        + ". Check that the figures do not depend on "
        + (labels.size() > 1 ? "them." : "it.");
  }

  String told(String fault) {
    return place + ": " + fault;
  }

  Directions directions() {
    return directions;
  }
}
