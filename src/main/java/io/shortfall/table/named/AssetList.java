package io.shortfall.table.named;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the names and numbers in a file of weights or expected returns.
 *
 * <p>The assets are known, so where their names stand shows the layout: down a column, or along a
 * row.
 */
final class AssetList {
  /** A name, and its cells as one row, whichever way the file runs. */
  record Entry(String place, String name, Row row) {}

  /**
   * The entries, and what their columns are.
   *
   * @param inPercent whether the numbers' heading says so
   */
  record Found(
      List<Entry> entries, List<String> headings, int names, int values, boolean inPercent) {}

  /** The most cells of a table that is turned. */
  private static final long MAX_TURNED = 8_000_000;

  private final String file;
  private final Grid grid;
  private final List<Row> rows;
  private final List<String> assets;
  private final Names known;
  private final Words heading;
  private final String noun;
  private final Directions directions;
  private final Numeral numeral = new Numeral();

  AssetList(
      String file,
      Grid grid,
      List<Row> rows,
      List<String> assets,
      Words heading,
      String noun,
      Directions directions) {
    this.file = file;
    this.directions = directions;
    this.grid = grid;
    this.rows = rows;
    this.assets = assets;
    this.heading = heading;
    this.noun = noun;
    known = new Names(assets);
  }

  Found find(Listener listener) {
    int[] down = new int[rows.stream().mapToInt(Row::size).max().orElse(0) + 1];
    int[] along = new int[rows.size() + 1];
    for (int at = 0; at < rows.size(); at++) {
      for (int cell = 0; cell < rows.get(at).size(); cell++) {
        int match = isAsset(rows.get(at), cell) && !isHeader(rows.get(at)) ? 1 : 0;
        down[cell] += match;
        along[at] += match;
      }
    }
    int column = largest(down);
    int row = largest(along);
    if (down[column] == 0) {
      throw nothingKnown();
    }
    if (along[row] >= down[column]
        && isRowOfNames(rows.get(row))
        && !directions.names(Part.ASSET)) {
      return alongRow(row, listener);
    }
    return downColumn(column, listener);
  }

  private Found downColumn(int mostKnown, Listener listener) {
    int header = header(mostKnown);
    Row top = header < 0 ? new Row() : rows.get(header);
    List<Row> body = rows.subList(header + 1, rows.size());
    int width = Math.max(top.width(), body.stream().mapToInt(Row::width).max().orElse(0));
    List<String> headings = IntStream.range(0, width).mapToObj(top::text).toList();
    int names =
        directions.names(Part.ASSET) ? directions.column(Part.ASSET, headings, file) : mostKnown;
    int values =
        directions.names(main())
            ? directions.column(main(), headings, file)
            : valueColumn(top, body, names, headings);
    if (values == names) {
      throw ShortfallException.badInput(
          file
              + ": --column takes the "
              + noun
              + "s from the column of the assets' names. Name another.");
    }
    boolean inPercent = ColumnName.of(top.text(values)).mentionsPercent();
    if (inPercent) {
      listener.note(file + ": the " + noun + "s are read as percentages, as their heading says.");
    }
    return new Found(
        collect(top, body, names, values, listener), headings, names, values, inPercent);
  }

  /** Returns the row of the headings, or else the last above the list, which may be -1. */
  private int header(int names) {
    int first = 0;
    while (!isAsset(rows.get(first), names) || isHeader(rows.get(first))) {
      first++;
    }
    // Unknown assets above the first known one belong to the list too, and must be refused.
    int header = first - 1;
    while (header >= 0 && !isHeader(rows.get(header)) && directions.fit(rows.get(header)) == 0) {
      header--;
    }
    if (header < 0) {
      header = first - 1;
      while (header >= 0
          && (hasNumber(rows.get(header), names) || rows.get(header).isBlank())
          && !isPandasHeader(rows.get(header), names)) {
        header--;
      }
    }
    return header;
  }

  private List<Entry> collect(Row top, List<Row> body, int names, int values, Listener listener) {
    List<Entry> entries = new ArrayList<>();
    boolean shorts = false;
    for (Row row : body) {
      if (isHeader(row) && !entries.isEmpty()) {
        listener.warn(
            grid.place(row.line()) + ": a second table starts here. Only the first is read.");
        break;
      }
      if (isAsset(row, names) || isUnknownEntry(row, names, values)) {
        checkWidth(top, row, values);
        if (shorts && isNumber(row, values) && numeral.estimate() > 0) {
          throw ShortfallException.badInput(
              "%s: %s stands among the short holdings, but has no minus sign. Give it one."
                  .formatted(grid.place(row.line()), Names.quote(row.text(names))));
        }
        entries.add(new Entry(grid.place(row.line()), row.text(names), row));
      } else if (!row.isBlank()) {
        shorts = doubtsSides() && row.filled() == 1 && Sides.headsShorts(row.text(row.first()));
        listener.warn(grid.place(row.line()) + ": skipped " + row.excerpt() + ".");
      }
    }
    return entries;
  }

  private boolean doubtsSides() {
    return !directions.stored()
        && directions.kind() == FileKind.WEIGHTS
        && !directions.settles(Part.SIDE);
  }

  /** Tells a misspelt asset, which must be refused, from a total, a note or a row of units. */
  private boolean isUnknownEntry(Row row, int names, int values) {
    if (row.is(row.first(), Words.TOTAL)
        || row.is(names, Words.TOTAL)
        || row.text(0).startsWith("#")) {
      return false;
    }
    boolean marked = !row.isEmpty(values) && numeral.read(row, values) == Numeral.Kind.GAP;
    return isNumber(row, values)
        || row.startsWithDigit(values)
        || (marked && row.startsWithLetter(names));
  }

  /** {@code A,0,25} is a decimal comma without quotes, not a weight of 0. */
  private void checkWidth(Row top, Row row, int values) {
    int width = Math.max(top.width(), Math.max(2, values + 1));
    if (IntStream.range(width, row.size()).anyMatch(cell -> isNumber(row, cell))) {
      throw ShortfallException.badInput(
          grid.place(row.line())
              + " has more numbers than the heading has names. Put a number that has a comma in quotes.");
    }
  }

  private int valueColumn(Row top, List<Row> body, int names, List<String> texts) {
    Set<Integer> given = new HashSet<>(Set.of(names));
    directions.headings().keySet().forEach(part -> given.add(directions.column(part, texts, file)));
    List<String> headings =
        IntStream.range(0, texts.size())
            .mapToObj(c -> c != names && given.contains(c) ? "" : withoutUnit(texts.get(c)))
            .toList();
    List<Row> listed = body.stream().filter(row -> isAsset(row, names)).toList();
    int named = heading.best(headings);
    if (named >= 0 && named != names) {
      IntPredicate isTwin = c -> Words.key(headings.get(c)).equals(Words.key(headings.get(named)));
      if (IntStream.range(0, headings.size()).filter(isTwin).count() > 1) {
        throw refuse(
            "has two columns headed " + headings.get(named), texts, listed, isTwin.negate(), "");
      }
      return named;
    }
    List<Integer> numeric =
        IntStream.range(0, texts.size())
            .filter(c -> !given.contains(c) && listed.stream().anyMatch(row -> isNumber(row, c)))
            .filter(
                c ->
                    !top.is(c, Words.SCENARIO) && !(c < names && top.width() > 0 && top.isEmpty(c)))
            .boxed()
            .toList();
    List<Integer> likely =
        numeric.stream().filter(c -> Words.key(top.text(c)).contains(noun)).toList();
    if (numeric.size() > 1 && likely.size() != 1) {
      String fault = "has " + numeric.size() + " columns of numbers";
      boolean split = mayBeDecimals(top, listed, numeric.get(1));
      throw refuse(
          fault,
          texts,
          listed,
          given::contains,
          split ? " If a number has a comma, put it in quotes." : "");
    }
    return numeric.isEmpty() ? names + 1 : likely.size() == 1 ? likely.get(0) : numeric.get(0);
  }

  /** Digits under no heading may be those after a decimal comma that lacks quotes. */
  private boolean mayBeDecimals(Row top, List<Row> listed, int column) {
    return grid.separator() == ','
        && top.isEmpty(column)
        && listed.stream().allMatch(row -> row.text(column).matches("\\d*%?"));
  }

  /** Returns the refusal of several columns that may hold the numbers. It offers the likeliest. */
  private ShortfallException refuse(
      String fault, List<String> headings, List<Row> listed, IntPredicate excluded, String hint) {
    Profiles profiles = new Profiles(directions, headings, file, grid.separator());
    listed.forEach(row -> profiles.see(row, Columns.ABSENT));
    Candidates candidates = new Candidates(profiles, excluded);
    List<Profile> ranked = candidates.ranked();
    return ShortfallException.badInput(
        file
            + " "
            + fault
            + "."
            + hint
            + " "
            + (ranked.isEmpty()
                ? "Give the two columns asset," + noun + "."
                : candidates.advice(ranked)));
  }

  private Part main() {
    return directions.kind().main();
  }

  /** Turns the table, so that each of the file's other rows is a column beside the names. */
  private Found alongRow(int at, Listener listener) {
    Row names = rows.get(at);
    List<Row> lines = new ArrayList<>(List.of(names));
    // A line with nothing below the assets is a note.
    rows.subList(at + 1, rows.size()).stream()
        .filter(row -> row.filled() > 1 || isNumber(row, row.first()))
        .forEach(lines::add);
    List<Integer> numeric =
        IntStream.range(1, lines.size())
            .filter(
                k ->
                    IntStream.range(0, lines.get(k).size())
                        .anyMatch(c -> isAsset(names, c) && isNumber(lines.get(k), c)))
            .boxed()
            .toList();
    rows.subList(0, at).stream().filter(row -> row.filled() > 1).forEach(lines::add);
    if ((long) lines.size() * names.width() > MAX_TURNED) {
      throw ShortfallException.badInput(
          file
              + " has too many lines beside that of the assets. Give the two columns asset,"
              + noun
              + ".");
    }
    List<String> headings =
        lines.stream().map(line -> isAsset(names, 0) ? "" : line.text(0)).toList();
    if (!directions.names(main()) && numeric.size() != 1) {
      List<Row> listed =
          IntStream.range(0, names.width())
              .filter(c -> isAsset(names, c))
              .mapToObj(c -> turn(lines, c))
              .toList();
      throw refuse(
          "has the assets along line "
              + names.line()
              + ", and "
              + Digits.count(numeric.size(), "row")
              + " of numbers below them",
          headings,
          listed,
          k -> !numeric.contains(k),
          "");
    }
    int column =
        directions.names(main()) ? directions.column(main(), headings, file) : numeric.get(0);
    Row values = lines.get(column);
    List<Entry> entries = new ArrayList<>();
    List<String> passed = new ArrayList<>();
    for (int cell = 0; cell < Math.max(names.width(), values.width()); cell++) {
      if (isAsset(names, cell) || (isNumber(values, cell) && !isMargin(names, cell))) {
        entries.add(
            new Entry(
                grid.place(values.line()) + ", column " + (cell + 1),
                names.text(cell),
                turn(lines, cell)));
      } else if (!values.isEmpty(cell) && !names.isEmpty(cell)) {
        passed.add("column " + Names.quote(names.text(cell)));
      }
    }
    if (!passed.isEmpty() && !directions.stored()) {
      listener.warn(Profiles.passedOver(file, passed));
    }
    return new Found(entries, headings, 0, column, false);
  }

  private static boolean isMargin(Row names, int cell) {
    return names.is(cell, Words.TOTAL)
        || names.is(cell, Words.DATE)
        || names.is(cell, Words.SCENARIO)
        || (cell == 0 && names.isEmpty(0));
  }

  private static Row turn(List<Row> lines, int cell) {
    Row turned = new Row();
    lines.forEach(line -> turned.add(line, cell));
    return turned;
  }

  private ShortfallException nothingKnown() {
    Row first = rows.stream().filter(row -> hasNumber(row, -1)).findFirst().orElse(null);
    return ShortfallException.badInput(
        (first == null
                ? file + " has no " + noun + "s"
                : grid.place(first.line())
                    + ": "
                    + first.excerpt()
                    + " names none of the scenarios' assets")
            + ". Give the two columns asset,"
            + noun
            + " for some of "
            + Names.some(assets)
            + ".");
  }

  private boolean isRowOfNames(Row row) {
    boolean numbers =
        IntStream.range(0, row.size()).anyMatch(c -> isNumber(row, c) && !isAsset(row, c));
    return !numbers
        && rows.stream()
            .filter(other -> hasNumber(other, -1))
            .anyMatch(
                other ->
                    other.line() > row.line()
                        && IntStream.range(0, row.size())
                            .anyMatch(
                                c -> isAsset(row, c) && isNumber(other, c) && !isAsset(other, c)));
  }

  /** Tells whether the row heads the numbers, as {@code asset,weight} does. */
  private boolean isHeader(Row row) {
    return row.filled() > (row.isEmpty(0) ? 0 : 1)
        && row.size() < 100
        && IntStream.range(0, row.size())
            .anyMatch(c -> heading.has(withoutUnit(row.text(c))) && !isAsset(row, c))
        && !hasNumber(row, -1);
  }

  /** pandas heads a series that has no name {@code ,0}. */
  private static boolean isPandasHeader(Row row, int names) {
    return row.isEmpty(names) && row.text(names + 1).equals("0");
  }

  private boolean isAsset(Row row, int cell) {
    return !row.isEmpty(cell) && known.find(row.text(cell)) >= 0;
  }

  private boolean isNumber(Row row, int cell) {
    return numeral.read(row, cell) == Numeral.Kind.NUMBER;
  }

  private boolean hasNumber(Row row, int except) {
    return IntStream.range(0, row.size()).anyMatch(c -> c != except && isNumber(row, c));
  }

  private static String withoutUnit(String heading) {
    return ColumnName.of(heading).name();
  }

  private static int largest(int[] counts) {
    return IntStream.range(0, counts.length)
        .reduce((a, b) -> counts[b] > counts[a] ? b : a)
        .orElse(0);
  }
}
