package io.shortfall.table.series;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.DateStyle;
import io.shortfall.table.cell.Names;
import io.shortfall.table.pattern.Certainty;
import io.shortfall.table.pattern.Counting;
import io.shortfall.table.pattern.Numbers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns to read among those that are neither labels nor probabilities. */
final class ValueChoice {
  /** A volume as a web page shortens it: 3.5K, 1,2 Mio. */
  private static final Pattern SHORTENED =
      Pattern.compile("\\d[\\d.,]* ?(?![Bb][Pp])(?:[KkMmBbTt]\\p{L}{0,3}\\.?|\\p{IsHan})?");

  /** A number with a unit or a slip in it. */
  private static final Pattern ALMOST_NUMBER =
      Pattern.compile("[^\\p{L}\\d]*\\d[\\d.,' ]*[.,]\\d+\\D{0,6}");

  /** The columns, and in a wide table each one's asset. */
  record Values(List<Integer> columns, List<String> assets) {}

  private final TableHead head;
  private final Labels labels;
  private final List<Integer> numeric;
  private final List<Integer> others;
  private final ImportOptions options;
  private final Listener listener;
  private final List<String> names;
  private final List<LocalDate> days;

  /** Takes the columns that could hold values, and the others that have no role. */
  ValueChoice(
      TableHead head,
      Labels labels,
      List<Integer> numeric,
      List<Integer> others,
      ImportOptions options,
      Listener listener) {
    this.head = head;
    this.labels = labels;
    this.options = options;
    this.listener = listener;
    names = new ArrayList<>(head.names());
    for (int at = 0; at < numeric.size() && !head.hasNames(); at++) {
      names.set(numeric.get(at), "A" + (at + 1));
    }
    Set<Integer> ignored = Choice.ignored(head.file(), names, options);
    this.numeric = numeric.stream().filter(c -> !ignored.contains(c)).toList();
    this.others = others.stream().filter(c -> !ignored.contains(c)).toList();
    days = labels.days(head, options.dateFormat().map(DateStyle::named).orElse(null));
  }

  /** Returns the columns that could hold values, but for those of {@code --ignore-columns}. */
  List<Integer> numeric() {
    return numeric;
  }

  Values ofLong(int assetColumn) {
    checkNamed();
    Choice.checkCount(head.file(), Math.min(1, numeric.size()));
    int[] rows = oldestFirst(head.columns().get(assetColumn).rowsLikeFirst());
    return new Values(
        List.of(new Fields(head, head.names(), numeric, rows, options, listener).valueColumn()),
        List.of());
  }

  Values ofWide(int probability) {
    checkNamed();
    if (!head.hasNames() && !numeric.isEmpty()) {
      listener.note(
          "There is no row of names, so the assets are called A1 to "
              + names.get(numeric.get(numeric.size() - 1))
              + ".");
    }
    int[] rows = oldestFirst(IntStream.range(0, head.numbers(0).rows()).toArray());
    List<String> assets =
        numeric.isEmpty()
            ? new ArrayList<>(names)
            : new Fields(head, names, numeric, rows, options, listener).assets();
    labels.columns().forEach(column -> assets.set(column, ""));
    List<Integer> usual = numeric.stream().filter(column -> !assets.get(column).isEmpty()).toList();
    if (options.columns().isEmpty()) {
      others.forEach(this::tellSkipped);
    }
    List<Integer> columns = Choice.assets(head.file(), assets, usual, options);
    columns.remove((Object) probability);
    if (Screening.isOn(head, options)) {
      Screening screening =
          new Screening(head.file(), names, head::numbers, columns, options, listener);
      screening.counts(days, labels.first() >= 0, this::countsByItsPlace);
      columns.stream()
          .filter(this::isCode)
          .forEach(
              code ->
                  screening.judge(
                      code,
                      Certainty.LIKELY,
                      "has one number in every row, as a ticker's code has"));
      columns = screening.finish(days);
    }
    Choice.checkCount(head.file(), columns.size());
    return new Values(columns, columns.stream().map(assets::get).toList());
  }

  /** {@code --label-column none} makes an asset of what would have labelled the rows. */
  private @Nullable Certainty countsByItsPlace(int column) {
    if (options.labelColumn().filter(ImportOptions.NONE::equals).isPresent()) {
      return column == head.firstUsed() || IndexColumns.isIndex(head, column) ? Certainty.NO : null;
    }
    return labels.first() < 0 && IndexColumns.mayBeIndex(head, column) ? Certainty.LIKELY : null;
  }

  /** Cash at one price stands among the assets, and not before their dates. */
  private boolean isCode(int column) {
    Numbers own = head.numbers(column);
    return column < labels.first()
        && numeric.get(numeric.size() - 1) > labels.first()
        && own.count() > 1
        && own.isWhole()
        && own.least() == own.most()
        && !Counting.isYears(own);
  }

  private int[] oldestFirst(int[] rows) {
    if (!days.isEmpty() && days.get(rows[0]).isAfter(days.get(rows[rows.length - 1]))) {
      Ints.reverse(rows);
    }
    return rows;
  }

  /** Numbers past the last name are left to {@link Body}, which can say in which line. */
  private void checkNamed() {
    for (int column : numeric) {
      if (head.hasNames()
          && head.top().isEmpty(column)
          && column < head.top().width()
          && options.columns().isEmpty()) {
        throw badInput(
            "%s: %s has numbers but no name. Name it if it is an asset. Else give --ignore-columns %s or, if it labels the rows, --label-column %3$s."
                .formatted(
                    head.grid().place(head.top().line()), head.describe(column), column + 1));
      }
    }
  }

  private void tellSkipped(int column) {
    Column cells = head.columns().get(column);
    String example = cells.texts().stream().findFirst().orElse("");
    if (!cells.isMostlyWords()) {
      listener.note("Skipped " + head.describe(column) + ", which only numbers or dates the rows.");
    } else if (ALMOST_NUMBER.matcher(example).matches()
        && !cells.texts().stream()
            .allMatch(text -> SHORTENED.matcher(text).matches() || text.length() < 2)) {
      throw badInput(
          "%s, %s: %s is not a number. Write plain numbers there or, if it is no asset, give --ignore-columns %s."
              .formatted(
                  head.file(), head.describe(column), Names.quote(example), head.argument(column)));
    } else {
      listener.warn(
          "Skipped "
              + head.describe(column)
              + ", which holds text such as "
              + Names.quote(example)
              + ".");
    }
  }
}
