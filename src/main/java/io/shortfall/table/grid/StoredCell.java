package io.shortfall.table.grid;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell as a sheet stores it.
 *
 * @param column its column from 0, or -1 if it has no reference
 * @param formula the text of its formula, which is empty if another cell holds it; else null
 */
record StoredCell(
    String reference,
    int column,
    String type,
    String style,
    String value,
    @Nullable String formula) {

  /** Tells whether its value is the plain 0 that a program stores in place of a result. */
  boolean isZero() {
    return value.equals("0") && (type.isEmpty() || type.equals("n"));
  }

  /** Reads one sheet's cells in order. */
  static final class Reader {
    private static final Pattern RANGE = Pattern.compile("([A-Z]+)\\d+:([A-Z]+)(\\d{1,9})");

    private final XmlPart xml;

    /** By column, the last row of an array formula, which only its first cell states. */
    private final Map<Integer, Long> arrayEnds = new HashMap<>();

    Reader(XmlPart xml) {
      this.xml = xml;
    }

    /** Reads the cell whose element has just begun. */
    StoredCell read() throws IOException {
      String reference = xml.attribute("r");
      String type = xml.attribute("t");
      String style = xml.attribute("s");
      int column = SheetRows.column(reference);
      String value = "";
      String formula = null;
      while (xml.findWithin("c", "v", "is", "f")) {
        if (xml.is("f")) {
          noteArray();
          formula = xml.text();
        } else {
          value = xml.is("v") ? XmlPart.unescape(xml.text()) : xml.richText();
        }
      }
      if (formula == null && !value.isEmpty() && isInArray(column, reference)) {
        formula = "";
      }
      return new StoredCell(reference, column, type, style, value, formula);
    }

    private void noteArray() {
      Matcher range = RANGE.matcher(xml.attribute("t").equals("array") ? xml.attribute("ref") : "");
      if (range.matches()) {
        int last = SheetRows.column(range.group(2));
        for (int column = SheetRows.column(range.group(1)); column <= last; column++) {
          arrayEnds.put(column, Long.valueOf(range.group(3)));
        }
      }
    }

    private boolean isInArray(int column, String reference) {
      Long end = arrayEnds.isEmpty() ? null : arrayEnds.get(column);
      return end != null && Long.parseLong(reference.replaceFirst("[A-Z]+", "")) <= end;
    }
  }
}
