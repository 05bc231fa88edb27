package io.shortfall.table.named;

import io.shortfall.api.ImportOptions.Decimal;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Notation;
import io.shortfall.table.cell.Numeral;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Grid;
import io.shortfall.table.grid.Input;
import io.shortfall.table.grid.MergedCells;
import io.shortfall.text.Digits;
import io.shortfall.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose columns are known by their headings.
 *
 * <p>A reader takes its {@link #columns}, has those with numbers {@linkplain #survey surveyed}, and
 * then gets {@linkplain #forEach each line}. The file is read twice and never held in memory.
 */
public final class NamedTable {
  private static final int MAX_LINES = 5_000_000;
  private static final int SHOWN = 3;

  private final String file;
  private final Header header;
  private final Grid grid;
  private final ExpectedHeader expected;
  private final Listener listener;
  private final Directions directions;
  private final Columns columns;
  private final MergedCells merged;
  private final Numeral numeral = new Numeral();
  private final Row row = new Row();
  private final BitSet numeric = new BitSet();
  private final List<Content> contents = new ArrayList<>();
  private Predicate<Row> isData = line -> false;
  private @Nullable Profiles profiles;
  private int value = Columns.ABSENT;
  private Predicate<Row> isOlder = line -> false;
  private Decimal decimal = Decimal.POINT;
  private long lastWithNumbers;
  private long lastBlank;
  private long firstLine;
  private long unitsLine;
  private long splitLine;
  private boolean sawFittingLine;

  private NamedTable(Input input, ExpectedHeader expected, Directions directions, Listener listener)
      throws IOException {
    this.expected = expected;
    this.directions = directions;
    this.listener = listener;
    file = input.name();
    header = Header.find(input, expected.with(directions), listener);
    grid = header.grid();
    merged = grid.mergedCells();
    columns = new Columns(header, directions, listener);
  }

  /** Finds the table in a file, and returns what {@code reader} makes of it. */
  public static <T> T read(
      Source source,
      FileKind kind,
      ExpectedHeader expected,
      Listener listener,
      Function<NamedTable, T> reader) {
    try (Input input = Input.of(source)) {
      if (input.isNpy()) {
        throw ShortfallException.badInput(
            source.name() + " has no headings. Save it as CSV. " + expected.advice());
      }
      return reader.apply(
          new NamedTable(input, expected, FileSettings.directions(source, kind), listener));
    } catch (IOException e) {
      throw Input.failure(source, e);
    } catch (UncheckedIOException e) {
      throw Input.failure(source, Objects.requireNonNull(e.getCause()));
    }
  }

  public Columns columns() {
    return columns;
  }

  public Directions directions() {
    return directions;
  }

  /**
   * Has the survey profile the lines of data. If an option names a column of dates, only the newest
   * day is read from now on.
   *
   * @param value the column of the numbers
   * @param isData tells those lines from totals and notes
   */
  public Profiles profile(int value, Predicate<Row> isData) {
    int date = columns.given(Part.DATE);
    if (date != Columns.ABSENT) {
      NewestDay days = new NewestDay();
      scan(
          () -> {},
          () -> {
            if (isData.test(row)) {
              days.see(row.text(date), () -> columns.place(row.line(), date));
            }
          });
      Set<String> older = days.older(file, listener);
      isOlder = line -> older.contains(line.text(date));
    }
    this.value = value;
    this.isData = isData;
    profiles = newProfiles();
    return profiles;
  }

  /** Profiles every line with a number, for a message about columns whose parts are not known. */
  Profiles profileAll() {
    Profiles all = newProfiles();
    scan(
        () -> {},
        () -> {
          if (!row.is(row.first(), Words.TOTAL)
              && IntStream.range(0, row.size()).anyMatch(this::isNumber)) {
            all.see(row, Columns.ABSENT);
          }
        });
    return all;
  }

  private Profiles newProfiles() {
    return new Profiles(directions, header.row().texts(), header.place(), grid.separator());
  }

  /** Returns a refusal of the headings. With no other way out, it says which to give. */
  ShortfallException refuseHeadings(String fault, String wayOut) {
    boolean data =
        IntStream.range(0, columns.count())
            .anyMatch(c -> numeral.read(header.row(), c) == Numeral.Kind.NUMBER);
    return columns.refuse(
        header.row().excerpt()
            + " "
            + fault
            + " "
            + (wayOut.isEmpty() || data ? expected.advice() : wayOut));
  }

  /**
   * Settles the decimal mark from all the numbers, and sees what the other columns hold.
   *
   * @param fractions a column for {@link Line#fraction}, or {@link Columns#ABSENT}
   * @param numbers the columns for {@link Line#number}
   */
  public void survey(int fractions, int... numbers) {
    survey(false, fractions, numbers);
  }

  /** Does the same, but if the numbers are {@code money}, it may take 250,000 for thousands. */
  public void survey(boolean money, int fractions, int... numbers) {
    IntStream.concat(IntStream.of(fractions), IntStream.of(numbers))
        .filter(column -> column != Columns.ABSENT)
        .forEach(numeric::set);
    if (directions.percent()) {
      numeric.stream().filter(column -> column != fractions).forEach(columns::setPercent);
    }
    // Columns that are given by number would else make headings of the first line of data.
    if (header.fit() < expected.enough()
        && numeric.stream().anyMatch(c -> numeral.read(header.row(), c) == Numeral.Kind.NUMBER)) {
      throw refuseHeadings("is no line of headings.", "");
    }
    Notation notation = new Notation(columns.count(), c -> columns.place(row.line(), c));
    scan(this::checkTitle, () -> see(notation, fractions));
    // Money seldom has three decimals, and a file with commas between its cells seldom a decimal
    // comma.
    Optional<String> grouped =
        notation.undecidedComma().filter(number -> money && grid.separator() == ',');
    grouped.ifPresent(
        number ->
            listener.warn(
                "%s: the comma in %s is taken to group thousands. If it is a decimal comma, write two or four decimals."
                    .formatted(file, Names.quote(number))));
    decimal =
        notation.decide(
            grouped.isPresent() ? Decimal.POINT : null,
            grid.separator() == ';',
            "Write it with no thousands mark, or with two or four decimals.");
  }

  /** Returns the number of columns, with those that have no heading. Known after the survey. */
  public int width() {
    return Math.max(columns.count(), contents.size());
  }

  /** Returns what a column holds that was not surveyed for its numbers. */
  public Content content(int column) {
    return column < contents.size() ? contents.get(column) : new Content();
  }

  /** Gives each line to {@code reader}, then warns of the lines and columns that were left out. */
  public void forEach(Consumer<Line> reader) {
    Line line = new Line(grid, columns, row, decimal);
    scan(
        () -> {},
        () -> {
          boolean apart =
              lastBlank > Math.max(lastWithNumbers, header.row().line())
                  || (row.filled() == 1 && line.endsEarly());
          line.setFootnote(row.line() > lastWithNumbers && apart);
          if (row.line() != unitsLine) {
            reader.accept(line);
          }
        });
    List<String> skipped = line.skipped();
    if (!skipped.isEmpty()) {
      listener.warn(
          file
              + ": skipped "
              + String.join(", ", skipped.subList(0, Math.min(SHOWN, skipped.size())))
              + (skipped.size() > SHOWN ? " and " + (skipped.size() - SHOWN) + " more." : "."));
    }
    List<String> unread =
        IntStream.range(0, width())
            .filter(c -> !columns.isTaken(c) && !content(c).isEmpty() && !isIndex(c))
            .mapToObj(columns::label)
            .toList();
    if (!unread.isEmpty()) {
      listener.warn(Profiles.passedOver(file, unread));
    }
  }

  /** Tells whether the column has no heading, and only counts the rows. */
  public boolean isIndex(int column) {
    return columns.name(column).text().isEmpty() && content(column).isIndex();
  }

  /** Returns the refusal of a table with no rows, which a failed export may leave. */
  public ShortfallException refuseEmpty(String things) {
    return columns.refuse(
        "there are no " + things + " below the headings. Check the export that made the file.");
  }

  /** Fills the row with each line in turn, but for blank lines, comments and the header. */
  private void scan(Runnable above, Runnable below) {
    lastBlank = 0;
    try (Grid.Rows rows = merged.fill(grid.open(), header.row().line())) {
      for (long count = 0; rows.next(row); count++) {
        if (count > MAX_LINES) {
          throw ShortfallException.badInput(
              file
                  + " has more than "
                  + Digits.count(MAX_LINES, "line")
                  + ". "
                  + expected.advice());
        }
        if (row.isBlank()) {
          lastBlank = row.line();
        } else if (row.line() < header.row().line()) {
          above.run();
        } else if (row.line() > header.row().line()
            && !isComment()
            && !repeatsHeader()
            && !isOlder.test(row)) {
          below.run();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void see(Notation notation, int fractions) {
    firstLine = firstLine == 0 ? row.line() : firstLine;
    if (row.line() == firstLine && isUnits()) {
      unitsLine = row.line();
      numeric.stream().forEach(column -> columns.addUnit(column, row.text(column), row.line()));
      return;
    }
    checkWidth();
    if (profiles != null && isData.test(row)) {
      profiles.see(row, value);
    }
    for (int cell = 0; cell < row.size(); cell++) {
      if (row.isEmpty(cell)) {
        continue;
      }
      boolean number = (numeric.get(cell) || !columns.isTaken(cell)) && isNumber(cell);
      if (!numeric.get(cell)) {
        while (contents.size() <= cell) {
          contents.add(new Content());
        }
        contents.get(cell).see(row, cell, number);
      } else if (number) {
        lastWithNumbers = row.line();
        if (cell == fractions) {
          notation.seeMark(numeral, row, cell);
        } else {
          notation.see(numeral, row, cell);
        }
      }
    }
  }

  /** Sorting a sheet with its header leaves rows above it, which must not pass for titles. */
  private void checkTitle() {
    if (!hasNumbers() || Line.startsAsComment(row)) {
      return;
    }
    String told = grid.place(row.line()) + ": " + row.excerpt() + " stands above the headings";
    if (row.filled() > 2 && row.filled() >= header.row().filled()) {
      throw ShortfallException.badInput(told + ". Move it below them, or remove it.");
    }
    listener.warn(told + ", and is skipped.");
  }

  /** Tells a row such as {@code ,,USD}, which has text over the numbers and no name. */
  private boolean isUnits() {
    return !hasNumbers()
        && IntStream.range(0, row.size()).allMatch(c -> numeric.get(c) || row.isEmpty(c));
  }

  /** {@code A,1,500} has a comma that lacks quotes, and not an amount of 1. */
  private void checkWidth() {
    if (grid.separator() != 0
        && row.width() > columns.count()
        && hasNumbers()
        && IntStream.range(numeric.nextSetBit(0), row.size())
            .anyMatch(c -> !columns.isTaken(c) && (row.startsWithDigit(c) || isNumber(c)))) {
      throw tooWide(row.line());
    }
    // Where the last cell is empty, only the other lines tell such a comma from one that ends each.
    sawFittingLine |= row.size() <= header.row().size() && row.filled() > 1;
    if (splitLine == 0
        && grid.separator() == ','
        && row.size() > header.row().size()
        && numeric.stream().anyMatch(this::mayBeSplit)) {
      splitLine = row.line();
    }
    if (splitLine > 0 && sawFittingLine) {
      throw tooWide(splitLine);
    }
  }

  private boolean mayBeSplit(int cell) {
    return row.startsWithDigit(cell + 1) && isNumber(cell) && !row.text(cell).contains(".");
  }

  private ShortfallException tooWide(long line) {
    return ShortfallException.badInput(
        grid.place(line)
            + " has more cells than there are headings. Head every column, and put quotes around"
            + " a name or number that holds the separator.");
  }

  /** A name may start with # too, so a line that could be data is left to the reader. */
  private boolean isComment() {
    return Line.startsAsComment(row)
        && !hasNumbers()
        && (row.filled() == 1 || row.text(0).startsWith("# "));
  }

  /** Files that were joined end to end repeat their header. A table set apart may be a rival. */
  private boolean repeatsHeader() {
    if (!row.text(row.first()).equals(header.row().text(row.first()))
        || !row.texts().equals(header.row().texts())) {
      return false;
    }
    if (lastBlank > header.row().line() && lastBlank >= row.line() - 2) {
      throw ShortfallException.badInput(
          grid.place(row.line())
              + ": a second table starts here. Remove it or, to join the two, its headings.");
    }
    return true;
  }

  private boolean hasNumbers() {
    return numeric.stream().anyMatch(this::isNumber);
  }

  private boolean isNumber(int cell) {
    return numeral.read(row, cell) == Numeral.Kind.NUMBER;
  }
}
