package io.shortfall.table.series;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Names;
import io.shortfall.table.cell.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Downloads that have several fields for each asset (open, close, volume), of which one is wanted.
 */
final class Quotes {
  private static final String FIELD = "(?i:(Adj[ ._]?Close|Adjusted|Open|High|Low|Close|Volume))";
  private static final Pattern FIELD_LAST = Pattern.compile("(.+?)[ ._]" + FIELD);
  private static final Pattern FIELD_FIRST = Pattern.compile(FIELD + "[ ._](.+)");

  private Quotes() {}

  /**
   * Returns each column's asset, with an empty name for each column of an unwanted field.
   *
   * @param numeric the columns that could hold values
   */
  static List<String> assets(
      Heading heading, List<Integer> numeric, ImportOptions options, Listener listener) {
    List<String> assets = new ArrayList<>(heading.names());
    List<String> fields = new ArrayList<>(heading.fields().isEmpty() ? assets : heading.fields());
    if (heading.fields().isEmpty()) {
      boolean asked = options.valueColumn().isPresent();
      boolean byColumn =
          !asked
              && !options.columns().isEmpty()
              && new Names(assets).find(options.columns().get(0)) >= 0;
      if (byColumn) {
        return assets;
      }
      if (!splitNames(heading, numeric, assets, fields)) {
        if (!asked && !isOneAsset(heading, numeric)) {
          return assets;
        }
        numeric.forEach(column -> assets.set(column, stem(heading.file())));
      }
    }
    List<String> offered = numeric.stream().map(fields::get).distinct().toList();
    String wanted = offered.get(field(heading.file(), offered, options, listener));
    for (int column : numeric) {
      if (!fields.get(column).equals(wanted)) {
        assets.set(column, "");
      }
    }
    return assets;
  }

  /** Returns the place of the field that holds the values, and says which it is. */
  static int field(String file, List<String> offered, ImportOptions options, Listener listener) {
    if (options.valueColumn().isPresent()) {
      return Choice.column(file, "--value-column", options.valueColumn().get(), offered);
    }
    if (offered.size() == 1) {
      return 0;
    }
    int at =
        options.kind() == ImportOptions.Kind.RETURNS
            ? Words.RETURN.best(offered)
            : Words.PRICE.best(offered);
    if (at < 0) {
      throw ShortfallException.badInput(
          file
              + " has the fields "
              + Names.some(offered)
              + ". Check --kind, or choose one with --value-column.");
    }
    listener.note(
        "Of the fields "
            + Names.some(offered)
            + ", the values are "
            + offered.get(at)
            + "; --value-column takes another.");
    return at;
  }

  static boolean namesField(String name) {
    return FIELD_FIRST.matcher(name).matches() || FIELD_LAST.matcher(name).matches();
  }

  private static boolean isOneAsset(Heading heading, List<Integer> numeric) {
    List<String> known =
        numeric.stream()
            .filter(c -> heading.top().is(c, Words.QUOTE))
            .map(c -> Words.key(heading.top().text(c)))
            .toList();
    // OPEN and LOW are tickers too, so it takes a closing price and more.
    boolean close = known.stream().anyMatch(key -> key.contains("close") || key.equals("price"));
    return close && known.size() > 1 && (known.size() > 2 || known.size() == numeric.size());
  }

  /** Takes AAPL.Close and Close_AAPL apart, if every column is named so. */
  private static boolean splitNames(
      Heading heading, List<Integer> numeric, List<String> assets, List<String> fields) {
    for (Pattern pattern : List.of(FIELD_FIRST, FIELD_LAST)) {
      List<Matcher> parts =
          numeric.stream().map(c -> pattern.matcher(heading.top().text(c))).toList();
      int field = pattern.equals(FIELD_FIRST) ? 1 : 2;
      if (parts.stream().allMatch(Matcher::matches)
          && numeric.stream().noneMatch(heading.top()::isLiteral)
          && parts.stream().map(part -> part.group(field)).distinct().count() > 1) {
        for (int at = 0; at < numeric.size(); at++) {
          fields.set(numeric.get(at), parts.get(at).group(field));
          assets.set(numeric.get(at), parts.get(at).group(3 - field));
        }
        return true;
      }
    }
    return false;
  }

  static String stem(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    String stem =
        name.replaceFirst(
            "(?i)(\\.(csv|tsv|txt|xlsx|parquet|orc|avro|gz|zip|bz2|xz|zst|zstd|snappy|lz4|deflate))+$",
            "");
    return stem.isEmpty() ? "A1" : stem;
  }
}
