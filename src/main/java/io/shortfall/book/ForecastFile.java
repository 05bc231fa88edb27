package io.shortfall.book;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.DateColumn;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.named.ColumnSearch;
import io.shortfall.table.named.Columns;
import io.shortfall.table.named.ExpectedHeader;
import io.shortfall.table.named.FileKind;
import io.shortfall.table.named.Line;
import io.shortfall.table.named.NamedTable;
import io.shortfall.table.named.Part;
import io.shortfall.table.named.Profile;
import io.shortfall.text.Digits;
import io.shortfall.text.Source;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file with the columns {@code date,pnl,var}, and perhaps {@code cvar} and {@code book}.
 */
public final class ForecastFile {
  /**
   * One day's forecast and outcome, with the signs that the file gives them.
   *
   * @param book null if the file has no such column
   * @param cvar null if the file has no such column, or a gap in it
   */
  public record Row(
      @Nullable String book, LocalDate date, double pnl, double var, @Nullable Double cvar) {}

  /** A line whose date cannot be read until all have been seen. A gap is NaN. */
  private record Entry(
      long line, @Nullable String book, String date, double pnl, double var, double cvar) {}

  private record Day(@Nullable String book, LocalDate date) {}

  private static final ExpectedHeader HEADER =
      ExpectedHeader.of(
          "Give the columns date,pnl,var, and perhaps cvar and book.",
          2,
          Words.DATE,
          Words.PNL,
          Words.VAR);

  private final NamedTable table;
  private final String file;
  private final int pnl;
  private final int cvar;
  private final int var;
  private final int book;
  private final int date;
  private final BookNames names = new BookNames();
  private final Map<List<String>, String> fullNames = new HashMap<>();
  private final Map<String, String> dateTexts = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private @Nullable DateColumn dates;
  private boolean unitsDiffer;

  private ForecastFile(NamedTable table, String file, double beta) {
    this.table = table;
    this.file = file;
    Columns columns = table.columns();
    ColumnSearch search = new ColumnSearch(table);
    ColumnSearch.Likeness toForecasts = column -> likenessToForecasts(column, beta);
    pnl = search.require(Part.PNL, Words.PNL, column -> hasBothSigns(column) ? 1 : 0);
    cvar = search.find(Part.CVAR, Words.CVAR, toForecasts);
    var = search.require(Part.VAR, Words.VAR, toForecasts);
    book = search.find(Part.BOOK, Words.BOOK, column -> column.isText() ? 1 : 0);
    // pandas gives an index of dates no heading.
    boolean indexed = columns.name(0).text().isEmpty();
    ColumnSearch.Likeness toDates = column -> column.isDates() ? 1 : 0;
    int headed =
        indexed
            ? search.find(Part.DATE, Words.DATE, toDates)
            : search.require(Part.DATE, Words.DATE, toDates);
    search.finish();
    date = headed == Columns.ABSENT ? 0 : headed;
    columns.take(date);
  }

  private static boolean hasBothSigns(Profile column) {
    double[] numbers = column.numbers();
    return column.isNumeric()
        && Arrays.stream(numbers).anyMatch(x -> x < 0)
        && Arrays.stream(numbers).anyMatch(x -> x > 0);
  }

  /** Forecasts keep their sign. Of several, a heading with this level's digits is the likeliest. */
  private static double likenessToForecasts(Profile column, double beta) {
    if (!column.isNumeric() || hasBothSigns(column)) {
      return 0;
    }
    String level = Digits.brief(100 * beta, 10).replace(".", "");
    return column
            .heading()
            .text()
            .replaceAll("[.,]", "")
            .matches("(?s)(.*\\D)?0?" + level + "0*(\\D.*)?")
        ? 2
        : 1;
  }

  /** Returns the rows in the file's order, without those that lack a pnl or a var. */
  public static List<Row> read(Source source, double beta, Listener listener) {
    return NamedTable.read(
        source,
        FileKind.FORECASTS,
        HEADER,
        listener,
        table -> new ForecastFile(table, source.name(), beta).rows(listener));
  }

  private List<Row> rows(Listener listener) {
    table.survey(Columns.ABSENT, pnl, var, cvar);
    table.forEach(this::add);
    if (dates == null) {
      throw table.refuseEmpty("forecasts");
    }
    DateStyle style = dates.decide().style();
    dates.tell(style, listener);
    Map<String, LocalDate> days = new HashMap<>();
    for (String text : dateTexts.keySet()) {
      days.put(text, Objects.requireNonNull(style.read(text)).local().toLocalDate());
    }
    if (unitsDiffer) {
      listener.warn(
          file + ": only one of pnl and var is in percent. The other is used as written.");
    }
    return dated(days, listener);
  }

  private List<Row> dated(Map<String, LocalDate> days, Listener listener) {
    List<Row> rows = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    Map<Day, Entry> seen = new HashMap<>();
    for (Entry entry : entries) {
      LocalDate day = Objects.requireNonNull(days.get(entry.date));
      Entry first = seen.put(new Day(entry.book, day), entry);
      if (first != null) {
        throw ShortfallException.badInput(
            "%s: %s is also on line %s. Keep one line a day%s."
                .formatted(
                    table.columns().place(entry.line, date),
                    label(entry, day),
                    first.line,
                    entry.book == null ? ", or " + tellApart() : ""));
      }
      if (Double.isNaN(entry.pnl) || Double.isNaN(entry.var)) {
        lacking.add(label(entry, day));
      } else {
        Double tail = Double.isNaN(entry.cvar) ? null : entry.cvar;
        rows.add(new Row(entry.book, day, entry.pnl, entry.var, tail));
      }
    }
    if (rows.isEmpty()) {
      throw table.refuseEmpty("lines with both a pnl and a var");
    }
    if (!lacking.isEmpty()) {
      listener.warn(
          "%s: left out %s with no pnl or no var: %s."
              .formatted(file, Digits.count(lacking.size(), "line"), Names.some(lacking)));
    }
    return List.copyOf(rows);
  }

  private String tellApart() {
    Columns columns = table.columns();
    return IntStream.range(0, columns.count())
        .filter(column -> !columns.isTaken(column) && table.content(column).texts().size() > 1)
        .mapToObj(
            column -> "give " + columns.option(Part.BOOK, column) + " to tell the lines apart")
        .findFirst()
        .orElse("tell the lines apart in a column headed book");
  }

  private void add(Line line) {
    if (!dateTexts.containsKey(line.text(date)) && isRemark(line)) {
      line.skip();
      return;
    }
    String text = dateTexts.computeIfAbsent(line.name(date), first -> see(first, line));
    Entry entry =
        new Entry(
            line.index(), book(line), text, value(line, pnl), value(line, var), value(line, cvar));
    unitsDiffer |=
        entry.pnl != 0
            && !Double.isNaN(entry.pnl + entry.var)
            && line.isPercent(pnl) != line.isPercent(var);
    entries.add(entry);
  }

  private boolean isRemark(Line line) {
    if (line.startsAsComment() && book != 0) {
      return true;
    }
    return DateColumn.candidates(line.text(date)).isEmpty()
        && (line.isFootnote()
            || line.isLone()
            || line.is(date, Words.TOTAL)
            || line.is(0, Words.TOTAL)
            || line.is(date, Words.STATISTIC));
  }

  private String see(String text, Line line) {
    if (dates == null) {
      dates = DateColumn.withoutOption(text);
    }
    dates.see(text, () -> line.place(date));
    return text;
  }

  private @Nullable String book(Line line) {
    // A column that is empty throughout is as good as none.
    return table.content(book).isEmpty()
        ? null
        : fullNames.computeIfAbsent(names.path(line, book), path -> String.join("/", path));
  }

  private static double value(Line line, int column) {
    return line.isGap(column) ? Double.NaN : line.number(column);
  }

  private static String label(Entry entry, LocalDate day) {
    return day + (entry.book == null ? "" : " of " + entry.book);
  }
}
