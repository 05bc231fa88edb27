package io.shortfall.table.series;

import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import java.util.stream.Stream;

/** What the reader would take for something else, so that an export must mark it. */
public final class Reserved {
  private Reserved() {}

  /** Tells whether an asset's name could pass for a value, or give its column another role. */
  public static boolean isName(String name) {
    Row probe = new Row();
    probe.add(name, Row.Form.BARE);
    return new Numeral().read(probe, 0) != Numeral.Kind.TEXT
        || probe.isBlank()
        || DateText.isDate(name)
        || Naming.namesField(name)
        || name.matches("(?is)(#|sep=|unnamed:).*")
        || Stream.of(
                Words.DATE,
                Words.SCENARIO,
                Words.CALENDAR,
                Words.PROBABILITY,
                Words.QUOTE,
                Words.TOTAL)
            .anyMatch(words -> words.has(name));
  }

  /** Tells whether a scenario's label could make its row pass for a total or a comment. */
  public static boolean isLabel(String label) {
    if (label.isEmpty() || Character.isDigit(label.charAt(0))) {
      return false;
    }
    return "#`~".indexOf(label.charAt(0)) >= 0
        || Words.TOTAL.has(label)
        || Words.STATISTIC.has(label);
  }

  /** Tells whether a number, written with no exponent, could pass for the mark of a gap. */
  public static boolean isNumber(double number) {
    return GapMarks.usual(number) >= 0;
  }
}
