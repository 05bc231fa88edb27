package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.RepeatedDates;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.text.Digits;
import io.shortfall.text.Shell;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Applies {@code --repeated-dates}, and tells what it did once however often the rows are read. */
final class Repeats {
  private final RepeatedDates policy;
  private final Listener listener;
  private final String otherReading;
  private long count;
  private boolean told;

  Repeats(Layout layout, ImportOptions options, Listener listener) {
    policy = options.repeatedDates();
    this.listener = listener;
    otherReading = otherReading(layout, options);
  }

  /** Returns the advice for a table whose rows seem to be meant to share dates, or "". */
  private static String otherReading(Layout layout, ImportOptions options) {
    Heading heading = layout.heading();
    OptionalInt words =
        IntStream.range(0, heading.columns().size())
            .filter(c -> c != layout.assetColumn() && !layout.labels().columns().contains(c))
            .filter(
                c -> heading.columns().get(c).isMostlyWords() && heading.columns().get(c).isFull())
            .findFirst();
    if (words.isPresent()) {
      int at = words.getAsInt();
      Column column = heading.columns().get(at);
      String start = "If " + heading.describe(at);
      if (layout.isLong()) {
        return start
            + " tells such rows apart, keep one kind with --where "
            + Shell.word(heading.top().text(at) + "=" + column.texts().get(0))
            + ", or add them up with --group-by. ";
      }
      boolean oneDay = !column.repeats() && Set.copyOf(layout.labels().texts(heading)).size() == 1;
      return start
          + (oneDay && layout.values().length > 1
              ? " names the scenarios, give --label-column "
              : " names each row's asset, give --asset-column ")
          + heading.argument(at)
          + ". ";
    }
    List<String> dates = layout.labels().texts(heading);
    return !layout.isLong()
            && options.kind() == ImportOptions.Kind.RETURNS
            && 2 * Set.copyOf(dates).size() <= dates.size()
        ? "If every row is a scenario, give --label-column none. "
        : "";
  }

  /** Tells whether the later of two rows for {@code what} replaces the earlier, or refuses them. */
  boolean replaces(String place, String what, long earlierLine) {
    if (policy == RepeatedDates.REFUSE) {
      throw ShortfallException.badInput(
          place
              + ": "
              + what
              + " is also in line "
              + earlierLine
              + ". "
              + otherReading
              + "If one row corrects the other, choose with --repeated-dates last or first.");
    }
    count++;
    return policy == RepeatedDates.LAST;
  }

  void endReading() {
    if (count > 0 && !told) {
      listener.warn(
          "Dropped "
              + Digits.count(count, "row")
              + " with a repeated date, keeping the "
              + (policy == RepeatedDates.LAST ? "last" : "first")
              + (" of each. " + otherReading).stripTrailing());
    }
    told = true;
  }
}
