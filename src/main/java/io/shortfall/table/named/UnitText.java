package io.shortfall.table.named;

import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Cells that say in what a number is given: a currency, a scale, or both, as {@code USD m}. */
final class UnitText {
  private static final Set<String> CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());
  private static final Pattern SIGN_OR_CODE = Pattern.compile("[A-Z]{0,2}\\p{Sc}|[A-Z]{3}");
  private static final Pattern ZEROS = Pattern.compile("1?((000)*)s?");
  private static final Map<Integer, Pattern> POWERS =
      Map.of(
          -4, Pattern.compile("bps?|basispoints?"),
          -2, Pattern.compile("%(of\\p{L}+|nav)?|pct|percent|prozent"),
          0, Pattern.compile("abs(olute)?|units?"),
          3, Pattern.compile("k|thousands?|tsd|tausend|milliers?"),
          6, Pattern.compile("m|mm|mn|mio|mln|million(s|en)?"),
          9, Pattern.compile("bn|billions?|mrd|milliard(s|en)?"));

  private UnitText() {}

  /** Returns the first currency that the text names, or "". */
  static String currency(String text) {
    String upper = text.toUpperCase(Locale.ROOT);
    return CURRENCIES.contains(upper)
        ? upper
        : SIGN_OR_CODE
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(UnitText::isCurrency)
            .findFirst()
            .orElse("");
  }

  /** Returns the power of ten that the text stands for, or null if it is no unit. */
  static @Nullable Integer power(String text) {
    String rest =
        text.toUpperCase(Locale.ROOT)
            .replace(currency(text), "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("^in |[\\s.,'()]", "");
    Matcher zeros = ZEROS.matcher(rest);
    if (rest.length() < 20 && zeros.matches() && !rest.equals("s")) {
      return zeros.group(1).length();
    }
    return POWERS.entrySet().stream()
        .filter(power -> power.getValue().matcher(rest).matches())
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(null);
  }

  private static boolean isCurrency(String signOrCode) {
    return CURRENCIES.contains(signOrCode) || !signOrCode.matches("[A-Z]+");
  }
}
