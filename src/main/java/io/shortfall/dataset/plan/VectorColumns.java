package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.table.cell.DateText;
import io.shortfall.table.cell.Moment;
import io.shortfall.table.cell.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the scenarios of a table of trades that has a column for each. */
record VectorColumns(RowSample sample, Listener listener) {
  private static final String DATES = "dates";
  private static final Pattern IDENTIFIER =
      Pattern.compile("(?i:(.*[ _.-])?(id|no|nr|number|key))|.*[a-z](Id|ID)|Unnamed: \\d+");

  static ValueColumns inList(Dataset data, int list, Listener listener) {
    if (data.options().ignoreColumns().isPresent()) {
      throw badInput(
          "The scenarios of " + data.name() + " are in a list. Leave out --ignore-columns.");
    }
    listener.note("Each row's scenarios are the list in column " + data.title(list) + ".");
    checkUndated(data, listener);
    return ValueColumns.inList(list, -1);
  }

  /** Returns the scenarios' columns among those that are free, in the scenarios' order. */
  ValueColumns find(IntPredicate free) {
    Dataset data = sample.data();
    Optional<List<String>> ignored = data.options().ignoreColumns();
    Set<Integer> skipped = new HashSet<>();
    ignored.orElse(List.of()).forEach(name -> skipped.add(data.column("--ignore-columns", name)));
    List<Integer> open =
        IntStream.range(0, data.fields().size())
            .filter(free)
            .boxed()
            .filter(c -> !skipped.contains(c))
            .toList();
    boolean typed = open.stream().anyMatch(c -> data.type(c).isNumber());
    List<Integer> numeric =
        open.stream().filter(c -> typed ? data.type(c).isNumber() : !sample.isWords(c)).toList();
    String usual = usualShape(numeric);
    // A column that is headed as the others are is a scenario even if it is full of mistakes.
    List<Integer> columns =
        new ArrayList<>(
            open.stream()
                .filter(c -> shape(c).equals(usual) || Collections.binarySearch(numeric, c) >= 0)
                .toList());
    dropIdentifiers(columns);
    if (ignored.isEmpty()) {
      checkAlike(columns, usual);
    }
    if (columns.isEmpty()) {
      throw badInput(
          data.name()
              + " has no columns of numbers for the scenarios. If a cell holds a list of"
              + " them, name its column with --vector-column.");
    }
    ValueColumns ordered = order(columns);
    listener.note(
        "Each row's scenarios are its columns "
            + Names.some(Arrays.stream(ordered.places()).mapToObj(data::title).toList())
            + ".");
    return ordered;
  }

  private void dropIdentifiers(List<Integer> columns) {
    Dataset data = sample.data();
    List<Integer> identifiers =
        columns.stream()
            .filter(
                c ->
                    IDENTIFIER.matcher(data.heading(c)).matches()
                        && sample.texts(c).stream().allMatch(ScenarioKeys::isNumber))
            .toList();
    identifiers.forEach(
        c -> listener.note("Skipped column " + data.title(c) + ", which only numbers the rows."));
    columns.removeAll(identifiers);
  }

  /** Refuses numbers that are headed unlike the scenarios. */
  private void checkAlike(List<Integer> columns, String usual) {
    Dataset data = sample.data();
    List<String> odd =
        columns.stream()
            .filter(c -> !usual.isEmpty() && !shape(c).equals(usual))
            .map(data::title)
            .toList();
    if (!odd.isEmpty()) {
      throw badInput(
          data.name()
              + " has numbers in "
              + Names.some(odd)
              + ", headed unlike its scenarios. Name such columns with --ignore-columns or, if they"
              + " are scenarios too, give --ignore-columns none.");
    }
  }

  /** Returns the shape that most of these headings have, as s1 and s2 do; or an empty string. */
  private String usualShape(List<Integer> columns) {
    return columns.stream()
        .filter(c -> !sample.data().heading(c).isEmpty())
        .collect(Collectors.groupingBy(this::shape, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(shape -> shape.getValue() > 1 && 2 * shape.getValue() >= columns.size())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  private String shape(int column) {
    String heading = sample.data().heading(column);
    return DateText.isDate(heading) ? DATES : "<" + heading.replaceAll("\\d+", "0") + ">";
  }

  private ValueColumns order(List<Integer> columns) {
    Dataset data = sample.data();
    ImportOptions options = data.options();
    List<String> headings = columns.stream().map(data::heading).toList();
    List<Integer> order = new ArrayList<>(IntStream.range(0, columns.size()).boxed().toList());
    List<String> labels = headings;
    if (options.dateFormat().isPresent() || DateText.areDates(headings)) {
      ScenarioKeys keys =
          ScenarioKeys.ofDates(
              new int[0],
              "",
              headings,
              at -> data.name() + ", the row of names",
              options,
              listener);
      List<Moment> moments =
          headings.stream().map(date -> Objects.requireNonNull(keys.read(date))).toList();
      order.removeIf(at -> !ScenarioKeys.isChosen(moments.get(at), options));
      order.sort(Comparator.comparingLong(at -> moments.get(at).key(keys.timed())));
      labels = moments.stream().map(moment -> moment.label(keys.timed())).toList();
    } else {
      checkUndated(data, listener);
      if (headings.stream().allMatch(ScenarioKeys::isNumber)) {
        order.sort(Comparator.comparingLong(at -> Long.parseLong(headings.get(at))));
      }
    }
    List<String> chosen = order.stream().map(labels::get).toList();
    Set<String> distinct = new HashSet<>();
    for (String label : chosen) {
      if (!label.isEmpty() && !distinct.add(label)) {
        throw badInput(
            data.name()
                + " has two columns for the scenario "
                + Names.quote(label)
                + ". Rename or remove one.");
      }
    }
    if (chosen.isEmpty()) {
      throw badInput(data.name() + " has no dates between --from and --to. Widen them.");
    }
    return ValueColumns.of(order.stream().mapToInt(columns::get).toArray(), -1, chosen);
  }

  private static void checkUndated(Dataset data, Listener listener) {
    ImportOptions options = data.options();
    if (options.from().isPresent() || options.to().isPresent()) {
      throw badInput(
          "The scenarios of "
              + data.name()
              + " have no dates, so --from and --to cannot apply. Use"
              + " --last, or choose rows with --where.");
    }
    if (options.kind() == ImportOptions.Kind.PRICES) {
      listener.warn(data.name() + " has no dates, so its prices are taken to be oldest first.");
    }
  }
}
