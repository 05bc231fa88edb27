package io.shortfall.table.cell;

import io.shortfall.api.ShortfallException;
import io.shortfall.text.Shell;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Several numbers in one cell: {@code 1;2;3}, {@code [1.5, 2.5]}, {@code {1,2}} or {@code 1 2}. */
public final class NumberList {
  private static final Pattern SPACED = Pattern.compile("\\d\\s+[-+]?\\d");

  private NumberList() {}

  /**
   * Fills {@code items} with a cell for each item of the list.
   *
   * @param decimalComma whether commas are known to be decimal marks
   */
  public static void split(String text, boolean decimalComma, Row items) {
    char[] chars = text.toCharArray();
    int start = 0;
    int end = chars.length;
    while (start < end && "[{".indexOf(chars[start]) >= 0 && "]}".indexOf(chars[end - 1]) >= 0) {
      start++;
      end--;
    }
    char separator = separator(text, decimalComma);
    items.begin(0);
    for (int from = start, at = start; start < end && at <= end; at++) {
      if (at == end || chars[at] == separator || (separator == ' ' && Row.isSpace(chars[at]))) {
        if (separator != ' ' || at > from) {
          items.append(chars, from, at - from);
          items.endCell(Row.Form.BARE);
        }
        from = at + 1;
      }
    }
  }

  /** Tells whether the text is a list of at least three numbers, and so can be nothing else. */
  public static boolean isOne(String text) {
    Row items = new Row();
    Numeral numeral = new Numeral();
    items.add(text, Row.Form.BARE);
    if (numeral.read(items, 0) != Numeral.Kind.TEXT || DateText.isDate(text)) {
      return false;
    }
    split(text, false, items);
    return items.size() > 2
        && IntStream.range(0, items.size())
            .allMatch(item -> numeral.read(items, item) == Numeral.Kind.NUMBER);
  }

  private static char separator(String text, boolean decimalComma) {
    if (text.indexOf(';') >= 0 || text.indexOf('|') >= 0) {
      return text.indexOf(';') >= 0 ? ';' : '|';
    }
    // Hive's own separator, Ctrl-B, counts as a space.
    boolean commas = !decimalComma && text.indexOf(',') >= 0;
    return commas && (text.indexOf(' ') < 0 || !SPACED.matcher(text).find()) ? ',' : ' ';
  }

  /**
   * Refuses a table with lists that was given no layout.
   *
   * @param top the cells of its first rows, one of which may name the column
   */
  public static ShortfallException refusal(String file, List<List<String>> top, int column) {
    String name =
        top.stream()
            .filter(row -> row.size() > column)
            .findFirst()
            .map(row -> row.get(column).strip())
            .filter(text -> text.matches("\\p{L}.{0,59}"))
            .orElse(Integer.toString(column + 1));
    return ShortfallException.badInput(fault(file + ", column " + name, name));
  }

  /**
   * Returns the fault and the way out for a table with lists that was given no layout.
   *
   * @param column the column at {@code place}, as an option names it
   */
  public static String fault(String place, String column) {
    return place
        + " holds lists of numbers. Give --layout vectors if a row is a trade, or --layout wide"
        + " if it is a scenario, with --vector-column "
        + Shell.word(column)
        + ".";
  }
}
