package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOption;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Layout;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Field;
import io.shortfall.dataset.file.Format;
import io.shortfall.dataset.file.Listing;
import io.shortfall.dataset.file.SourceFile;
import io.shortfall.dataset.plan.ScenarioKeys.Order;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.cell.Words;
import io.shortfall.table.grid.Input;
import io.shortfall.table.series.Roles;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;

/** Finds a dataset's layout and its columns' roles, and refuses one in which they are not plain. */
public final class Planner {
  private static final List<ImportOption> FOR_TEXT =
      List.of(
          ImportOption.HEADER, ImportOption.SHEET, ImportOption.SEPARATOR, ImportOption.ENCODING);

  private final Dataset data;
  private final FileSystem fs;
  private final ImportOptions options;
  private final Listener listener;
  private final boolean alone;
  private final Filter filter;
  private final Sample sample;

  private Planner(Dataset data, Listing listing, Listener listener) {
    this.data = data;
    this.listener = listener;
    fs = listing.fileSystem();
    options = data.options();
    alone = listing.isOneFile() && data.isText();
    filter = Filter.of(data);
    sample = Sample.of(data, fs);
  }

  /** Returns the plan, as far as the options and the first rows can make it. */
  public static Plan plan(Dataset data, Listing listing, Listener listener) {
    for (ImportOption option : FOR_TEXT) {
      String value = data.options().settings().getOrDefault(option.key(), "auto");
      if (data.format() != Format.TEXT && !value.equals("auto")) {
        throw badInput(
            data.name() + " is " + data.format().title() + ". Leave out " + option.flag() + ".");
      }
    }
    return new Planner(data, listing, listener).plan();
  }

  private Plan plan() {
    if (data.byTicker()) {
      listener.note("Each file holds one asset, named after it. The files are joined by date.");
      ScenarioKeys dates = ScenarioKeys.of(new int[] {0}, "", Order.DATES);
      return plan(
          Layout.LONG,
          dates,
          new int[] {1},
          ValueColumns.of(new int[] {2}, -1, List.of()),
          List.of());
    }
    int[] lists = IntStream.range(0, data.fields().size()).filter(sample::isList).toArray();
    boolean named = !options.groupBy().isEmpty() || given(options.assetColumn()).isPresent();
    boolean listed =
        options.vectorColumn().isPresent() || (lists.length > 0 && options.valueColumn().isEmpty());
    Layout layout = options.layout().orElse(listed && named ? Layout.VECTORS : null);
    if (layout == Layout.VECTORS) {
      return vectors(listColumn(lists));
    }

    if (layout != Layout.LONG
        && listed
        && (options.vectorColumn().isPresent() || !namesColumns())) {
      return wideList(listColumn(lists));
    }
    if (layout == null && !options.groupBy().isEmpty() && options.valueColumn().isEmpty()) {
      throw badInput(
          "--group-by needs --layout vectors if a row of "
              + data.name()
              + " has all of a trade's"
              + " scenarios, or --layout long if it has one.");
    }
    return wideOrLong();
  }

  private Plan plan(
      Layout layout, ScenarioKeys keys, int[] names, ValueColumns values, List<String> assets) {
    values.columns().filter(column -> column != values.list()).forEach(this::checkHoldsValues);
    NumberStyle numbers = NumberStyle.of(sample, values, layout == Layout.VECTORS, listener);
    int trade =
        layout == Layout.VECTORS && !options.groupBy().isEmpty() ? identifier(names, values) : -1;
    return new Plan(data, layout, filter, keys, names, trade, values, numbers, assets, alone);
  }

  /** Returns the column that is named as the trades', or the first whose first rows all differ. */
  private int identifier(int[] groups, ValueColumns values) {
    Set<Integer> numbers = values.columns().boxed().collect(Collectors.toSet());
    return given(options.assetColumn())
        .map(name -> data.scalar("--asset-column", name))
        .orElseGet(
            () ->
                IntStream.range(0, data.fields().size())
                    .filter(c -> !numbers.contains(c) && !Ints.contains(groups, c))
                    .filter(
                        c -> data.type(c) == Field.Type.TEXT || data.type(c) == Field.Type.WHOLE)
                    .filter(c -> sample.namesEachRow(c))
                    .findFirst()
                    .orElse(-1));
  }

  private void checkHoldsValues(int column) {
    if (column >= data.fields().size()) {
      throw badInput(
          data.name()
              + ": the folders' "
              + data.title(column)
              + " cannot be a column of values. Say"
              + " what it is with --layout long and --asset-column, or with --label-column.");
    }
    data.checkScalar(column);
  }

  private boolean namesColumns() {
    return !options.columns().isEmpty()
        && new Names(data.columns()).find(options.columns().get(0)) >= 0;
  }

  /** Returns the column of lists that is named or is the only one, or -1 if there is none. */
  private int listColumn(int[] lists) {
    if (options.vectorColumn().isPresent()) {
      int column = data.column("--vector-column", options.vectorColumn().get());
      if (column >= data.fields().size()
          || (data.type(column) != Field.Type.LIST && data.type(column) != Field.Type.TEXT)) {
        throw badInput(
            "--vector-column: "
                + data.title(column)
                + " of "
                + data.name()
                + " holds no lists of"
                + " numbers. If each row has one value, give --layout long.");
      }
      return column;
    }
    if (lists.length > 1) {
      throw badInput(
          data.name()
              + " has lists of numbers in "
              + Names.some(Arrays.stream(lists).mapToObj(data::title).toList())
              + ". Choose one with --vector-column, and say what a row is with --layout.");
    }
    return lists.length == 0 ? -1 : lists[0];
  }

  private Plan vectors(int list) {
    for (Optional<String> option :
        List.of(
            given(options.probabilityColumn()),
            given(options.labelColumn()),
            options.valueColumn())) {
      if (option.isPresent()) {
        throw badInput(
            "With --layout vectors a row holds every scenario, so no column can be one's label,"
                + " value or probability, as "
                + option.get()
                + " is said to be. Leave that option out.");
      }
    }
    int[] names = options.groupBy().isEmpty() ? new int[] {tradeColumn(list)} : groupColumns();
    int trade =
        given(options.assetColumn()).map(name -> data.scalar("--asset-column", name)).orElse(-1);
    ValueColumns values =
        list >= 0
            ? VectorColumns.inList(data, list, listener)
            : new VectorColumns(sample, listener)
                .find(c -> c != trade && !Ints.contains(names, c) && !filter.has(c));
    return plan(
        Layout.VECTORS, ScenarioKeys.of(new int[0], "", Order.FILE), names, values, List.of());
  }

  private int[] groupColumns() {
    int[] columns =
        options.groupBy().stream().mapToInt(name -> data.scalar("--group-by", name)).toArray();
    listener.note(
        "The rows that agree in "
            + Names.some(Arrays.stream(columns).mapToObj(data::title).toList())
            + " are added up.");
    for (int c = data.fields().size(); c < data.columns().size(); c++) {
      boolean labels = options.labelColumn().filter(data.heading(c)::equalsIgnoreCase).isPresent();
      if (varies(c) && !labels && !Ints.contains(columns, c) && !filter.has(c)) {
        listener.warn(
            "The groups may add up rows from different folders of "
                + data.title(c)
                + ". If those are"
                + " nights or runs, choose one with --where.");
      }
    }
    return columns;
  }

  private int tradeColumn(int list) {
    Optional<String> given = given(options.assetColumn());
    if (given.isPresent()) {
      return data.scalar("--asset-column", given.get());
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

  private Plan wideList(int list) {
    if (options.layout().isEmpty()) {
      throw badInput(
          NumberList.fault(data.name() + ", column " + data.title(list), data.title(list)));
    }
    Roles roles =
        sample.roles(
            c -> c == list || (isShown(c) && !sample.isList(c)),
            list,
            options.columns(List.of()),
            listener);
    List<String> others =
        IntStream.of(assetsOf(roles)).filter(c -> c != list).mapToObj(data::title).toList();
    if (!others.isEmpty() && options.vectorColumn().isEmpty()) {
      throw badInput(
          data.name()
              + " has lists in "
              + data.title(list)
              + " and numbers in "
              + Names.some(others)
              + ". Say which hold the assets, with --vector-column or with --columns.");
    }
    if (!others.isEmpty()) {
      listener.warn(
          "Skipped the numbers of " + Names.some(others) + ", which are not in the list.");
    }
    listener.note("Each row's list is a scenario, whose assets are called A1, A2 and so on.");
    return plan(
        Layout.WIDE,
        new LabelPlanner(sample, alone, listener).keys(roles),
        new int[0],
        ValueColumns.inList(list, probabilityOf(roles)),
        List.of());
  }

  private Plan wideOrLong() {
    boolean grouped = !options.groupBy().isEmpty();
    int[] groups = grouped ? groupColumns() : new int[0];
    Optional<Roles> exported = ExportedColumns.roles(data, fs);
    Roles roles = exported.orElseGet(() -> roles(groups));
    ValueColumns values = ValueColumns.of(assetsOf(roles), probabilityOf(roles), List.of());
    if (roles.assetColumn() < 0) {
      if (exported.isPresent()) {
        return plan(
            Layout.WIDE,
            ScenarioKeys.of(Ints.toArray(roles.labels()), "", Order.FILE),
            new int[0],
            values,
            roles.assets());
      }
      checkPlainlyWide(roles);
      return plan(
          Layout.WIDE,
          new LabelPlanner(sample, alone, listener).keys(roles),
          new int[0],
          values,
          roles.assets());
    }
    if (roles.labels().contains(roles.assetColumn())) {
      throw badInput(
          data.name()
              + ": column "
              + data.title(roles.assetColumn())
              + " cannot name both the assets"
              + " and the scenarios. Name the scenarios' column with --label-column.");
    }
    if (!grouped) {
      listener.note(
          "The table is long: column "
              + data.title(roles.assetColumn())
              + " names each row's asset.");
    }
    data.checkScalar(roles.assetColumn());
    return plan(
        Layout.LONG,
        new LabelPlanner(sample, alone, listener).keys(roles),
        grouped ? groups : new int[] {roles.assetColumn()},
        values,
        List.of());
  }

  /** Of the columns that name a group or a trade, the roles need to know only one. */
  private Roles roles(int[] groups) {
    if (groups.length > 0) {
      int trade =
          given(options.assetColumn()).map(name -> data.scalar("--asset-column", name)).orElse(-1);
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
    try (Input input = Input.of(file.source(fs))) {
      return Roles.of(file.name(), input.grid(options, Listener.SILENT), options, listener);
    } catch (IOException e) {
      throw file.failure(e);
    }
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
    return varies(column)
        && (sample.isWords(column)
            || Stream.of(Words.DATE, Words.SCENARIO, Words.ASSET)
                .anyMatch(words -> words.has(name)));
  }

  private boolean varies(int partition) {
    String key = data.heading(partition);
    return data.files().stream().map(file -> file.partition().get(key)).distinct().count() > 1;
  }

  /** Text that differs from row to row, and is not headed as a scenario's, may name trades. */
  private void checkPlainlyWide(Roles roles) {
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

  private static int[] assetsOf(Roles roles) {
    return Arrays.copyOf(roles.values(), roles.values().length - (roles.weighted() ? 1 : 0));
  }

  private static int probabilityOf(Roles roles) {
    return roles.weighted() ? roles.values()[roles.values().length - 1] : -1;
  }

  private static Optional<String> given(Optional<String> column) {
    return column.filter(name -> !name.equals(ImportOptions.NONE));
  }
}
