package io.shortfall.table.cell;

import com.google.common.base.Splitter;
import java.util.regex.Pattern;

/**
 * A column's heading, which may have a unit: {@code Weight (%)}.
 *
 * @param name the text without the unit
 */
public record ColumnName(String text, String name) {
  private static final Pattern UNIT =
      Pattern.compile("(?i)\\(.*\\)|\\[.*]|(\\bin )?(%|percent|pct)");
  private static final Pattern PERCENT = Pattern.compile("(?i)(\\bin )?(%|percent(age)?|pct)");
  private static final Pattern LEVEL = Pattern.compile("(?i)\\d\\s*(%|percent|pct)|percentile");
  private static final Splitter WORDS =
      Splitter.on(Pattern.compile("[^\\p{L}&/]+")).omitEmptyStrings();

  /** No heading is longer, and the search for a unit is quadratic. */
  private static final int LONGEST = 200;

  public static ColumnName of(String text) {
    return new ColumnName(text, text.length() > LONGEST ? text : UNIT.matcher(text).replaceAll(""));
  }

  public boolean mentionsPercent() {
    return PERCENT.matcher(text).find();
  }

  /** Tells whether the numbers below are percentages. Those below {@code VaR 99%} are not. */
  public boolean inPercent() {
    return PERCENT.matcher(LEVEL.matcher(text).replaceAll("")).find();
  }

  /** Tells whether the name, or a word of it, is one of these: {@code Target weight}. */
  public boolean mentions(Words words) {
    return words.has(name) || WORDS.splitToStream(name).anyMatch(words::has);
  }

  /** Tells whether it says no more than a currency or "percent". */
  public boolean isOnlyUnit() {
    return Words.key(NumberAffixes.withoutCurrency(PERCENT.matcher(text).replaceAll(""))).isEmpty();
  }

  /** Tells whether it says no more than one of these words, a currency and "percent". */
  public boolean isOnly(Words words) {
    String rest = PERCENT.matcher(text).replaceAll("");
    return words.has(rest) || words.has(NumberAffixes.withoutCurrency(rest));
  }
}
