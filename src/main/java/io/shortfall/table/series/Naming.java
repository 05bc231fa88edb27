package io.shortfall.table.series;

import io.shortfall.table.cell.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way to read the headings of some columns: each one's asset, and which of its fields it holds.
 */
record Naming(List<String> assets, List<String> fields) {
  /** What may join a ticker and a field in one heading. */
  private static final String JOINTS = "|:/ ._-";

  /** Returns the naming in which all the columns are fields of one asset. */
  static Naming ofOneAsset(String asset, List<String> fields) {
    return new Naming(Collections.nCopies(fields.size(), asset), fields);
  }

  /** Takes AAPL.Close and Close_AAPL apart, if every heading has one of the usual fields. */
  static Optional<Naming> byUsualFields(List<String> headings) {
    return Stream.of(true, false)
        .flatMap(first -> split(headings, name -> cutAtField(name, first)).stream())
        .filter(
            naming ->
                Set.copyOf(naming.fields).size() > 1
                    && Set.copyOf(naming.assets).size() < headings.size())
        .findFirst();
  }

  /** Returns each way to cut the headings into tickers and fields, whatever their words. */
  static Stream<Naming> byJoints(List<String> headings) {
    return JOINTS
        .chars()
        .boxed()
        .flatMap(
            joint ->
                Stream.of(
                    split(headings, name -> cut(name, name.indexOf(joint))),
                    split(headings, name -> cut(name, name.lastIndexOf(joint)))))
        .flatMap(Optional::stream)
        .filter(Naming::isCrossed)
        .flatMap(naming -> Stream.of(naming, naming.swapped()));
  }

  /** Tells whether a name is a ticker joined with one of the usual fields, as AAPL.Close is. */
  static boolean namesField(String name) {
    return cutAtField(name, true) != null || cutAtField(name, false) != null;
  }

  Naming swapped() {
    return new Naming(fields, assets);
  }

  /** Returns the naming in which each column is an asset, named by both of its words. */
  Naming joined() {
    List<String> names = pairs().stream().map(pair -> String.join(" ", pair)).toList();
    return new Naming(names, Collections.nCopies(names.size(), ""));
  }

  /** Tells whether most assets have most of the fields, and none has one twice. */
  boolean isCrossed() {
    long tickers = Set.copyOf(assets).size();
    long kinds = Set.copyOf(fields).size();
    return Math.min(tickers, kinds) > 1
        && Set.copyOf(pairs()).size() == assets.size()
        && 4L * assets.size() >= 3 * tickers * kinds
        && !assets.contains("")
        && !fields.contains("");
  }

  boolean hasUsualFields() {
    return fields.stream().anyMatch(Words.QUOTE::has);
  }

  /** Returns the distinct fields, in their order. */
  List<String> offered() {
    return fields.stream().distinct().toList();
  }

  /** Returns the places of the first asset's columns. */
  List<Integer> firstBlock() {
    return IntStream.range(0, assets.size())
        .filter(at -> assets.get(at).equals(assets.get(0)))
        .boxed()
        .toList();
  }

  private List<List<String>> pairs() {
    return IntStream.range(0, assets.size())
        .mapToObj(at -> List.of(assets.get(at), fields.get(at)))
        .toList();
  }

  private static Optional<Naming> split(
      List<String> headings, Function<String, @Nullable List<String>> cutter) {
    Naming naming = new Naming(new ArrayList<>(), new ArrayList<>());
    for (String name : headings) {
      List<String> parts = cutter.apply(name);
      if (parts == null) {
        return Optional.empty();
      }
      naming.assets.add(parts.get(0));
      naming.fields.add(parts.get(1));
    }
    return Optional.of(naming);
  }

  /** Returns the ticker and the longest of the usual fields that a name starts or ends with. */
  private static @Nullable List<String> cutAtField(String name, boolean fieldFirst) {
    int reach = Math.min(name.length(), "Adjusted Close ".length());
    for (int length = reach - 1; length > 0; length--) {
      int at = fieldFirst ? length : name.length() - 1 - length;
      List<String> parts = " ._".indexOf(name.charAt(at)) < 0 ? null : cut(name, at);
      String field = parts == null ? "" : parts.get(fieldFirst ? 0 : 1);
      if (parts != null && field.matches("\\p{L}.*\\p{L}") && Words.QUOTE.has(field)) {
        return List.of(parts.get(fieldFirst ? 1 : 0), field);
      }
    }
    return null;
  }

  private static @Nullable List<String> cut(String name, int at) {
    return at < 1 || at == name.length() - 1
        ? null
        : List.of(name.substring(0, at), name.substring(at + 1));
  }
}
