package io.shortfall.table.cell;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Words with a usual meaning in tables, compared without case, accents or punctuation.
 *
 * <p>Many are tickers too (T, ID, DAY, LOW), so a heading never decides a column's role alone.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of and Set.copyOf are immutable.
public enum Words {
  /** Heads a column of dates. */
  DATE(
      "date dates datum data fecha datetime timestamp time day month year period periods quarter"
          + " week asof asofdate tradedate pricedate valuationdate observationdate timeperiod"
          + " caldt yyyymm yyyymmdd jour mois tag monat jahr opentime"),
  /** Heads a column of the scenarios' names or numbers. */
  SCENARIO(
      "scenario scenarios scenarioid scenarioname scenariono scenarionumber szenario label id #"
          + " row rowid rownumber no nr path pathid sim simulation trial draw sample obs"
          + " observation iteration unnamed0 index idx"),
  /** Heads a column of the assets' names. */
  ASSET(
      "asset assets assetid assetname ticker tickers symbol symbols name instrument security"
          + " stock fund isin cusip sedol ric permno code variable series holding"),
  PROBABILITY("probability probabilities prob"),
  /** Heads a column of prices, the best first: adjusted prices include dividends and splits. */
  PRICE(
      "adjclose adjustedclose closeadj adjusted adjprice close closelast closeprice closingprice"
          + " pxlast last lastprice price prices prc nav settle schlusskurs kurs value"),
  RETURN(
      "expectedreturn expectedreturns expreturn return returns ret mean meanreturn mu pnl pl"
          + " rendite value"),
  WEIGHT("weight weights wt wgt w portfolioweight allocation gewicht gewichtung poids peso"),
  /** Heads a column of shares of risk, the best first. */
  BUDGET("budget budgets riskbudget riskbudgets riskshare share shares weight weights"),
  AMOUNT("amount amounts"),
  BOOK("book books"),
  MEASURE("measure"),
  BETA("beta \u03B2 confidence confidencelevel"),
  LIMIT("limit limits"),
  PNL("pnl pl profitandloss"),
  VAR("var valueatrisk"),
  CVAR("cvar es expectedshortfall conditionalvar conditionalvalueatrisk"),
  /** Heads one field of a quote. */
  QUOTE(
      "open high low close adjclose adjustedclose adjusted closelast price volume vol dividends"
          + " stocksplits capitalgains"),
  /** Heads a column of whole numbers that is a part of the date, but cannot date a row alone. */
  CALENDAR("weekday hour minute"),
  /** Starts a row that adds up the others. */
  TOTAL(
      "total totals grandtotal subtotal sum summe gesamt totale somme portfoliototal totalportfolio"),
  /** Starts a row of statistics below a history. */
  STATISTIC(
      "average avg mean median min minimum max maximum count std stdev stddev standarddeviation"
          + " variance volatility mittelwert");

  private final List<String> ranked;
  private final Set<String> all;

  Words(String words) {
    ranked = List.of(words.split(" ", -1));
    all = Set.copyOf(ranked);
  }

  /** Returns the word that the manual uses. */
  public String usual() {
    return ranked.get(0);
  }

  public boolean has(String text) {
    return all.contains(key(text));
  }

  /** Returns the place among {@code names} of the one that comes first in this list, or -1. */
  public int best(List<String> names) {
    List<String> keys = names.stream().map(Words::key).toList();
    return ranked.stream().mapToInt(keys::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  /** Returns the text's letters, digits and number signs, in lower case. */
  public static String key(String text) {
    StringBuilder key = new StringBuilder();
    for (char c : Normalizer.normalize(text, Normalizer.Form.NFKD).toCharArray()) {
      if (Character.isLetterOrDigit(c) || c == '#') {
        key.append(c);
      }
    }
    return key.toString().toLowerCase(Locale.ROOT);
  }
}
