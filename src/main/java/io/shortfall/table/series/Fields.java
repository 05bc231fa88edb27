package io.shortfall.table.series;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import io.shortfall.table.pattern.Numbers;
import io.shortfall.table.pattern.Quote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Downloads that have several fields for each asset (open, close, volume), of which one is wanted.
 * The usual English headings show them in a table of any length, and their numbers under any
 * others.
 */
final class Fields {
  /** What may join a ticker and a field in one heading. */
  private static final String JOINTS = "|:/ ._-";

  /** Each column's asset and field. Columns go by their places in {@link #numeric}. */
  private record Naming(List<String> assets, List<String> fields) {
    Naming swapped() {
      return new Naming(fields, assets);
    }

    List<List<String>> pairs() {
      return IntStream.range(0, assets.size())
          .mapToObj(at -> List.of(assets.get(at), fields.get(at)))
          .toList();
    }
  }

  private final Heading heading;
  private final List<String> names;
  private final List<Integer> numeric;
  private final int[] rows;
  private final ImportOptions options;
  private final Listener listener;
  private final boolean prices;
  private boolean isLong;

  /**
   * Prepares to choose.
   *
   * @param names every column's heading
   * @param numeric the columns that could hold values
   * @param rows those of the first rows to judge by, oldest first
   */
  Fields(
      Heading heading,
      List<String> names,
      List<Integer> numeric,
      int[] rows,
      ImportOptions options,
      Listener listener) {
    this.heading = heading;
    this.names = names;
    this.numeric = numeric;
    this.rows = rows;
    this.options = options;
    this.listener = listener;
    prices = options.kind() == ImportOptions.Kind.PRICES;
  }

  /** Returns each column's asset in a wide table, with an empty name for an unwanted field's. */
  List<String> assets() {
    List<String> assets = new ArrayList<>(names);
    Naming naming = heading.fields().isEmpty() ? inOneRow() : inTwoRows();
    if (naming != null) {
      String wanted = field(naming);
      for (int at = 0; at < numeric.size(); at++) {
        assets.set(
            numeric.get(at), naming.fields.get(at).equals(wanted) ? naming.assets.get(at) : "");
      }
    }
    return assets;
  }

  /** Returns the column of a long table's values. */
  int valueColumn() {
    isLong = true;
    Naming naming = ofOneAsset();
    return numeric.get(naming.fields.indexOf(field(naming)));
  }

  /** Tells whether pairs of names are a table of their own: most pairs occur, and none twice. */
  static boolean areCrossed(List<List<String>> pairs) {
    long firsts = pairs.stream().map(pair -> pair.get(0)).distinct().count();
    long seconds = pairs.stream().map(pair -> pair.get(1)).distinct().count();
    return firsts > 1
        && seconds > 1
        && Set.copyOf(pairs).size() == pairs.size()
        && 4L * pairs.size() >= 3 * firsts * seconds
        && pairs.stream().noneMatch(pair -> pair.contains(""));
  }

  /** Tells whether a name is a ticker joined with one of the usual fields, as AAPL.Close is. */
  static boolean namesField(String name) {
    return cutAtField(name, true) != null || cutAtField(name, false) != null;
  }

  static String stem(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    String stem =
        name.replaceFirst(
            "(?i)(\\.(csv|tsv|txt|xlsx|parquet|orc|avro|gz|zip|bz2|xz|zst|zstd|snappy|lz4|deflate))+$",
            "");
    return stem.isEmpty() ? "A1" : stem;
  }

  private Naming inTwoRows() {
    Naming written = new Naming(of(names), of(heading.fields()));
    if (written.fields.stream().anyMatch(Words.QUOTE::has)) {
      return written;
    }
    if (options.ignoreColumns().filter(List::isEmpty).isPresent() && areCrossed(written.pairs())) {
      return new Naming(
          written.pairs().stream().map(pair -> String.join(" ", pair)).toList(),
          Collections.nCopies(numeric.size(), ""));
    }
    Predicate<Naming> hasWanted =
        naming ->
            options
                .valueColumn()
                .map(name -> new Names(naming.fields.stream().distinct().toList()).find(name) >= 0)
                .orElseGet(() -> headed(naming, true) >= 0);
    return Stream.of(written, written.swapped())
        .filter(hasWanted)
        .findFirst()
        .orElseGet(
            () ->
                quote(written).isEmpty() && quote(written.swapped()).isPresent()
                    ? written.swapped()
                    : written);
  }

  private @Nullable Naming inOneRow() {
    boolean asked = options.valueColumn().isPresent();
    if (!asked
        && !options.columns().isEmpty()
        && new Names(names).find(options.columns().get(0)) >= 0) {
      return null;
    }
    boolean marked = numeric.stream().anyMatch(heading.top()::isLiteral);
    Optional<Naming> split = marked ? Optional.empty() : splitByWords().or(this::splitByNumbers);
    if (split.isPresent()) {
      return split.get();
    }
    Naming one = ofOneAsset();
    return asked || isHeadedAsOneAsset() || isOneShare(one) ? one : null;
  }

  private boolean isOneShare(Naming one) {
    return Screening.isOn(heading, options)
        && quote(one)
            .filter(quote -> quote.prices().size() > 1)
            // Among profit and loss, positive numbers that keep to one level are coupons.
            .filter(
                quote ->
                    prices
                        || (quote.prices().size() > 2
                            && !firstBlock(one).get(quote.close()).reverts()))
            .isPresent()
        && Quote.among(firstBlock(one)).size() < 2;
  }

  private Naming ofOneAsset() {
    List<String> fields =
        numeric.stream()
            .map(c -> names.get(c).isEmpty() ? Integer.toString(c + 1) : names.get(c))
            .toList();
    return new Naming(Collections.nCopies(numeric.size(), stem(heading.file())), fields);
  }

  private boolean isHeadedAsOneAsset() {
    List<String> known =
        numeric.stream().filter(c -> heading.top().is(c, Words.QUOTE)).map(names::get).toList();
    // OPEN and LOW are tickers too, so it takes a closing price and more.
    return Words.PRICE.best(known) >= 0
        && known.size() > 1
        && (known.size() > 2 || known.size() == numeric.size());
  }

  /** Takes AAPL.Close and Close_AAPL apart, if every column is named so. */
  private Optional<Naming> splitByWords() {
    return Stream.of(true, false)
        .flatMap(first -> split(name -> cutAtField(name, first)).stream())
        .filter(
            naming ->
                Set.copyOf(naming.fields).size() > 1
                    && Set.copyOf(naming.assets).size() < numeric.size())
        .findFirst();
  }

  /**
   * Does the same in any language, where the numbers show quotes: US_Bond and US_Stock are none.
   */
  private Optional<Naming> splitByNumbers() {
    return JOINTS
        .chars()
        .boxed()
        .flatMap(
            joint ->
                Stream.of(
                    split(name -> cut(name, name.indexOf(joint))),
                    split(name -> cut(name, name.lastIndexOf(joint)))))
        .flatMap(Optional::stream)
        .filter(naming -> areCrossed(naming.pairs()))
        .flatMap(naming -> Stream.of(naming, naming.swapped()))
        .filter(naming -> quote(naming).isPresent())
        .findFirst();
  }

  private Optional<Naming> split(Function<String, @Nullable List<String>> cutter) {
    Naming naming = new Naming(new ArrayList<>(), new ArrayList<>());
    for (String name : of(names)) {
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

  /** Returns the field that holds the values, and says which it is. */
  private String field(Naming naming) {
    List<String> offered = naming.fields.stream().distinct().toList();
    if (options.valueColumn().isPresent()) {
      return offered.get(
          Choice.column(heading.file(), "--value-column", options.valueColumn().get(), offered));
    }
    if (offered.size() == 1) {
      return offered.get(0);
    }
    // Only here do the numbers alone make one asset of columns that may be several.
    boolean byNumbers =
        heading.fields().isEmpty()
            && naming.equals(ofOneAsset())
            && !isLong
            && !isHeadedAsOneAsset();
    Quote quote = quote(naming).orElse(null);
    int headed =
        headed(naming, byNumbers || !naming.fields.stream().anyMatch(Words.QUOTE::has) && !isLong);
    boolean mixed = byNumbers && quote != null && !quote.strangers().isEmpty();
    String told = "Of the fields " + Names.some(offered) + ", the values are ";
    if (headed >= 0 && !mixed) {
      listener.note(told + naming.fields.get(headed) + "; --value-column takes another.");
      return naming.fields.get(headed);
    }
    if (quote == null || !quote.plain() || !prices) {
      throw refusal(naming, offered, quote);
    }
    String close = naming.fields.get(block(naming).get(quote.close()));
    listener.warn(
        told
            + close
            + ", which by its numbers is the closing price; --value-column takes another.");
    return close;
  }

  /**
   * Returns the place of the column that is headed as the values are, or -1.
   *
   * @param strictly whether to pass over a word that fits any values, and is a style of shares too
   */
  private int headed(Naming naming, boolean strictly) {
    int at = (prices ? Words.PRICE : Words.RETURN).best(naming.fields);
    return at >= 0
            && strictly
            && Words.PRICE.has(naming.fields.get(at))
            && Words.RETURN.has(naming.fields.get(at))
        ? -1
        : at;
  }

  private ShortfallException refusal(Naming naming, List<String> offered, @Nullable Quote quote) {
    String advice = "Choose the one that holds the values with --value-column.";
    if (!prices && (quote != null || Words.PRICE.best(offered) >= 0)) {
      advice =
          "Those are quotes, so give --kind prices, or name a field of returns with --value-column.";
    } else if (quote != null) {
      int close = offered.indexOf(naming.fields.get(block(naming).get(quote.close())));
      advice =
          "By their numbers they are quotes of one share. Name its closing price, as with --value-column "
              + Choice.argument(offered, List.of(close))
              + ".";
    } else if (prices && Words.RETURN.best(offered) >= 0) {
      advice = "Give --kind returns, or name a field of prices with --value-column.";
    }
    boolean mayBeAssets = !isLong && naming.fields.stream().noneMatch(Words.QUOTE::has);
    return badInput(
        heading.file()
            + " has the fields "
            + Names.some(offered)
            + ". "
            + advice
            + (mayBeAssets
                ? " If some are other assets, name them all with --columns; if every column is one, give --ignore-columns none."
                : ""));
  }

  /** Returns the quote that the numbers show in the columns of the first asset. */
  private Optional<Quote> quote(Naming naming) {
    if (!isLong && options.ignoreColumns().filter(List::isEmpty).isPresent()) {
      return Optional.empty();
    }
    return Quote.of(
        firstBlock(naming),
        Words.PRICE.best(block(naming).stream().map(naming.fields::get).toList()));
  }

  private List<Numbers> firstBlock(Naming naming) {
    return block(naming).stream().map(at -> heading.numbers(numeric.get(at)).in(rows)).toList();
  }

  private static List<Integer> block(Naming naming) {
    return IntStream.range(0, naming.assets.size())
        .filter(at -> naming.assets.get(at).equals(naming.assets.get(0)))
        .boxed()
        .toList();
  }

  private List<String> of(List<String> byColumn) {
    return numeric.stream().map(byColumn::get).toList();
  }
}
