package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.SourceFile;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Input;
import io.shortfall.table.series.Roles;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Finds the roles of a wide or long dataset's columns. It leaves the judgement to {@link Roles}, as
 * the import of one file does, and chooses which columns that sees.
 */
final class RoleFinder {
  private final RowSample sample;
  private final Dataset data;
  private final ImportOptions options;
  private final Filter filter;
  private final Listener listener;

  /** As in {@link Plan}. */
  private final boolean alone;

  RoleFinder(RowSample sample, Filter filter, boolean alone, Listener listener) {
    this.sample = sample;
    this.filter = filter;
    this.listener = listener;
    this.alone = alone;
    data = sample.data();
    options = data.options();
  }

  /** Of the columns that name a group or a trade, the roles need to know only one. */
  Roles find(int[] groups) {
    if (groups.length > 0) {
      int trade = new NameColumns(sample, filter, listener).named();
      IntPredicate free = c -> isShown(c) && c != trade && !Ints.contains(groups, c);
      Roles roles =
          sample.roles(
              c -> c == groups[0] || free.test(c),
              -1,
              options.assetColumn(data.title(groups[0])),
              listener);
      new LabelPlanner(sample, alone, listener).checkForGroups(roles, free);
      return roles;
    }
    if (!alone || filter.columns().length > 0) {
      return sample.roles(this::isShown, -1, options, listener);
    }
    SourceFile file = data.files().get(0);
    try (Input input = Input.of(file.source(sample.fs()))) {
      return Roles.of(file.name(), input.grid(options, Listener.SILENT), options, listener);
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** Finds the roles where one column's lists hold the assets. */
  Roles besideList(int list) {
    return sample.roles(
        c -> c == list || (isShown(c) && !sample.isList(c)),
        list,
        options.columns(List.of()),
        listener);
  }

  /**
   * Tells whether a column may get a role that no option gives it. One with a single value says
   * nothing of a row, and a partition of numbers such as batch=7 is no asset.
   */
  private boolean isShown(int column) {
    String name = data.heading(column);
    Names own = new Names(List.of(name));
    if (Stream.of(
            options.labelColumn(),
            options.assetColumn(),
            options.valueColumn(),
            options.probabilityColumn())
        .flatMap(Optional::stream)
        .anyMatch(named -> own.find(named) == 0)) {
      return true;
    }
    if (column < data.fields().size()) {
      boolean unlabelled = options.labelColumn().filter(ImportOptions.NONE::equals).isPresent();
      boolean pandasIndex = !name.equals(data.fields().get(column).name());
      return !filter.fixes(column) && !(unlabelled && pandasIndex);
    }
    return data.varies(column)
        && (sample.isWords(column)
            || Stream.of(Words.DATE, Words.SCENARIO, Words.ASSET)
                .anyMatch(words -> words.has(name)));
  }

  /** Text that differs from row to row, and is not headed as a scenario's, may name trades. */
  void checkPlainlyWide(Roles roles) {
    if (alone || options.layout().isPresent() || options.assetColumn().isPresent()) {
      return;
    }
    for (int c = 0; c < data.fields().size(); c++) {
      String heading = data.heading(c);
      boolean label =
          roles.labels().contains(c)
              && (roles.dated()
                  || options.labelColumn().isPresent()
                  || heading.isEmpty()
                  || Words.SCENARIO.has(heading)
                  || Words.DATE.has(heading));
      List<String> texts = sample.texts(c);
      if (!label
          && isShown(c)
          && sample.isWords(c)
          && !texts.stream().allMatch(DateText::isDate)
          && texts.stream().distinct().count() > 1) {
        throw badInput(
            data.name()
                + ": column "
                + data.title(c)
                + " holds text such as "
                + Names.quote(texts.get(0))
                + ", so it is not plain what a row is. Give "
                + layouts(roles, c)
                + ".");
      }
    }
  }

  /** Returns the three layouts, first the one that fits a table with this column of text best. */
  private String layouts(Roles roles, int text) {
    String wide = "--layout wide if it is a scenario";
    String value = "--layout long if it is one value";
    String trade = "--layout vectors if it is a trade";
    List<String> order =
        roles.labels().contains(text) || roles.labels().isEmpty()
            ? List.of(trade, wide, value)
            : roles.assets().size() == 1
                ? List.of(value, wide, trade)
                : List.of(wide, value, trade);
    return order.get(0) + ", " + order.get(1) + ", or " + order.get(2);
  }
}
