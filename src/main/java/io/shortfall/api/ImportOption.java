package io.shortfall.api;

import java.util.List;

/**
 * The options of {@code import}: each one's name and help, in the order of the help and of the
 * manifest. A new constant does not compile until the command passes it to {@link ImportOptions}.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable; the API shows no Guava type.
public enum ImportOption implements CommandOption {
  KIND("kind", "", "What the numbers are.", ImportOptions.Kind.values()),
  LAYOUT(
      "layout",
      "",
      "Whether a row is a scenario, a value or a trade.",
      ImportOptions.Layout.values()),
  VECTOR_COLUMN("vector-column", "NAME", "The column that holds a list of numbers."),
  GROUP_BY("group-by", "A,B", "Add up the rows that agree in these columns, into one asset."),
  WHERE("where", "COLUMN=VALUE", "Keep only such rows. May be repeated."),
  IGNORE_COLUMNS(
      "ignore-columns",
      "A,B|none",
      "Columns to leave out. With none, every column of numbers is used."),
  PERCENT("percent", "", "Read 1.5 as 0.015."),
  COLUMNS("columns", "A,B", "Keep only these assets, in this order."),
  FROM("from", "DATE", "Leave out the rows before this day, as 2024-01-31."),
  TO("to", "DATE", "Leave out the rows after this day."),
  LAST("last", "N", "Keep only the newest N scenarios."),
  HORIZON("horizon", "N", "Make each scenario the return over N rows."),
  WINDOWS("windows", "", "Whether horizons share rows.", ImportOptions.Windows.values()),
  MISSING("missing", "", "What to do at a gap.", ImportOptions.Missing.values()),
  MISSING_MARKS("missing-marks", "A,B|none", "The file's own marks for a gap."),
  REPEATED_DATES(
      "repeated-dates",
      "",
      "Which row of a repeated date to keep.",
      ImportOptions.RepeatedDates.values()),
  PROBABILITY_COLUMN("probability-column", "NAME", "The column of the probabilities."),
  LABEL_COLUMN("label-column", "NAME", "The column of the rows' dates or names."),
  ASSET_COLUMN("asset-column", "NAME", "The column that names each row's asset."),
  VALUE_COLUMN("value-column", "NAME", "The column of a long table's or a download's values."),
  HEADER("header", "", "Whether there is a row of names.", ImportOptions.Header.values()),
  SHEET("sheet", "NAME", "A workbook's sheet, by name or by number from 1."),
  DATE_FORMAT(
      "date-format",
      "FORMAT",
      "dmy, mdy, ymd, excel, unix, or as dd/MM/yyyy. With the months' language: dmy,pl."),
  DECIMAL("decimal", "", "The decimal mark.", ImportOptions.Decimal.values()),
  SEPARATOR("separator", "CHAR", "What is between cells: a character, tab or space."),
  ENCODING("encoding", "NAME", "The text's encoding, such as windows-1252.");

  private final String key;
  private final String label;
  private final String help;
  private final List<String> choices;

  ImportOption(String key, String label, String help, Enum<?>... choices) {
    this.key = key;
    this.label = label;
    this.help = help;
    this.choices = Choices.words(choices);
  }

  @Override
  public boolean repeats() {
    return this == WHERE;
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public String help() {
    return help;
  }

  @Override
  public List<String> choices() {
    return choices;
  }
}
