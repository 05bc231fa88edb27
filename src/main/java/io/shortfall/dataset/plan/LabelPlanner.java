package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.plan.ScenarioKeys.Order;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Row;
import io.shortfall.table.cell.Words;
import io.shortfall.table.series.Roles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds from the first rows whether the labels are dates, numbers or names.
 *
 * @param alone as in {@link Plan}
 */
record LabelPlanner(RowSample sample, boolean alone, Listener listener) {
  ScenarioKeys keys(Roles roles) {
    Dataset data = sample.data();
    int[] columns = Ints.toArray(roles.labels());
    Arrays.stream(columns).forEach(data::checkScalar);
    List<Row> rows = sample.rows().stream().filter(row -> row.filled() > 0).toList();
    List<String> labels =
        rows.stream()
            .map(row -> String.join(roles.joint(), roles.labels().stream().map(row::text).toList()))
            .map(
                label ->
                    columns.length == 1 && data.type(columns[0]).isNumber()
                        ? label.replaceFirst("\\.0$", "")
                        : label)
            .toList();
    if (columns.length == 0 || rows.isEmpty()) {
      return ScenarioKeys.of(columns, "", Order.FILE);
    }
    boolean numbers =
        labels.stream().allMatch(label -> label.isEmpty() || ScenarioKeys.isNumber(label));
    if (alone ? roles.dated() : isDated(roles, labels, numbers)) {
      IntFunction<String> place =
          row -> data.place(rows.get(row).line()) + ", column " + data.title(columns[0]);
      return ScenarioKeys.ofDates(columns, roles.joint(), labels, place, data.options(), listener);
    }
    Order wide = numbers && !alone ? Order.NUMBERS : Order.FILE;
    return ScenarioKeys.of(
        columns, roles.joint(), roles.assetColumn() >= 0 ? Order.NUMBERS_OR_NAMES : wide);
  }

  /** One part's trials may run from 2000 or from 45000, and be no years or days for all that. */
  private boolean isDated(Roles roles, List<String> labels, boolean numbers) {
    if (!numbers) {
      return roles.dated() || labels.stream().allMatch(DateText::isDate);
    }
    ImportOptions options = sample.data().options();
    boolean asked =
        options.dateFormat().isPresent() || options.from().isPresent() || options.to().isPresent();
    return roles.dated()
        && (asked
            || Words.DATE.has(sample.data().heading(roles.labels().get(0)))
            || labels.get(0).length() == "20240131".length());
  }

  /** With the wrong labels the scenarios would be added up too, and no repeat would show it. */
  void checkForGroups(Roles roles, IntPredicate free) {
    Dataset data = sample.data();
    boolean headed = Words.SCENARIO.has(data.heading(roles.labels().get(0)));
    List<String> rivals =
        IntStream.range(0, data.columns().size())
            .filter(
                c ->
                    free.test(c)
                        && !roles.labels().contains(c)
                        && !Ints.contains(roles.values(), c))
            .filter(c -> !headed || Words.SCENARIO.has(data.heading(c)))
            .mapToObj(data::title)
            .toList();
    if (data.options().labelColumn().isEmpty() && !rivals.isEmpty()) {
      throw badInput(
          data.name()
              + ": the scenarios may be labelled by "
              + data.title(roles.labels().get(0))
              + " or by "
              + Names.some(rivals)
              + ". Say which with --label-column.");
    }
  }
}
