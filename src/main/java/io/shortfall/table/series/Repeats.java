package io.shortfall.table.series;

import io.shortfall.api.Choices;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.RepeatedDates;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Row;
import io.shortfall.table.grid.Grid;
import io.shortfall.text.Digits;
import io.shortfall.text.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Applies {@code --repeated-dates}, and tells what it did once however often the rows are read. */
final class Repeats {
  private final TableLayout layout;
  private final ImportOptions options;
  private final Listener listener;
  private String otherReading = "";
  private long count;
  private boolean told;

  Repeats(TableLayout layout, ImportOptions options, Listener listener) {
    this.layout = layout;
    this.options = options;
    this.listener = listener;
  }

  /** Tells whether the later of two rows for {@code what} replaces the earlier, or refuses them. */
  boolean replaces(String what, long earlierLine, long line) {
    if (count++ == 0) {
      otherReading = otherReading(earlierLine, line);
    }
    if (options.repeatedDates() == RepeatedDates.REFUSE) {
      throw ShortfallException.badInput(
          "%s: %s is also in line %s. %sIf one row corrects the other, choose with --repeated-dates last or first."
              .formatted(layout.place(line), what, earlierLine, otherReading));
    }
    return options.repeatedDates() == RepeatedDates.LAST;
  }

  void endReading() {
    if (count > 0 && !told) {
      listener.warn(
          "Dropped %s with a repeated date, keeping the %s of each. %s"
              .formatted(
                  Digits.count(count, "row"), Choices.word(options.repeatedDates()), otherReading)
              .strip());
    }
    told = true;
  }

  /** Returns the advice for two rows that seem to be meant to share a date, or "". */
  private String otherReading(long earlierLine, long line) {
    TableHead head = layout.head();
    List<Row> rows = rowsAt(earlierLine, line);
    List<String> dates = layout.labels().texts(head);
    int at =
        IntStream.range(0, head.columns().size())
            .filter(
                c ->
                    c != layout.assetColumn()
                        && head.columns().get(c).isMostlyWords()
                        && !layout.labels().columns().contains(c))
            .filter(
                c ->
                    rows.stream()
                            .map(row -> row.text(c))
                            .filter(text -> !text.isEmpty())
                            .distinct()
                            .count()
                        > 1)
            .findFirst()
            .orElse(-1);
    if (at < 0) {
      boolean many = 2 * Set.copyOf(dates).size() <= dates.size();
      return many && !layout.isLong() && options.kind() == ImportOptions.Kind.RETURNS
          ? "If every row is a scenario, give --label-column none. "
          : "";
    }
    String differ = "The rows differ in " + head.describe(at) + ". ";
    if (layout.isLong()) {
      String column = head.top().isEmpty(at) ? Integer.toString(at + 1) : head.top().text(at);
      return differ
          + "Keep one kind, as with --where "
          + Shell.word(column + "=" + rows.get(0).text(at))
          + ", or add them up with --group-by. ";
    }
    boolean scenarios =
        !head.columns().get(at).repeats()
            && Set.copyOf(dates).size() == 1
            && layout.values().length > 1;
    return differ
        + (scenarios
            ? "If it names the scenarios, give --label-column "
            : "If it names each row's asset, give --asset-column ")
        + head.argument(at)
        + ". ";
  }

  /** Reads two rows again, since only their numbers were kept. */
  private List<Row> rowsAt(long first, long second) {
    List<Row> found = new ArrayList<>();
    try (Grid.Rows rows = layout.head().grid().open()) {
      for (Row row = new Row(); row.line() < second && rows.next(row); ) {
        if (row.line() == first || row.line() == second) {
          found.add(row.copy());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }
}
