package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Field;
import io.shortfall.table.cell.Names;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the columns that name a row's trade, or the group that it is added to. */
final class NameColumns {
  private final RowSample sample;
  private final Dataset data;
  private final ImportOptions options;
  private final Filter filter;
  private final Listener listener;

  NameColumns(RowSample sample, Filter filter, Listener listener) {
    this.sample = sample;
    this.filter = filter;
    this.listener = listener;
    data = sample.data();
    options = data.options();
  }

  /** Returns the column that an option names, unless it says that there is none. */
  static Optional<String> given(Optional<String> column) {
    return column.filter(name -> !name.equals(ImportOptions.NONE));
  }

  /** Returns the column of {@code --asset-column}, or -1. */
  int named() {
    return given(options.assetColumn()).map(name -> data.scalar("--asset-column", name)).orElse(-1);
  }

  /** Returns the columns of {@code --group-by}. */
  int[] groups() {
    int[] columns =
        options.groupBy().stream().mapToInt(name -> data.scalar("--group-by", name)).toArray();
    listener.note(
        "The rows that agree in "
            + Names.some(Arrays.stream(columns).mapToObj(data::title).toList())
            + " are added up.");
    for (int c = data.fields().size(); c < data.columns().size(); c++) {
      boolean labels = options.labelColumn().filter(data.heading(c)::equalsIgnoreCase).isPresent();
      if (data.varies(c) && !labels && !Ints.contains(columns, c) && !filter.has(c)) {
        listener.warn(
            "The groups may add up rows from different folders of "
                + data.title(c)
                + ". If those are"
                + " nights or runs, choose one with --where.");
      }
    }
    return columns;
  }

  /** Returns the column that names each row, where each is an asset. */
  int ofRows(int list) {
    int named = named();
    if (named >= 0) {
      return named;
    }
    int[] words =
        IntStream.range(0, data.fields().size())
            .filter(
                c ->
                    c != list
                        && data.type(c) == Field.Type.TEXT
                        && !filter.has(c)
                        && sample.isWords(c))
            .toArray();
    if (words.length != 1) {
      throw badInput(
          data.name()
              + " has the columns "
              + Names.some(data.columns())
              + ". Say which names each row with --asset-column, or add the rows up with --group-by.");
    }
    listener.note("Each row is an asset, named by column " + data.title(words[0]) + ".");
    return words[0];
  }

  /** Returns the column that is named as the trades', or the first whose first rows all differ. */
  int identifier(int[] groups, ValueColumns values) {
    Set<Integer> numbers = values.columns().boxed().collect(Collectors.toSet());
    int named = named();
    return named >= 0
        ? named
        : IntStream.range(0, data.fields().size())
            .filter(c -> !numbers.contains(c) && !Ints.contains(groups, c))
            .filter(c -> data.type(c) == Field.Type.TEXT || data.type(c) == Field.Type.WHOLE)
            .filter(sample::namesEachRow)
            .findFirst()
            .orElse(-1);
  }
}
