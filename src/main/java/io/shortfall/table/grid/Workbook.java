package io.shortfall.table.grid;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx workbook (ECMA-376): its sheets, and the strings and formats that their cells refer to.
 *
 * <p>The JDK's zip and XML readers are enough for values, so the jar needs no spreadsheet library.
 */
final class Workbook {
  /** The most bytes that a sheet may unpack to. */
  static final long MAX_SHEET_BYTES = 1L << 30;

  /** The most bytes that any other part may unpack to: these are held in memory. */
  static final long MAX_PART_BYTES = 64L << 20;

  private static final String MAIN = "xl/workbook.xml";
  private static final Pattern DOWN_A_COLUMN = Pattern.compile("([A-Z]+)(\\d{1,9}):\\1(\\d{1,9})");

  private final String name;
  private final ZipFile zip;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean awaitsCalculation;

  final class Sheet implements Grid {
    private final String title;
    private final String part;
    private final boolean hidden;
    private @Nullable FormulaZeros zeros;

    Sheet(String title, String part, boolean hidden) {
      this.title = title;
      this.part = part;
      this.hidden = hidden;
    }

    @Override
    public Rows open() throws IOException {
      return new SheetRows(Workbook.this, this, new XmlPart(name, zip, part, MAX_SHEET_BYTES));
    }

    /**
     * Tells whether a formula's stored 0 was calculated. The first doubt costs one more reading.
     */
    boolean isResult(StoredCell zero) throws IOException {
      if (!awaitsCalculation) {
        return true;
      }
      if (zeros == null) {
        try (XmlPart xml = new XmlPart(name, zip, part, MAX_SHEET_BYTES)) {
          zeros = new FormulaZeros(xml);
        }
      }
      return zeros.isResult(zero);
    }

    @Override
    public String place(long line) {
      return name + ", sheet " + title + ", row " + line;
    }

    @Override
    public char separator() {
      return 0;
    }

    @Override
    public MergedCells mergedCells() throws IOException {
      MergedCells merged = new MergedCells();
      try (XmlPart xml = new XmlPart(name, zip, part, MAX_SHEET_BYTES)) {
        while (xml.find("mergeCell")) {
          Matcher range = DOWN_A_COLUMN.matcher(xml.attribute("ref"));
          if (range.matches()) {
            merged.add(
                SheetRows.column(range.group(1)),
                Long.parseLong(range.group(2)),
                Long.parseLong(range.group(3)));
          }
        }
      } catch (IndexOutOfBoundsException e) {
        throw XmlPart.damaged(e);
      }
      return merged;
    }
  }

  static boolean isIn(ZipFile zip) {
    return zip.getEntry(MAIN) != null;
  }

  Workbook(String name, ZipFile zip) throws IOException {
    this.name = name;
    this.zip = zip;
    Map<String, String> parts = new HashMap<>();
    try (XmlPart xml = open("xl/_rels/workbook.xml.rels")) {
      while (xml.find("Relationship")) {
        String target = xml.attribute("Target");
        String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
        String type = xml.attribute("Type");
        parts.put(type.substring(type.lastIndexOf('/') + 1), part);
        parts.put("#" + xml.attribute("Id"), part);
      }
    }
    readSheets(parts);
    readStrings(parts.getOrDefault("sharedStrings", "xl/sharedStrings.xml"));
    readFormats(parts.getOrDefault("styles", "xl/styles.xml"));
  }

  /** Returns the sheet with this name or number or, without one, the first that holds a table. */
  Grid sheet(@Nullable String wanted, Listener listener) throws IOException {
    List<String> titles = sheets.stream().map(sheet -> sheet.title).toList();
    if (wanted != null) {
      int at = new Names(titles).find(wanted);
      if (at < 0 && wanted.matches("\\d{1,6}")) {
        at = Integer.parseInt(wanted) - 1;
      }
      if (at < 0 || at >= sheets.size()) {
        throw ShortfallException.badInput(
            name
                + " has no sheet "
                + Names.quote(wanted)
                + ". Give --sheet one of "
                + Names.some(titles)
                + ".");
      }
      return sheets.get(at);
    }
    for (Sheet sheet : sheets) {
      if (!sheet.hidden && hasNumbers(sheet)) {
        if (sheets.size() > 1) {
          listener.warn(
              name
                  + " has the sheets "
                  + Names.some(titles)
                  + ". Reading "
                  + sheet.title
                  + ", the first with numbers; import takes another with --sheet.");
        }
        return sheet;
      }
    }
    throw ShortfallException.badInput(
        name
            + " has no visible sheet with numbers. Its sheets: "
            + Names.some(titles)
            + ". Choose one with --sheet.");
  }

  List<Grid> visibleSheets() {
    return sheets.stream().filter(sheet -> !sheet.hidden).map(Grid.class::cast).toList();
  }

  String string(int index) {
    return strings.get(index);
  }

  CellFormat format(int style) {
    return style < formats.size() ? formats.get(style) : CellFormat.PLAIN;
  }

  /** Returns the days to add to a date's number: old Mac workbooks count from 1904. */
  int dayOffset() {
    return from1904 ? 1462 : 0;
  }

  private static boolean hasNumbers(Grid sheet) throws IOException {
    Numeral numeral = new Numeral();
    for (Row row : sheet.head(200, Row.MAX_LENGTH)) {
      for (int cell = 0; cell < row.size(); cell++) {
        if (numeral.read(row, cell) == Numeral.Kind.NUMBER) {
          return true;
        }
      }
    }
    return false;
  }

  private void readSheets(Map<String, String> parts) throws IOException {
    try (XmlPart xml = open(MAIN)) {
      while (xml.find("workbookPr", "sheet", "calcPr")) {
        if (xml.is("sheet")) {
          String part = parts.getOrDefault("#" + xml.attribute("id"), "");
          boolean hidden = xml.attribute("state").endsWith("idden");
          sheets.add(new Sheet(XmlPart.unescape(xml.attribute("name")), part, hidden));
        } else {
          awaitsCalculation |= xml.attribute("fullCalcOnLoad").matches("1|true");
          from1904 |= xml.attribute("date1904").matches("1|true");
        }
      }
    }
  }

  private void readStrings(String part) throws IOException {
    if (zip.getEntry(part) != null) {
      try (XmlPart xml = open(part)) {
        while (xml.find("si")) {
          strings.add(xml.richText());
        }
      }
    }
  }

  private void readFormats(String part) throws IOException {
    if (zip.getEntry(part) == null) {
      return;
    }
    Map<String, String> codes = new HashMap<>();
    try (XmlPart xml = open(part)) {
      while (xml.find("numFmt", "cellXfs") && xml.is("numFmt")) {
        codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
      }
      while (xml.findWithin("cellXfs", "xf")) {
        String id = xml.attribute("numFmtId");
        formats.add(CellFormat.of(id, codes.get(id)));
      }
    }
  }

  private XmlPart open(String part) throws IOException {
    return new XmlPart(name, zip, part, MAX_PART_BYTES);
  }
}
