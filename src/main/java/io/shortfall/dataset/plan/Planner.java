package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;
import static io.shortfall.dataset.plan.NameColumns.given;

import com.google.common.primitives.Ints;
import io.shortfall.api.ImportOption;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Layout;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Field;
import io.shortfall.dataset.file.Format;
import io.shortfall.dataset.file.Listing;
import io.shortfall.dataset.plan.ScenarioKeys.Order;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.NumberList;
import io.shortfall.table.series.Roles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses a dataset's layout, and puts together the plan for it from what its columns are. */
public final class Planner {
  private static final List<ImportOption> FOR_TEXT =
      List.of(
          ImportOption.HEADER, ImportOption.SHEET, ImportOption.SEPARATOR, ImportOption.ENCODING);

  private final Dataset data;
  private final ImportOptions options;
  private final Listener listener;
  private final boolean alone;
  private final Filter filter;
  private final RowSample sample;
  private final NameColumns nameColumns;
  private final RoleFinder roleFinder;
  private final LabelPlanner labelPlanner;

  private Planner(Dataset data, Listing listing, Listener listener) {
    this.data = data;
    this.listener = listener;
    options = data.options();
    alone = listing.isOneFile() && data.isText();
    filter = Filter.of(data);
    sample = RowSample.of(data, listing.fileSystem());
    nameColumns = new NameColumns(sample, filter, listener);
    roleFinder = new RoleFinder(sample, filter, alone, listener);
    labelPlanner = new LabelPlanner(sample, alone, listener);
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
        layout == Layout.VECTORS && !options.groupBy().isEmpty()
            ? nameColumns.identifier(names, values)
            : -1;
    return new Plan(data, layout, filter, keys, names, trade, values, numbers, assets, alone);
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
    int[] names =
        options.groupBy().isEmpty() ? new int[] {nameColumns.ofRows(list)} : nameColumns.groups();
    int trade = nameColumns.named();
    ValueColumns values =
        list >= 0
            ? VectorColumns.inList(data, list, listener)
            : new VectorColumns(sample, listener)
                .find(c -> c != trade && !Ints.contains(names, c) && !filter.has(c));
    return plan(
        Layout.VECTORS, ScenarioKeys.of(new int[0], "", Order.FILE), names, values, List.of());
  }

  private Plan wideList(int list) {
    if (options.layout().isEmpty()) {
      throw badInput(
          NumberList.fault(data.name() + ", column " + data.title(list), data.title(list)));
    }
    Roles roles = roleFinder.besideList(list);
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
        labelPlanner.keys(roles),
        new int[0],
        ValueColumns.inList(list, probabilityOf(roles)),
        List.of());
  }

  private Plan wideOrLong() {
    boolean grouped = !options.groupBy().isEmpty();
    int[] groups = grouped ? nameColumns.groups() : new int[0];
    Optional<Roles> exported = ExportedColumns.roles(data, sample.fs());
    Roles roles = exported.orElseGet(() -> roleFinder.find(groups));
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
      roleFinder.checkPlainlyWide(roles);
      return plan(Layout.WIDE, labelPlanner.keys(roles), new int[0], values, roles.assets());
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
        labelPlanner.keys(roles),
        grouped ? groups : new int[] {roles.assetColumn()},
        values,
        List.of());
  }

  private static int[] assetsOf(Roles roles) {
    return Arrays.copyOf(roles.values(), roles.values().length - (roles.weighted() ? 1 : 0));
  }

  private static int probabilityOf(Roles roles) {
    return roles.weighted() ? roles.values()[roles.values().length - 1] : -1;
  }
}
