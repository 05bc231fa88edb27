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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Downloads that have several fields for each asset (open, close, volume), of which one is wanted.
 * The usual English headings show them in a table of any length, and their numbers under any
 * others.
 */
final class Fields {
  /** So many columns of values, or fewer, may all be fields of one asset. */
  static final int FEW = 12;

  /** What shows that the columns are fields, and not assets. */
  private enum Ground {
    /** The table is long, so it has one asset in a row. */
    LONG_TABLE,
    /** They have the usual headings, or the user says so. */
    WORDS,
    /** Tickers stand above or in their headings. */
    TICKERS,
    /** Nothing but their numbers, so some may be other assets. */
    NUMBERS
  }

  private record Reading(Naming naming, Ground ground) {}

  private final TableHead head;
  private final List<String> names;
  private final List<Integer> numeric;
  private final int[] rows;
  private final ImportOptions options;
  private final Listener listener;
  private final boolean prices;

  /**
   * Prepares to choose.
   *
   * @param names every column's heading
   * @param numeric the columns that could hold values
   * @param rows those of the first rows to judge by, oldest first
   */
  Fields(
      TableHead head,
      List<String> names,
      List<Integer> numeric,
      int[] rows,
      ImportOptions options,
      Listener listener) {
    this.head = head;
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
    Reading reading = head.fields().isEmpty() ? inOneRow() : inTwoRows();
    if (reading != null) {
      String wanted = field(reading);
      for (int at = 0; at < numeric.size(); at++) {
        boolean kept = reading.naming.fields().get(at).equals(wanted);
        assets.set(numeric.get(at), kept ? reading.naming.assets().get(at) : "");
      }
    }
    return assets;
  }

  /** Returns the column of a long table's values. */
  int valueColumn() {
    Naming naming = ofOneAsset();
    return numeric.get(naming.fields().indexOf(field(new Reading(naming, Ground.LONG_TABLE))));
  }

  static String stem(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    String stem =
        name.replaceFirst(
            "(?i)(\\.(csv|tsv|txt|xlsx|parquet|orc|avro|gz|zip|bz2|xz|zst|zstd|snappy|lz4|deflate))+$",
            "");
    return stem.isEmpty() ? "A1" : stem;
  }

  /** Either row may be that of the fields. */
  private Reading inTwoRows() {
    Naming written = new Naming(of(names), of(head.fields()));
    if (written.hasUsualFields()) {
      return new Reading(written, Ground.WORDS);
    }
    if (Screening.takesAll(options) && written.isCrossed()) {
      return new Reading(written.joined(), Ground.TICKERS);
    }
    List<Naming> both = List.of(written, written.swapped());
    Naming naming =
        both.stream()
            .filter(this::hasWanted)
            .findFirst()
            .or(() -> both.stream().filter(each -> quote(each).isPresent()).findFirst())
            .orElse(written);
    return new Reading(naming, Ground.TICKERS);
  }

  private boolean hasWanted(Naming naming) {
    return options
        .valueColumn()
        .map(name -> new Names(naming.offered()).find(name) >= 0)
        .orElseGet(() -> headed(new Reading(naming, Ground.TICKERS)) >= 0);
  }

  private @Nullable Reading inOneRow() {
    boolean asked = options.valueColumn().isPresent();
    if (!asked
        && !options.columns().isEmpty()
        && new Names(names).find(options.columns().get(0)) >= 0) {
      return null;
    }
    Optional<Reading> split =
        numeric.stream().anyMatch(head.top()::isLiteral) ? Optional.empty() : split();
    if (split.isPresent()) {
      return split.get();
    }
    if (asked || isHeadedAsOneAsset()) {
      return new Reading(ofOneAsset(), Ground.WORDS);
    }
    return Screening.isOn(head, options) && isOneShare()
        ? new Reading(ofOneAsset(), Ground.NUMBERS)
        : null;
  }

  /** US_Bond and US_Stock are assets, so unknown words take numbers that show quotes. */
  private Optional<Reading> split() {
    return Naming.byUsualFields(of(names))
        .map(naming -> new Reading(naming, Ground.WORDS))
        .or(
            () ->
                Naming.byJoints(of(names))
                    .filter(naming -> !Screening.takesAll(options) && quote(naming).isPresent())
                    .findFirst()
                    .map(naming -> new Reading(naming, Ground.TICKERS)));
  }

  private Naming ofOneAsset() {
    return Naming.ofOneAsset(
        stem(head.file()),
        numeric.stream()
            .map(c -> names.get(c).isEmpty() ? Integer.toString(c + 1) : names.get(c))
            .toList());
  }

  private boolean isHeadedAsOneAsset() {
    List<String> known =
        numeric.stream().filter(c -> head.top().is(c, Words.QUOTE)).map(names::get).toList();
    // OPEN and LOW are tickers too, so it takes a closing price and more.
    return Words.PRICE.best(known) >= 0
        && known.size() > 1
        && (known.size() > 2 || known.size() == numeric.size());
  }

  private boolean isOneShare() {
    Naming one = ofOneAsset();
    List<Numbers> columns = numbers(one);
    return quote(one)
        .filter(
            quote ->
                columns.size() > 1
                    && (quote.prices().size() > 1
                        || headed(new Reading(one, Ground.NUMBERS)) == quote.close()))
        .filter(quote -> Quote.among(columns).size() < 2)
        // Among profit and loss, positive numbers that keep to one level are coupons.
        .filter(
            quote -> prices || (quote.prices().size() > 2 && !columns.get(quote.close()).reverts()))
        .isPresent();
  }

  /** Returns the field that holds the values, and says which it is. */
  private String field(Reading reading) {
    Naming naming = reading.naming;
    List<String> offered = naming.offered();
    if (options.valueColumn().isPresent()) {
      return offered.get(
          Choice.column(head.file(), "--value-column", options.valueColumn().get(), offered));
    }
    if (offered.size() == 1) {
      return offered.get(0);
    }
    Quote quote = quote(naming).orElse(null);
    int headed = headed(reading);
    boolean mixed =
        reading.ground == Ground.NUMBERS && quote != null && !quote.strangers().isEmpty();
    String told = "Of the fields " + Names.some(offered) + ", the values are ";
    if (headed >= 0 && !mixed) {
      listener.note(told + naming.fields().get(headed) + "; --value-column takes another.");
      return naming.fields().get(headed);
    }
    if (quote == null || !quote.plain() || !prices) {
      throw refusal(reading, quote);
    }
    listener.warn(
        told
            + close(naming, quote)
            + ", which by its numbers is the closing price; --value-column takes another.");
    return close(naming, quote);
  }

  /** Returns the place of the column that is headed as the values are, or -1. */
  private int headed(Reading reading) {
    List<String> fields = reading.naming.fields();
    int at = (prices ? Words.PRICE : Words.RETURN).best(fields);
    boolean vague = at >= 0 && isVague(fields.get(at));
    return vague && (reading.ground == Ground.TICKERS || reading.ground == Ground.NUMBERS)
        ? -1
        : at;
  }

  private ShortfallException refusal(Reading reading, @Nullable Quote quote) {
    List<String> offered = reading.naming.offered();
    String advice = "Choose the one that holds the values with --value-column.";
    if (!prices && (quote != null || Words.PRICE.best(offered) >= 0)) {
      advice =
          "Those are quotes, so give --kind prices, or name a field of returns with --value-column.";
    } else if (quote != null) {
      advice =
          "By their numbers they are quotes of one share. Give --value-column "
              + Choice.argument(offered, List.of(offered.indexOf(close(reading.naming, quote))))
              + " if that is its closing price.";
    } else if (prices && Words.RETURN.best(offered) >= 0) {
      advice = "Give --kind returns, or name a field of prices with --value-column.";
    }
    String otherwise =
        switch (reading.ground) {
          case LONG_TABLE, WORDS -> "";
          case TICKERS -> " If every column is an asset, give --ignore-columns none.";
          case NUMBERS ->
              " If some are other assets, name them all with --columns; if every column is one, give --ignore-columns none.";
        };
    return badInput(
        head.file() + " has the fields " + Names.some(offered) + ". " + advice + otherwise);
  }

  /** Returns the quote that the numbers show in the columns of the first asset. */
  private Optional<Quote> quote(Naming naming) {
    List<String> fields = naming.firstBlock().stream().map(naming.fields()::get).toList();
    int headed = Words.PRICE.best(fields);
    return Quote.of(numbers(naming), headed >= 0 && isVague(fields.get(headed)) ? -1 : headed);
  }

  /** "Value" fits prices and returns alike, but is a style of shares and a day's turnover too. */
  static boolean isVague(String heading) {
    return Words.PRICE.has(heading) && Words.RETURN.has(heading);
  }

  private static String close(Naming naming, Quote quote) {
    return naming.fields().get(naming.firstBlock().get(quote.close()));
  }

  private List<Numbers> numbers(Naming naming) {
    return naming.firstBlock().stream().map(at -> head.numbers(numeric.get(at)).in(rows)).toList();
  }

  private List<String> of(List<String> byColumn) {
    return numeric.stream().map(byColumn::get).toList();
  }
}
