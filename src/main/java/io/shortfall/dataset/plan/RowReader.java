package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Layout;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Cursor;
import io.shortfall.dataset.file.Format;
import io.shortfall.dataset.file.Piece;
import io.shortfall.engine.TaskContext;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.series.Choice;
import io.shortfall.table.series.GapMarks;
import io.shortfall.table.series.Observation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;

/** Reads the rows of a dataset that its plan keeps. For one thread. */
public final class RowReader implements AutoCloseable {
  /** Stands between the parts of a group's name until they are known to join into no other's. */
  public static final char JOINT = '\0';

  private static final int MOST_OTHERS = 20;

  private final Plan plan;
  private final Cursor cursor;
  private final LabelReader labels;
  private final ValueReader values;
  private final Names chosen;
  private final Map<String, Integer> places = new HashMap<>();
  private final Set<String> conditionsMet = new HashSet<>();
  private final Set<String> otherAssets = new TreeSet<>();
  private Runnable onRow = () -> {};
  private String name = "";
  private boolean seesAllMarks;
  private int asset;
  private long rowsRead;

  /**
   * Prepares to read pieces.
   *
   * @param withValues whether {@link #values} will be called; if not, their columns are not read
   */
  public RowReader(Plan plan, FileSystem fs, boolean withValues, Listener listener) {
    this.plan = plan;
    IntStream columns =
        Stream.of(
                plan.filter().columns(),
                plan.keys().columns(),
                plan.names(),
                new int[] {plan.trade()})
            .flatMapToInt(Arrays::stream);
    cursor =
        new Cursor(
            plan.data(),
            fs,
            withValues ? IntStream.concat(columns, plan.values().columns()) : columns,
            listener);
    labels = new LabelReader(plan);
    values = new ValueReader(plan);
    chosen = new Names(plan.options().columns().stream().map(String::strip).toList());
    plan.assets().forEach(known -> places.put(known, places.size()));
  }

  /** Has a task report its progress as rows are read, be they kept or not. */
  public void reportTo(TaskContext task) {
    onRow = task::progress;
  }

  /** Judges the marks for a gap by the dates and assets that are left out too, as for one file. */
  public void seeAllMarks() {
    seesAllMarks = true;
  }

  /** Stands before the first row of a piece. */
  public void open(Piece piece) {
    cursor.open(piece);
    values.open(cursor);
  }

  /** Moves to the piece's next row that is kept; false after the last. */
  public boolean next() {
    while (cursor.next()) {
      if (rowsRead++ % 256 == 0) {
        onRow.run();
      }
      if ((plan.data().isText() && !isRow()) || !plan.filter().keeps(cursor, conditionsMet)) {
        continue;
      }
      if (labels.read(cursor) && readName()) {
        return true;
      }
      if (seesAllMarks) {
        values.read(cursor);
      }
    }
    return false;
  }

  /** Passes over the first rows that the piece keeps. */
  public void skip(long rows) {
    ImportOptions options = plan.options();
    if (plan.data().format() == Format.PARQUET
        && plan.filter().isByFolders(plan.data())
        && options.from().isEmpty()
        && options.to().isEmpty()) {
      cursor.skip(rows);
      return;
    }
    long left = rows;
    while (left > 0 && next()) {
      left--;
    }
  }

  /** Passes over a line of separators alone, and refuses those that people add to a table. */
  private boolean isRow() {
    Row row = cursor.cells();
    // Where scenarios need no date or number, it is a scenario of nulls.
    boolean keyed = plan.layout() != Layout.WIDE || plan.keys().order() != ScenarioKeys.Order.FILE;
    if (keyed && row.first() == row.size()) {
      rowsRead--;
      return false;
    }
    int first = row.first();
    // TOTAL may be a ticker, but a last trade called Total would count every other one twice.
    boolean ticker = plan.layout() == Layout.LONG && first == cursor.cell(plan.names()[0]);
    boolean total =
        !ticker
            && row.startsWithLetter(first)
            && (row.is(first, Words.TOTAL) || (plan.alone() && row.is(first, Words.STATISTIC)));
    boolean doubtful =
        plan.alone()
            && plan.layout() != Layout.VECTORS
            && (row.isBlank() || row.startsWith(first, '#'));
    if (total || doubtful) {
      throw badInput(
          plan.data().place(position())
              + ": "
              + row.excerpt()
              + " looks like a total or a note, and not a row of the table. Remove it or, if it is"
              + " one, start it with an apostrophe within quotes.");
    }
    return true;
  }

  /** Reads the name of the row's asset, and tells whether {@code --columns} keeps it. */
  private boolean readName() {
    int[] columns = plan.names();
    if (columns.length == 0) {
      return true;
    }
    name = part(columns[0]);
    for (int c = 1; c < columns.length; c++) {
      name += JOINT + part(columns[c]);
    }
    String joined = name.replace(JOINT, '/');
    if (!places.isEmpty()) {
      asset = places.getOrDefault(joined, -1);
      return asset >= 0;
    }
    boolean kept = plan.options().columns().isEmpty() || chosen.find(joined) >= 0;
    if (!kept && otherAssets.size() < MOST_OTHERS) {
      otherAssets.add(joined);
    }
    return kept;
  }

  private String part(int column) {
    String part = cursor.text(column).strip();
    if (part.isEmpty()) {
      throw badInput(
          cursor.place(column)
              + ": the name is missing. Fill it in, or name the values to keep with --where.");
    }
    if (part.indexOf('\uFFFD') >= 0) {
      Choice.checkDecoded(cursor.place(column), part);
    }
    return part;
  }

  /** Returns the row's values, with NaN at a gap, and then any probability. The array is reused. */
  public double[] values() {
    double[] read = values.read(cursor);
    if (plan.alone()
        && plan.layout() == Layout.WIDE
        && plan.keys().order() != ScenarioKeys.Order.DATES
        && plan.options().missing() == Missing.CARRY_FORWARD
        && Arrays.stream(read).allMatch(Double::isNaN)) {
      throw badInput(
          plan.data().place(position()) + " has no prices, and may be a note. Remove it.");
    }
    return read;
  }

  /** Returns the row of a wide table. */
  public Observation observation() {
    return new Observation(key(), position(), label(), values());
  }

  int listLength() {
    return values.listLength(cursor);
  }

  public long position() {
    return cursor.position();
  }

  public long key() {
    return labels.key();
  }

  public String label() {
    return labels.label();
  }

  /** Tells whether the row's scenario has a name, where others may have numbers. */
  public boolean isNamed() {
    return labels.isNamed();
  }

  /** Returns the name of the row's asset, with {@link #JOINT} between the parts of a group's. */
  public String name() {
    return name;
  }

  /** Returns the place of the row's asset among the plan's. */
  public int asset() {
    return asset;
  }

  public Cursor cursor() {
    return cursor;
  }

  /**
   * What a reader has seen in all its pieces.
   *
   * @param timed whether a date had a time of day
   * @param otherAssets a few of those that {@code --columns} left out
   */
  public record Seen(
      long rowsRead,
      boolean timed,
      Set<String> conditionsMet,
      Set<String> otherAssets,
      GapMarks marks)
      implements Serializable {}

  public Seen seen() {
    return new Seen(rowsRead, labels.sawTime(), conditionsMet, otherAssets, values.seenMarks());
  }

  @Override
  public void close() {
    cursor.close();
  }
}
