package io.shortfall.api;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file of prices or returns: the options of the {@code import} command.
 *
 * <p>It is immutable. Each method returns a changed copy, and {@link #settings} reads them all
 * back.
 *
 * <pre>{@code
 * ImportOptions.of(Kind.PRICES).missing(Missing.DROP_ROWS).last(500)
 * }</pre>
 */
public final class ImportOptions implements Serializable {
  /** The serial form carries the options to the tasks of a job, and may change in any release. */
  private static final long serialVersionUID = 1;

  /** In place of a column's name: the table has no such column, whatever it looks like. */
  public static final String NONE = "none";

  /** What a file's numbers are. */
  public enum Kind {
    /** Prices, which become simple returns. */
    PRICES,
    /** Simple returns, or profit and loss per unit. */
    RETURNS
  }

  /** What a row of the table is. */
  public enum Layout {
    /** A scenario, with a column for each asset or with one list. */
    WIDE,
    /** One value, of one asset in one scenario. */
    LONG,
    /** A trade or an asset, with its value in every scenario. */
    VECTORS
  }

  /** What to do about gaps in the chosen columns. */
  public enum Missing {
    REFUSE,
    DROP_ROWS,
    DROP_ASSETS,
    CARRY_FORWARD
  }

  /** Which of the rows with one date to keep, in the file's order. */
  public enum RepeatedDates {
    REFUSE,
    FIRST,
    LAST
  }

  /** Whether a scenario with a horizon ends on every row, or starts where the last one ended. */
  public enum Windows {
    OVERLAPPING,
    DISJOINT
  }

  /** Whether the table has a row of names. */
  public enum Header {
    AUTO,
    YES,
    NO
  }

  /** The decimal mark. The other one may separate thousands. */
  public enum Decimal {
    POINT,
    COMMA
  }

  /** Holds each option that is set, as the type that its method takes. */
  @SuppressWarnings("serial") // Each map and each value here is serialisable.
  private final Map<ImportOption, Object> values;

  private ImportOptions(Map<ImportOption, Object> values) {
    this.values = values;
  }

  /** Returns the defaults for a file of this kind. */
  public static ImportOptions of(Kind kind) {
    return new ImportOptions(Map.of())
        .with(ImportOption.KIND, kind)
        .with(ImportOption.PERCENT, false)
        .horizon(1)
        .windows(Windows.OVERLAPPING)
        .missing(Missing.REFUSE)
        .repeatedDates(RepeatedDates.REFUSE)
        .header(Header.AUTO);
  }

  @Internal
  public Kind kind() {
    return find(ImportOption.KIND, Kind.class).orElseThrow();
  }

  /** Says what a row is. By default the table decides, and is refused if that is not plain. */
  public ImportOptions layout(Layout layout) {
    return with(ImportOption.LAYOUT, layout);
  }

  @Internal
  public Optional<Layout> layout() {
    return find(ImportOption.LAYOUT, Layout.class);
  }

  /** Names the column of a trade's scenarios, or of a scenario's assets: a list in each row. */
  public ImportOptions vectorColumn(String vectorColumn) {
    return with(ImportOption.VECTOR_COLUMN, vectorColumn);
  }

  @Internal
  public Optional<String> vectorColumn() {
    return find(ImportOption.VECTOR_COLUMN, String.class);
  }

  /** Tells whether the options say that a row holds a vector. */
  @Internal
  public boolean hasVectors() {
    return vectorColumn().isPresent() || layout().orElse(null) == Layout.VECTORS;
  }

  /** Returns a column that a table of vectors must have, or an empty string. */
  @Internal
  public String namedColumn() {
    return vectorColumn().or(this::assetColumn).or(() -> groupBy().stream().findFirst()).orElse("");
  }

  /** Adds up the rows that agree in these columns, into one asset named as {@code Rates/Swaps}. */
  public ImportOptions groupBy(List<String> columns) {
    return with(ImportOption.GROUP_BY, columns.isEmpty() ? null : List.copyOf(columns));
  }

  @Internal
  public List<String> groupBy() {
    return findTexts(ImportOption.GROUP_BY).orElse(List.of());
  }

  /**
   * Keeps only the rows with this value in this column. A row must meet the conditions on every
   * column, and one of those on each.
   */
  public ImportOptions where(String column, String value) {
    if (column.isEmpty() || column.contains("=")) {
      throw ShortfallException.badInput("--where needs a column's name, with no = in it.");
    }
    List<String> conditions = new ArrayList<>(where());
    conditions.add(column + "=" + value);
    return with(ImportOption.WHERE, List.copyOf(conditions));
  }

  /** Returns each condition as COLUMN=VALUE. */
  @Internal
  public List<String> where() {
    return findTexts(ImportOption.WHERE).orElse(List.of());
  }

  /**
   * Leaves these columns out. An empty list says that every column of numbers is an asset, whatever
   * its numbers look like. Of a trade's columns, all that are not named are scenarios.
   */
  public ImportOptions ignoreColumns(List<String> columns) {
    return with(ImportOption.IGNORE_COLUMNS, List.copyOf(columns));
  }

  @Internal
  public Optional<List<String>> ignoreColumns() {
    return findTexts(ImportOption.IGNORE_COLUMNS);
  }

  /** Reads 1.5 as 1.5%. A number with a percent sign is divided by 100 once, with or without it. */
  public ImportOptions inPercent() {
    return with(ImportOption.PERCENT, true);
  }

  @Internal
  public boolean percent() {
    return find(ImportOption.PERCENT, Boolean.class).orElseThrow();
  }

  /** Keeps only these assets, in this order. By default all are kept. */
  public ImportOptions columns(List<String> columns) {
    return with(ImportOption.COLUMNS, columns.isEmpty() ? null : List.copyOf(columns));
  }

  @Internal
  public List<String> columns() {
    return findTexts(ImportOption.COLUMNS).orElse(List.of());
  }

  /** Leaves out the rows dated before this day. */
  public ImportOptions from(LocalDate from) {
    return with(ImportOption.FROM, from);
  }

  @Internal
  public Optional<LocalDate> from() {
    return find(ImportOption.FROM, LocalDate.class);
  }

  /** Leaves out the rows dated after this day. */
  public ImportOptions to(LocalDate to) {
    return with(ImportOption.TO, to);
  }

  @Internal
  public Optional<LocalDate> to() {
    return find(ImportOption.TO, LocalDate.class);
  }

  /** Keeps only this many scenarios, the newest. */
  public ImportOptions last(long last) {
    return with(ImportOption.LAST, atLeastOne("--last", last));
  }

  @Internal
  public Optional<Long> last() {
    return find(ImportOption.LAST, Long.class);
  }

  /** Makes each scenario the return over this many rows. The default is 1. */
  public ImportOptions horizon(int horizon) {
    return with(ImportOption.HORIZON, (int) atLeastOne("--horizon", horizon));
  }

  @Internal
  public int horizon() {
    return find(ImportOption.HORIZON, Integer.class).orElseThrow();
  }

  /** Sets whether scenarios with a horizon share rows. By default they do. */
  public ImportOptions windows(Windows windows) {
    return with(ImportOption.WINDOWS, windows);
  }

  @Internal
  public Windows windows() {
    return find(ImportOption.WINDOWS, Windows.class).orElseThrow();
  }

  /** Sets what happens at a gap. By default the file is refused. */
  public ImportOptions missing(Missing missing) {
    return with(ImportOption.MISSING, missing);
  }

  @Internal
  public Missing missing() {
    return find(ImportOption.MISSING, Missing.class).orElseThrow();
  }

  /** Sets the file's own marks for a gap, in place of -99.99, -999 and their like. */
  public ImportOptions missingMarks(List<String> missingMarks) {
    return with(ImportOption.MISSING_MARKS, List.copyOf(missingMarks));
  }

  @Internal
  public Optional<List<String>> missingMarks() {
    return findTexts(ImportOption.MISSING_MARKS);
  }

  /** Sets what happens to a date that appears twice. By default the file is refused. */
  public ImportOptions repeatedDates(RepeatedDates repeatedDates) {
    return with(ImportOption.REPEATED_DATES, repeatedDates);
  }

  @Internal
  public RepeatedDates repeatedDates() {
    return find(ImportOption.REPEATED_DATES, RepeatedDates.class).orElseThrow();
  }

  /** Names the column of the scenarios' probabilities, or {@link #NONE}. */
  public ImportOptions probabilityColumn(String probabilityColumn) {
    return with(ImportOption.PROBABILITY_COLUMN, probabilityColumn);
  }

  @Internal
  public Optional<String> probabilityColumn() {
    return find(ImportOption.PROBABILITY_COLUMN, String.class);
  }

  /** Names the column of the rows' dates or names, or {@link #NONE}. */
  public ImportOptions labelColumn(String labelColumn) {
    return with(ImportOption.LABEL_COLUMN, labelColumn);
  }

  @Internal
  public Optional<String> labelColumn() {
    return find(ImportOption.LABEL_COLUMN, String.class);
  }

  /** Names the column that says each row's asset, or {@link #NONE}. */
  public ImportOptions assetColumn(String assetColumn) {
    return with(ImportOption.ASSET_COLUMN, assetColumn);
  }

  @Internal
  public Optional<String> assetColumn() {
    return find(ImportOption.ASSET_COLUMN, String.class);
  }

  /** Names the column of a long table, or the field of a quote download, that holds the values. */
  public ImportOptions valueColumn(String valueColumn) {
    return with(ImportOption.VALUE_COLUMN, valueColumn);
  }

  @Internal
  public Optional<String> valueColumn() {
    return find(ImportOption.VALUE_COLUMN, String.class);
  }

  /** Says whether the table has a row of names. By default the file decides. */
  public ImportOptions header(Header header) {
    return with(ImportOption.HEADER, header);
  }

  @Internal
  public Header header() {
    return find(ImportOption.HEADER, Header.class).orElseThrow();
  }

  /** Chooses a workbook's sheet, by name or by number from 1. */
  public ImportOptions sheet(String sheet) {
    return with(ImportOption.SHEET, sheet);
  }

  @Internal
  public Optional<String> sheet() {
    return find(ImportOption.SHEET, String.class);
  }

  /** Settles the dates' spelling: dmy, mdy, ymd, excel, unix, or a pattern such as dd/MM/yyyy. */
  public ImportOptions dateFormat(String dateFormat) {
    return with(ImportOption.DATE_FORMAT, dateFormat);
  }

  @Internal
  public Optional<String> dateFormat() {
    return find(ImportOption.DATE_FORMAT, String.class);
  }

  /** Settles the decimal mark. */
  public ImportOptions decimal(Decimal decimal) {
    return with(ImportOption.DECIMAL, decimal);
  }

  @Internal
  public Optional<Decimal> decimal() {
    return find(ImportOption.DECIMAL, Decimal.class);
  }

  /** Settles what separates the cells. A space stands for any run of spaces and tabs. */
  public ImportOptions separator(char separator) {
    return with(ImportOption.SEPARATOR, separator);
  }

  @Internal
  public Optional<Character> separator() {
    return find(ImportOption.SEPARATOR, Character.class);
  }

  /** Settles the encoding of a file that has no byte-order mark. */
  public ImportOptions encoding(Charset encoding) {
    return with(ImportOption.ENCODING, encoding.name());
  }

  @Internal
  public Optional<Charset> encoding() {
    return find(ImportOption.ENCODING, String.class).map(Charset::forName);
  }

  /** Returns the settings by their names on the command line. Equal options give equal maps. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    values.forEach(
        (option, value) ->
            settings.put(
                option.key(),
                value instanceof Enum<?> choice ? Choices.word(choice) : value.toString()));
    return Collections.unmodifiableMap(settings);
  }

  private static long atLeastOne(String option, long value) {
    if (value < 1) {
      throw ShortfallException.badInput(option + " must be at least 1, not " + value + ".");
    }
    return value;
  }

  /** Returns a copy with the option set, or unset by null. */
  private ImportOptions with(ImportOption option, @Nullable Object value) {
    Map<ImportOption, Object> changed = new EnumMap<>(ImportOption.class);
    changed.putAll(values);
    changed.compute(option, (same, before) -> value);
    return new ImportOptions(changed);
  }

  private <T> Optional<T> find(ImportOption option, Class<T> type) {
    return Optional.ofNullable(type.cast(values.get(option)));
  }

  private Optional<List<String>> findTexts(ImportOption option) {
    return Optional.ofNullable((List<?>) values.get(option))
        .map(items -> items.stream().map(String.class::cast).toList());
  }
}
