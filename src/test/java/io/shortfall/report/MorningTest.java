package io.shortfall.report;

import static io.shortfall.report.MadeUp.MONDAY;
import static io.shortfall.report.MadeUp.TUESDAY;
import static io.shortfall.report.MadeUp.backtest;
import static io.shortfall.report.MadeUp.book;
import static io.shortfall.report.MadeUp.limit;
import static io.shortfall.report.MadeUp.night;
import static io.shortfall.report.MadeUp.risk;
import static io.shortfall.report.MadeUp.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Backtests;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The words and figures of the morning's sections, for runs whose figures were chosen. */
class MorningTest {
  private static final Run LAST_NIGHT =
      night(
          MONDAY,
          List.of(book("Firm", 1_000_000), book("Firm/Rates", 400_000), book("Firm/FX", 50_000)),
          limit("Firm", 900_000, 1_000_000),
          limit("Firm/Rates", 500_000, 400_000),
          limit("Firm/FX", 40_000, 50_000));
  private static final Run TONIGHT =
      night(
          TUESDAY,
          List.of(book("Firm", 1_200_000), book("Firm/Tiny", 0.4), book("Firm/Rates", 600_000)),
          limit("Firm", 1_250_000, 1_200_000),
          limit("Firm/Tiny", 0.25, 0.4),
          limit("Firm/Rates", 500_000, 600_000));

  @Test
  void breachesLeadWorstFirstWithTheirUseTonightAndBefore() {
    assertThat(text(LAST_NIGHT, TONIGHT))
        .containsSubsequence(
            "Risk as of 2026-03-03",
            "2 of 3 limits breached. 1 more is near.",
            "New breach|Firm/Tiny|CVaR 99%|0.40|0.25|+0.15|160.0%|no limit|",
            "New breach|Firm/Rates|CVaR 99%|600,000|500,000|+100,000|120.0%|80.0%|",
            "Near|Firm|CVaR 99%|1,200,000|1,250,000was 900,000|–|96.0%|111.1%|",
            "Back within the limit since 2026-03-02: Firm (CVaR 99%).",
            "now without that limit: Firm/FX (CVaR 99%).");
  }

  @Test
  void theTreeGivesEachChangeFromTheEarlierRunInWhicheverOrderTheyAreNamed() {
    for (String text : List.of(text(LAST_NIGHT, TONIGHT), text(TONIGHT, LAST_NIGHT))) {
      assertThat(text)
          .containsSubsequence(
              "Changes are from the previous run, 2026-03-02/books, as of 2026-03-02.",
              "Firm|960,000|+160,000|1,200,000|+200,000|+20.0%|–|–|96.0%|",
              "Rates breach|480,000|+160,000|600,000|+200,000|+50.0%|300,000|150,000|120.0%|",
              "Tiny new breach|0.32|+0.32|0.40|+0.40|–|0.20|0.10|160.0%|",
              "FX closed|–|−40,000|–|−50,000|–|–|–||",
              "Audit trail",
              "digest of 2026-03-03/books",
              "digest of 2026-03-02/books");
    }
  }

  @Test
  void saysPlainlyThatThereIsNoBreachNoLimitOrNoEarlierNight() {
    List<Book> books = List.of(book("Firm", 500));
    assertThat(text(night(MONDAY, books)))
        .contains("No limits were set")
        .doesNotContain("No breach");
    Run full = night(MONDAY, books, limit("Firm", 500, 500));
    assertThat(plain(MadeUp.page(List.of(full), run -> Optional.empty())))
        .contains("No breach of the 1 limit.", "500.00|500.00|–|100.0%|", "no earlier night");
  }

  @Test
  void roundingHidesNoBreachAndALimitOfZeroHasNoRatio() {
    Run run =
        night(
            MONDAY,
            List.of(book("A", 5e6), book("B", 5e6), book("C", 7)),
            limit("A", 5e6, 5e6 + 3e-5),
            limit("B", 5e6 + 1, 5e6),
            limit("C", 0, 7));
    assertThat(text(run)).containsSubsequence("|C|", "|over|", "+0.000030|>100.0%", "<100.0%");
  }

  @Test
  void figuresInAnotherUnitOrAtAnotherLevelAreNotCompared() {
    Books weights = new Books(9, 1, MONDAY, false, List.of(book("Firm", 0.03)), List.of());
    assertThat(text(run("weights", weights))).contains("Firm|2.400%|3.000%|");
    assertThat(text(night(MONDAY, weights.books()))).contains("Firm|0.02400|0.03000|");
    assertThat(text(run("weights", weights), TONIGHT))
        .contains("one run is in amounts and the other in percent", "Firm|960,000|1,200,000|–|")
        .doesNotContain("Tiny new");

    List<BookRisk> both = List.of(risk("Firm", 0.95, 7e5), risk("Firm", 0.99, 11e5));
    Run wider = night(TUESDAY, List.of(new Book("Firm", Map.of(), both, Map.of())));
    assertThat(text(LAST_NIGHT, wider))
        .containsSubsequence(
            "not measured at 95%",
            "At 95%",
            "Firm|560,000|700,000|\n",
            "At 99%",
            "Firm|880,000|+80,000|1,100,000|+100,000|+10.0%|");
  }

  @Test
  void twoRunsOfOneDayBothShowTheirBreaches() {
    Books other =
        new Books(9, 1, TUESDAY, true, List.of(book("Firm", 9)), List.of(limit("Firm", 3, 9)));
    assertThat(text(run("other", other), TONIGHT)).contains("|300.0%|", "|160.0%|", "of 4 limits");
  }

  @Test
  void stressBacktestAndWarningsFollowInOrder() {
    List<Book> books =
        List.of(
            stressed("Firm", Map.of("Rally", -2000.0, "Crash", 9000.0)),
            stressed("Firm/Hedge", Map.of("Rally", 500.0, "Crash", -700.0)));
    Books tree = new Books(9, 1, MONDAY, true, books, List.of(limit("Firm", 1, 5000)));
    Backtests tests =
        new Backtests(List.of(backtest("Firm", 300, 6), backtest("Firm/Hedge", 300, 12)));
    String html =
        MadeUp.page(
            List.of(
                run("backtest", tests, "a night is missing"),
                run("books", tree, "shocks.csv has a gap", "a thin tail", "caps.csv has a title")));
    assertThat(plain(html))
        .containsSubsequence(
            "come with 4 warnings",
            "Worst first",
            "caps.csv has a title",
            "Losses over the horizon",
            "a thin tail",
            "Stress tests",
            "shocks.csv has a gap",
            "Crash|9,000|−700|",
            "Rally|−2,000|500|",
            "1 red, 1 yellow. The last day, 2026-03-03, had an exception in 2 of them.",
            "a night is missing",
            "Yellow Firm · VaR 99% · 6 exceptions in the last 250 days",
            "2026-03-03, a loss of 150.00 against 100.00",
            "Red|Firm/Hedge|99%|12|300|12|3.0|0.157|<0.001|0.030|−1.25|",
            "Yellow|Firm|",
            "Christoffersen",
            "Audit trail");
    assertThat(html.split("<circle", -1)).hasSize(1 + 6 + 12);
  }

  @Test
  void theStressTableHasEveryDivisionAndTheHardestHitDesk() {
    List<Book> books = new ArrayList<>(List.of(stressed("F", Map.of("Crash", 9000.0))));
    for (int i = 1; i <= 7; i++) {
      books.add(stressed("F/D" + i, Map.of("Crash", 100.0 * i)));
      books.add(stressed("F/D" + i + "/Desk", Map.of("Crash", i == 3 ? 4000.0 : 10.0)));
    }
    assertThat(text(night(MONDAY, books)))
        .containsSubsequence(
            "Crash|9,000|100|200|300|400|500|\n",
            "Crash|600|700|F/D3/Desk|4,000|\n",
            "8 of the 15 books",
            "F/D7/Desk|10|");
  }

  @Test
  void anEmptyBacktestHasNoLight() {
    assertThat(text(TONIGHT, run("backtest", new Backtests(List.of()), "no night yet")))
        .contains("Nothing to test yet", "no night yet")
        .doesNotContain("Green");
  }

  @Test
  void aForestShowsItsLargestBooksAndChangesAndFoldsTheRest() {
    List<Book> before = new ArrayList<>(List.of(book("Gone", 700)));
    List<Book> now = new ArrayList<>();
    for (int i = 1; i <= 2000; i++) {
      before.add(book("B" + i, 1000 + i));
      now.add(book("B" + i, 1000 + i + (i == 5 ? 300 : i == 6 ? -200 : i == 7 ? 100 : 0)));
    }
    String html =
        MadeUp.page(List.of(night(MONDAY, before), night(TUESDAY, now, limit("B9", 1, 1009))));
    assertThat(plain(html.replaceAll("(?s)<details.*?</details>", "")))
        .containsSubsequence(
            "Largest CVaR 99%3,000B2000",
            "B2000|2,400|0|3,000|",
            "B1981|",
            "and 1,980 more books, 1 closed, 1 in breach|",
            "B5|1,005|1,305|+300|+29.9%|",
            "B7|1,007|1,107|+100|+9.9%|",
            "B6|1,006|806|−200|−19.9%|",
            "Gone closed|700|–|−700|–|")
        .doesNotContain("B1980|");
    assertThat(plain(html)).contains("B1960|2,368|0|2,960|", "B1|801|0|1,001|");
  }

  @Test
  void namesStayText() {
    List<String> names = List.of("<b>&\"", "<b>&\"/<script>a\u202eb" + "😀".repeat(99));
    String html =
        MadeUp.page(
            List.of(
                MadeUp.crowded(MONDAY, names, 1, 100),
                run("<u>", new Backtests(List.of(backtest(names.get(1), 3, 1))), "<img src=x>")));
    assertThat(html)
        .contains("&lt;script&gt;a\\u202eb", "&lt;img src=x&gt;")
        .doesNotContain("<b>&", "<script", "<u>", "<img", "\u202e");
    assertThat(html.codePoints().filter(c -> Character.getType(c) == Character.SURROGATE))
        .isEmpty();
  }

  private static Book stressed(String name, Map<String, Double> stress) {
    return new Book(name, Map.of(), List.of(risk(name, 0.99, 5000)), stress);
  }

  private static String text(Run... runs) {
    return plain(MadeUp.page(List.of(runs)));
  }

  /** Returns a page's words, with a bar after each cell and a line for each row. */
  static String plain(String html) {
    assertThat(html).doesNotContain("NaN", "Infinity", "null");
    return html.substring(html.indexOf("<body>"))
        .replace("</td>", "|")
        .replace("</tr>", "\n")
        .replaceAll("<[^>]*>", "")
        .replace("&lt;", "<")
        .replace("&gt;", ">");
  }
}
