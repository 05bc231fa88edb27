package io.shortfall.table.cell;

import io.shortfall.table.cell.Numeral.Evidence;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What spreadsheets put around and between a number's digits, and in place of a number. */
final class NumberAffixes {
  /** A number as a program would write it, and what its thousands marks said of the decimal one. */
  record Bare(String text, Evidence evidence) {}

  private static final Set<String> GAPS =
      Set.of(
          "", ".", "..", "...", "-", "--", "---", "?", "na", "n/a", "n.a.", "n.a", "n.d.", "nd",
          "nan", "-nan", "null", "\\n", "none", "nil", "missing", "<na>", "nat", "k.a.", "n.v.",
          "#n/a", "#na", "#nv", "#n/d", "#n/b", "#value!", "#wert!", "#div/0!", "#ref!", "#num!",
          "#name?", "#null!", "#error!");

  /** Currency signs as in $, US$ and R$, and the codes that commonly stand beside an amount. */
  private static final Pattern CURRENCY =
      Pattern.compile(
          "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|GBp|GBX|JPY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|CNY"
              + "|HKD|SGD|INR|KRW|BRL|MXN|ZAR|kr\\.?|Fr\\.|z\u0142|K\u010D");

  private static final Pattern SIGNS =
      Pattern.compile("\\+?\\|%?|(-\\|%?|\\|%?-|\\|-%|\\(\\|%?\\)|\\(\\|\\)%)");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([., '])(?:\\d{2,3}\\1)*\\d{3}(?:(?!\\1)([.,])\\d*)?");

  private NumberAffixes() {}

  static String withoutCurrency(String text) {
    return CURRENCY.matcher(text).replaceAll("");
  }

  static String currency(String text) {
    Matcher found = CURRENCY.matcher(normalize(text));
    return found.find() ? found.group() : "";
  }

  static boolean isGap(String text) {
    String plain = withoutCurrency(normalize(text)).strip();
    // "$ -" is an accountant's zero, but a dash is as often a gap, and a gap is never read as zero.
    return (GAPS.contains(plain.toLowerCase(Locale.ROOT)) && (!plain.isEmpty() || text.isBlank()))
        || text.startsWith("#N/A ");
  }

  /** Returns the number without currency, brackets and thousands marks; null if it is no number. */
  static @Nullable Bare strip(String text) {
    String plain = normalize(text);
    int start = 0;
    int end = plain.length();
    while (start < end && !isDigit(plain.charAt(start))) {
      start++;
    }
    while (end > start && !isDigit(plain.charAt(end - 1))) {
      end--;
    }
    if (start == end) {
      return null;
    }
    if (start > 0 && plain.charAt(start - 1) == '.' && !plain.startsWith("r.", start - 2)) {
      start--;
    }
    String around = plain.substring(0, start) + "|" + plain.substring(end);
    Matcher signs = SIGNS.matcher(withoutCurrency(around).replace(" ", ""));
    if (!signs.matches()) {
      return null;
    }
    Bare digits = ungroup(plain.substring(start, end));
    String sign = signs.group(1) == null ? "" : "-";
    return new Bare(sign + digits.text() + (around.contains("%") ? "%" : ""), digits.evidence());
  }

  private static Bare ungroup(String digits) {
    Matcher grouped = GROUPED.matcher(digits);
    if (!grouped.matches()) {
      return new Bare(digits, Evidence.NONE);
    }
    String thousands = grouped.group(1);
    String decimal = grouped.group(2);
    String bare = digits.replace(thousands, "");
    if (decimal != null) {
      return new Bare(bare, decimal.equals(".") ? Evidence.POINT : Evidence.COMMA);
    }
    if (!thousands.equals(".") && !thousands.equals(",")) {
      return new Bare(bare, Evidence.NONE);
    }
    return digits.length() - bare.length() == 1
        ? new Bare(digits, Evidence.NONE)
        : new Bare(bare, thousands.equals(",") ? Evidence.POINT : Evidence.COMMA);
  }

  /** Makes full-width digits, no-break spaces, dashes and curly apostrophes plain. */
  private static String normalize(String text) {
    char[] chars = text.toCharArray();
    for (int at = 0; at < chars.length; at++) {
      char c = chars[at];
      if (c == '\u2212' || (c >= '\u2010' && c <= '\u2014')) {
        chars[at] = '-';
      } else if (c == '\u2019') {
        chars[at] = '\'';
      } else if (Row.isSpace(c)) {
        chars[at] = ' ';
      } else if (c >= '\uFF01' && c <= '\uFFE6') {
        // Only this block: NFKC at large would read a footnote's raised 1 as a digit.
        chars[at] = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC).charAt(0);
      }
    }
    return new String(chars);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
