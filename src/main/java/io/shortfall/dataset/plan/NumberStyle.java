package io.shortfall.dataset.plan;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Field;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Numeral.Evidence;
import io.shortfall.table.cell.Row;
import io.shortfall.table.series.GapMarks;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How numbers are spelled where they are text. The first rows decide, and a later number that
 * contradicts them is refused, so that every task reads alike.
 *
 * @param refused the spellings that contradict those rows, or that they leave open, as 1,234 may be
 * @param percentSigns whether each column's numbers have a percent sign
 * @param marks the marks for a gap, with all that the survey has seen of them
 */
public record NumberStyle(
    Decimal decimal, Set<Evidence> refused, boolean[] percentSigns, GapMarks marks)
    implements Serializable {
  static NumberStyle of(RowSample sample, ValueColumns values, boolean vectors, Listener listener) {
    Dataset data = sample.data();
    ImportOptions options = data.options();
    Decimal given = options.decimal().orElse(null);
    boolean[] percentSigns = new boolean[data.columns().size()];
    Set<Evidence> seen = EnumSet.noneOf(Evidence.class);
    for (int column : values.columns().filter(c -> data.type(c) == Field.Type.TEXT).toArray()) {
      percentSigns[column] = see(sample, column, column == values.list(), seen);
    }
    boolean comma =
        given == null
            ? seen.contains(Evidence.COMMA) && !seen.contains(Evidence.POINT)
            : given == Decimal.COMMA;
    Set<Evidence> refused = EnumSet.of(comma ? Evidence.POINT : Evidence.COMMA);
    if (given == null && !comma && !seen.contains(Evidence.POINT)) {
      refused.add(Evidence.LONE_COMMA);
      if (data.dialect() != null && data.dialect().separator() == ';') {
        refused.add(Evidence.LONE_POINT);
      }
    }
    if (comma) {
      listener.note("The decimal mark is a comma.");
    }
    // A typed file has nulls, and a trade's profit and loss can well be -999.
    boolean usualMarks = data.isText() && !vectors;
    GapMarks marks =
        new GapMarks(
            usualMarks || options.missingMarks().isPresent()
                ? options
                : options.missingMarks(List.of()));
    return new NumberStyle(comma ? Decimal.COMMA : Decimal.POINT, refused, percentSigns, marks);
  }

  /** Adds the spellings of a column's numbers, and tells whether any has a percent sign. */
  private static boolean see(RowSample sample, int column, boolean isList, Set<Evidence> seen) {
    boolean comma = sample.data().options().decimal().orElse(null) == Decimal.COMMA;
    Numeral numeral = new Numeral();
    Row items = new Row();
    boolean percentSign = false;
    for (Row row : sample.rows()) {
      if (isList) {
        NumberList.split(row.text(column), comma, items);
      } else {
        items.begin(0);
        items.add(row, column);
      }
      for (int item = 0; item < items.size(); item++) {
        if (numeral.read(items, item) == Numeral.Kind.NUMBER) {
          percentSign |= numeral.hasPercentSign();
          seen.add(numeral.evidence());
        }
      }
    }
    return percentSign;
  }

  NumberStyle with(GapMarks seen) {
    return new NumberStyle(decimal, refused, percentSigns, seen);
  }
}
