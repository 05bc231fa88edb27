package io.shortfall.table.named;

import io.shortfall.table.cell.ColumnName;
import io.shortfall.table.cell.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What one column holds in the lines of data, so that it can be judged by its cells. */
public final class Profile {
  private static final int MAX_TEXTS = 200;
  private static final int MAX_NUMBERS = 10_000;

  /** Downloads round their weights, and may leave out the cash. */
  private static final double NEARLY = 0.015;

  private static final Pattern DATE =
      Pattern.compile(
          "(?U)(\\d{1,4}[-/. ]\\w{1,9}[-/. ]\\d{1,4}|\\p{L}{3,9}\\.? \\d\\d?,? \\d{4}|\\d{4}-\\d\\d|(19|20)\\d{6})([T ].*)?");

  /** How often a text occurs, and beside numbers of which sign. */
  static final class Uses {
    long count;
    boolean positive;
    boolean negative;
  }

  private final int column;
  private final ColumnName heading;
  private final Map<String, Uses> texts = new LinkedHashMap<>();
  private final Set<String> currencies = new LinkedHashSet<>();
  private double[] first = {};
  private boolean moreTexts;
  private long filled;
  private long numbers;
  private double sum;
  private double gross;
  private double largest;
  private boolean percentSign;
  private boolean counts = true;

  Profile(int column, ColumnName heading) {
    this.column = column;
    this.heading = heading;
  }

  /** Takes a cell's text, and the number that its line holds in the column that is read. */
  void see(String text, double beside) {
    filled++;
    Uses uses =
        texts.size() < MAX_TEXTS ? texts.computeIfAbsent(text, t -> new Uses()) : texts.get(text);
    if (uses == null) {
      moreTexts = true;
    } else {
      uses.count++;
      uses.positive |= beside > 0;
      uses.negative |= beside < 0;
    }
  }

  /** Tells a cell that need not be read as a number, which for text takes long. */
  boolean isKnownAsText(String text) {
    return numbers == 0 && (moreTexts || texts.containsKey(text));
  }

  void seeNumber(double number, boolean percent, String currency) {
    if (numbers < MAX_NUMBERS) {
      first = numbers < first.length ? first : Arrays.copyOf(first, 2 * first.length + 1);
      first[(int) numbers] = number;
    }
    counts &= number == first[0] + (double) numbers && (first[0] == 0 || first[0] == 1);
    numbers++;
    sum += number;
    gross += Math.abs(number);
    largest = Math.max(largest, Math.abs(number));
    percentSign |= percent;
    if (!currency.isEmpty()) {
      currencies.add(currency);
    }
  }

  public int column() {
    return column;
  }

  public ColumnName heading() {
    return heading;
  }

  /** Returns what messages call it: by its heading, or else by its number. */
  String label() {
    return "column " + (heading.text().isEmpty() ? column + 1 : Names.quote(heading.text()));
  }

  /** Returns its first distinct texts. */
  Set<String> texts() {
    return Collections.unmodifiableSet(texts.keySet());
  }

  /** Returns the share of its first distinct texts that pass a test. */
  public double share(Predicate<String> test) {
    return (double) texts.keySet().stream().filter(test).count() / Math.max(1, texts.size());
  }

  /** Tells whether it has texts, all of them known, and all of which pass. */
  boolean isAll(Predicate<String> test) {
    return !moreTexts && share(test) == 1;
  }

  Map<String, Uses> uses() {
    return texts;
  }

  long filled() {
    return filled;
  }

  Set<String> currencies() {
    return currencies;
  }

  /** Tells whether most of its cells are numbers, which are no index and no dates. */
  public boolean isNumeric() {
    return 2 * numbers > filled && !(counts && numbers > 2) && !isIndex() && !isDates();
  }

  public boolean isText() {
    return 2 * numbers < filled && !isDates();
  }

  public boolean isDates() {
    return share(DATE.asMatchPredicate()) > 0.5
        && (numbers == 0 || share(Profile::isPackedDay) > 0.5);
  }

  /** Tells whether it has no heading, and only counts the rows. */
  boolean isIndex() {
    return counts && numbers == filled && heading.text().isEmpty();
  }

  /** Returns its first numbers. */
  public double[] numbers() {
    return Arrays.copyOf(first, (int) Math.min(numbers, MAX_NUMBERS));
  }

  /** Returns the sum of its numbers' sizes. */
  double gross() {
    return gross;
  }

  public double largest() {
    return largest;
  }

  boolean isPercent() {
    return percentSign || heading.inPercent();
  }

  /** Tells whether its numbers, with their signs or without, add up to about this. */
  boolean addsUpTo(double total) {
    return Math.abs(sum / total - 1) < NEARLY || Math.abs(gross / total - 1) < NEARLY;
  }

  /** Tells whether its numbers could be a whole portfolio's weights. */
  boolean isWhole() {
    return addsUpTo(1) || addsUpTo(100);
  }

  /** Tells whether both columns give each line the same share of their total. */
  boolean isInProportionTo(Profile other) {
    if (numbers != other.numbers) {
      return false;
    }
    double distance = 0;
    for (int at = 0; at < Math.min(numbers, MAX_NUMBERS); at++) {
      distance += Math.abs(first[at] / gross - other.first[at] / other.gross);
    }
    return distance < 0.002;
  }

  /** Tells whether both have the same numbers, but for rounding and for percent. */
  boolean isSameAs(Profile other) {
    double ratio = Math.max(gross / other.gross, other.gross / gross);
    return isInProportionTo(other) && (ratio < 1.002 || Math.abs(ratio - 100) < 0.2);
  }

  /** Tells whether its numbers are those of two columns multiplied, as a holding's value is. */
  boolean isProductOf(Profile a, Profile b) {
    return numbers == a.numbers
        && numbers == b.numbers
        && a.largest != 1
        && b.largest != 1
        && IntStream.range(0, (int) Math.min(numbers, 20))
            .allMatch(
                at ->
                    Math.abs(a.first[at] * b.first[at] - first[at]) <= 0.01 * Math.abs(first[at]));
  }

  private static boolean isPackedDay(String text) {
    return text.matches("\\d{4}(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])");
  }
}
