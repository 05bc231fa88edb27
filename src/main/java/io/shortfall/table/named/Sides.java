package io.shortfall.table.named;

import com.google.common.base.Splitter;
import io.shortfall.table.cell.Words;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A column that says which holdings are short. It is known by its cells, under any heading. */
final class Sides {
  /**
   * Long, buy and their letters, as English, German, Dutch, the Romance, Nordic and Slavic
   * languages, Chinese and Japanese write them.
   */
  private static final Set<String> LONG =
      keys(
          "long l buy b bought buytoopen lang kauf k koop achat a longue compra c largo larga comprado"
              + " acquisto lungo lunga k\u00F6p kj\u00F8p k\u00F8b kupno \u043F\u043E\u043A\u0443\u043F\u043A\u0430 \u043B\u043E\u043D\u0433"
              + " \u4E70 \u4E70\u5165 \u591A \u591A\u5934 \u8CB7 \u8CB7\u3044 \u30ED\u30F3\u30B0");

  private static final Set<String> SHORT =
      keys(
          "short s sell sold ss sellshort shortsell soldshort selltoopen kurz verkauf leerverkauf v verkoop"
              + " vente court courte venta venda corto corta vendido vendita s\u00E4lj salg sprzeda\u017C"
              + " \u043F\u0440\u043E\u0434\u0430\u0436\u0430 \u0448\u043E\u0440\u0442"
              + " \u5356 \u5356\u51FA \u7A7A \u7A7A\u5934 \u58F2 \u58F2\u308A \u30B7\u30E7\u30FC\u30C8");

  private static final Set<String> YES = keys("yes y true x 1 ja oui si");
  private static final Set<String> NO = keys("no n false 0 nein non");
  private static final Pattern ONE = Pattern.compile("[-+\u2212]?1([.,]0+)?");

  private static final Pattern PHRASE =
      Pattern.compile("(?i)(?<!\\p{L})(long|short)(?!\\p{L}|.?(term|dur|dated|matur|interest))");

  private final Profile column;
  private final boolean hasLongPhrase;
  private final boolean asksIfShort;

  Sides(Profile column) {
    this.column = column;
    hasLongPhrase = column.texts().stream().anyMatch(text -> phrase(text) > 0);
    asksIfShort = Set.of("short", "isshort").contains(Words.key(column.heading().text()));
  }

  /** Returns the sign of words such as {@code Equity short}, or 0 if they name no side or both. */
  static int phrase(String text) {
    return PHRASE
        .matcher(text)
        .results()
        .mapToInt(word -> word.group(1).equalsIgnoreCase("long") ? 1 : -1)
        .distinct()
        .sum();
  }

  /** Tells whether a line's only text heads a section of short holdings. */
  static boolean headsShorts(String text) {
    return Words.key(text).matches("shorts?(positions?|book|holdings?)?");
  }

  /** Returns 1 for long, -1 for short, and 0 for any other text. */
  int sign(String text) {
    int sign = mark(text);
    // With nothing long beside it, "Short Treasuries" is a name.
    return sign == 0 && hasLongPhrase ? phrase(text) : sign;
  }

  private int mark(String text) {
    if (ONE.matcher(text).matches()) {
      return asksIfShort || text.charAt(0) == '-' || text.charAt(0) == '\u2212' ? -1 : 1;
    }
    if (text.equals("+") || text.equals("-")) {
      return text.equals("+") ? 1 : column.texts().contains("+") ? -1 : 0;
    }
    String key = Words.key(text).replace("position", "");
    if (SHORT.contains(key) || (asksIfShort && YES.contains(key))) {
      return -1;
    }
    return LONG.contains(key) || (asksIfShort && NO.contains(key)) ? 1 : 0;
  }

  /** Tells whether the column is one of sides, and marks something as short. */
  boolean marksShorts() {
    long shorts = count(-1);
    long others = count(0);
    // Cash may have a word of its own. But Buy, Hold and Sell are ratings, and S, M and L sizes.
    boolean plainly = column.texts().stream().anyMatch(text -> Words.key(text).equals("short"));
    return shorts > 0 && (others == 0 || (plainly && 2 * others <= shorts + count(1)));
  }

  /**
   * Tells whether a column is headed as sides, has two, and neither they nor a sign shows a short.
   */
  boolean areUnknown() {
    return Words.key(column.heading().text()).equals("side")
        && column.texts().size() == 2
        && count(-1) == 0
        && count(0) > 0
        && column.uses().values().stream().noneMatch(uses -> uses.negative);
  }

  /** Tells whether the numbers have the signs that the column gives them. */
  boolean isApplied() {
    return !occurs(-1, uses -> uses.positive) && !occurs(1, uses -> uses.negative);
  }

  /** Tells whether the numbers have signs of their own, and other ones. */
  boolean isContradicted() {
    return occurs(1, uses -> uses.negative)
        || (occurs(-1, uses -> uses.positive) && occurs(-1, uses -> uses.negative));
  }

  /** Counts the cells of one side, beside a number other than 0. */
  private long count(int sign) {
    return column.uses().entrySet().stream()
        .filter(
            text ->
                sign(text.getKey()) == sign
                    && (sign != 0
                        || !text.getKey().startsWith("-")
                        || text.getKey().matches(".*\\d.*")))
        .filter(text -> text.getValue().positive || text.getValue().negative)
        .mapToLong(text -> text.getValue().count)
        .sum();
  }

  private boolean occurs(int sign, Predicate<Profile.Uses> beside) {
    return column.uses().entrySet().stream()
        .anyMatch(text -> sign(text.getKey()) == sign && beside.test(text.getValue()));
  }

  private static Set<String> keys(String words) {
    return Splitter.on(' ')
        .splitToStream(words)
        .map(Words::key)
        .collect(Collectors.toUnmodifiableSet());
  }
}
