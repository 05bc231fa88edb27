package io.shortfall.report;

import com.google.common.base.CharMatcher;
import io.shortfall.api.Backtest;
import io.shortfall.api.Backtest.Day;
import io.shortfall.api.Backtest.Zone;
import io.shortfall.api.Backtests;
import io.shortfall.run.Run;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** How past forecasts held: charts of the top book and the worst, every light, and the tests. */
final class BacktestSection {
  private static final int MOST_ROWS = 15;
  private static final int MOST_SMALL_CHARTS = 4;
  private static final int MOST_DATES = 3;
  private static final double SIGNIFICANT = 0.05;

  private static final Comparator<Backtest> BY_LIGHT = Comparator.comparing(Backtest::zone);
  private static final Comparator<Backtest> BY_RATE =
      Comparator.comparingDouble(
          test -> test.zoneExceptions() / (test.zoneDays() * (1 - test.beta())));

  private final Briefing briefing;
  private final Run run;

  /** In the run's order, which starts at the top of the tree. */
  private final List<Backtest> tests;

  /** By their lights; then the higher book first, and the more exceptions. */
  private final List<Backtest> worstFirst;

  private BacktestSection(Briefing briefing, Run run) {
    this.briefing = briefing;
    this.run = run;
    tests = judged(run);
    worstFirst =
        tests.stream()
            .sorted(
                BY_LIGHT
                    .thenComparingInt(test -> -CharMatcher.is('/').countIn(name(test)))
                    .thenComparing(BY_RATE)
                    .reversed())
            .toList();
  }

  static Element of(Briefing briefing) {
    return Element.group()
        .add(
            briefing.backtests().stream()
                .map(run -> new BacktestSection(briefing, run).section())
                .toList());
  }

  /** Returns a run's backtests, apart from any that has no day to judge. */
  static List<Backtest> judged(Run run) {
    return ((Backtests) run.outcome()).backtests().stream().filter(t -> t.days() > 0).toList();
  }

  /** Returns a light as a word and a shape, so that it does not rest on its colour. */
  static Element light(Zone zone) {
    String word =
        switch (zone) {
          case GREEN -> "Green";
          case YELLOW -> "Yellow";
          case RED -> "Red";
        };
    return Element.of("span.light." + zone, word);
  }

  /** Returns a form such as {@code 5 exceptions in 250 days}, over the days of the light. */
  static String record(Backtest test) {
    return Digits.count(test.zoneExceptions(), "exception")
        + (test.days() > Backtest.ZONE_DAYS ? " in the last " : " in ")
        + Digits.count(test.zoneDays(), "day");
  }

  /** Returns a form such as {@code 1 red, 20 yellow, 79 green}. */
  static String tally(List<Backtest> tests) {
    List<Zone> zones =
        tests.stream().map(Backtest::zone).sorted(Comparator.reverseOrder()).toList();
    if (zones.stream().distinct().count() == 1) {
      return "all " + zones.get(0);
    }
    return String.join(
        ", ",
        zones.stream()
            .distinct()
            .map(zone -> Digits.grouped(zones.stream().filter(zone::equals).count()) + " " + zone)
            .toList());
  }

  private Element section() {
    Element section =
        Element.section(
            "Backtest",
            "Each day’s outcome against the VaR that was forecast for it. An exception is a loss"
                + " above that VaR.");
    if (briefing.backtests().size() > 1) {
      section.add(Element.of("h3.run", Element.of("bdi", briefing.name(run))));
    }
    if (tests.isEmpty()) {
      return section
          .add(
              Element.of("p.verdict", Element.of("strong", "Nothing to test yet: "))
                  .text("no forecast has an outcome, so there is no light."))
          .add(Notices.of(run));
    }
    section.add(verdict()).add(Notices.of(run)).add(figure(tests.get(0), Chart.WIDE));
    List<Element> others =
        worstFirst.stream()
            .filter(test -> !test.equals(tests.get(0)))
            .filter(test -> test.zone() != Zone.GREEN || tests.size() <= MOST_SMALL_CHARTS + 1)
            .limit(MOST_SMALL_CHARTS)
            .map(test -> figure(test, Chart.HALF))
            .toList();
    if (!others.isEmpty()) {
      section.add(Element.of("div.columns.spaced").add(others));
    }
    return section.add(tables());
  }

  private Element verdict() {
    Element verdict = Element.of("p.verdict");
    if (tests.size() > 1) {
      verdict.add(
          Element.of(
              "strong", Digits.count(tests.size(), "backtest") + ": " + tally(tests) + ". "));
    }
    String last = tests.get(0).daily().get(tests.get(0).days() - 1).date();
    long missed =
        tests.stream()
            .map(test -> test.daily().get(test.days() - 1))
            .filter(day -> day.date().equals(last) && day.exception())
            .count();
    verdict.text("The last day, ").add(Element.brief(last)).text(", had ");
    verdict.text(missed == 0 ? "no exception" : "an exception");
    verdict.text(
        missed == 0 || tests.size() == 1 ? "." : " in " + Digits.grouped(missed) + " of them.");
    int longest = tests.stream().mapToInt(Backtest::days).max().orElseThrow();
    if (longest < Backtest.ZONE_DAYS) {
      verdict.text(
          " The light is meant for "
              + Backtest.ZONE_DAYS
              + " days, and says less after "
              + longest
              + ".");
    }
    return verdict;
  }

  private Element figure(Backtest test, int width) {
    Unit unit = unit(test);
    Element title =
        Element.of("p.plot", light(test.zone()))
            .text(" ")
            .add(Element.of("strong", Element.brief(name(test))))
            .text(summary(test));
    Element figure = Element.of("figure", title, BacktestChart.of(test, unit, width));
    if (width == Chart.WIDE) {
      List<Day> missed = test.daily().stream().filter(Day::exception).toList();
      Element caption =
          Element.of(
              "figcaption", "Bars are outcomes, the line is −VaR, and a dot is an exception.");
      for (int i = 1; i <= Math.min(MOST_DATES, missed.size()); i++) {
        caption.text(i == 1 ? " The latest: " : "; ");
        caption.text(BacktestChart.describe(missed.get(missed.size() - i), unit));
      }
      figure.add(caption.text(missed.isEmpty() ? "" : "."));
    }
    return figure;
  }

  /**
   * A backtest does not know its unit. A file's figures are shown as they came, and small amounts
   * from a history are told from returns by the night's books.
   */
  private Unit unit(Backtest test) {
    double largest = test.daily().stream().mapToDouble(day -> Math.abs(day.var())).max().orElse(0);
    double ofAll =
        tests.stream().flatMap(t -> t.daily().stream()).mapToDouble(Day::var).max().orElse(0);
    boolean amounts =
        run.record().archive() == null
            || briefing.nights().stream()
                .map(Night::now)
                .anyMatch(
                    sheet -> !sheet.unit().percent() && sheet.books().containsKey(name(test)));
    return Unit.ofLosses(largest, !amounts && Unit.isReturn(ofAll));
  }

  /** Every red and yellow light is in view: the worst as rows, and the rest as a list. */
  private Element tables() {
    if (tests.size() <= MOST_ROWS) {
      return Element.of("div.spaced", table(worstFirst).element(), key());
    }
    // The top book keeps its row even when it is green.
    List<Backtest> lit =
        Stream.concat(
                Stream.of(tests.get(0)).filter(test -> test.zone() == Zone.GREEN),
                worstFirst.stream().filter(test -> test.zone() != Zone.GREEN))
            .toList();
    int rows = Math.min(MOST_ROWS, lit.size());
    return Element.of(
        "div.spaced",
        table(lit.subList(0, rows)).element(),
        key(),
        table(worstFirst).counted("All " + Digits.count(tests.size(), "backtest")),
        lists(lit.subList(rows, lit.size())));
  }

  /** Names books under the record that they share, since there may be hundreds. */
  private static Element lists(List<Backtest> lit) {
    Map<String, List<Backtest>> byRecord = new LinkedHashMap<>();
    for (Backtest test : lit.stream().sorted(BY_LIGHT.thenComparing(BY_RATE).reversed()).toList()) {
      byRecord.computeIfAbsent(summary(test), absent -> new ArrayList<>()).add(test);
    }
    Element lists = Element.group();
    byRecord.forEach(
        (summary, alike) ->
            lists
                .add(
                    Element.of("h3.plot", light(alike.get(0).zone()))
                        .text(summary + " · " + Digits.count(alike.size(), "more book")))
                .add(
                    Element.of("ul.lights")
                        .add(
                            alike.stream()
                                .map(test -> Element.of("li", Element.of("bdi", name(test))))
                                .toList())));
    return lists;
  }

  private static String summary(Backtest test) {
    return " · VaR " + Unit.level(test.beta()) + " · " + record(test);
  }

  private static HtmlTable table(List<Backtest> rows) {
    boolean longer = rows.stream().anyMatch(test -> test.days() > Backtest.ZONE_DAYS);
    HtmlTable table = new HtmlTable().status("Light").words("Book").numbers("VaR at");
    if (longer) {
      table.numbers("In last " + Backtest.ZONE_DAYS);
    }
    table.numbers("Days", "Exceptions", "Expected", "Kupiec", "Independence", "Coverage", "Z₂");
    for (Backtest test : rows) {
      Element row =
          Element.of("tr", Element.of("td.status", light(test.zone())), HtmlTable.name(name(test)));
      row.add(HtmlTable.cell(Unit.level(test.beta())));
      if (longer) {
        row.add(HtmlTable.cell(Digits.grouped(test.zoneExceptions())));
      }
      row.add(
          List.of(
              HtmlTable.cell(Digits.grouped(test.days())),
              Element.of("td.key", Digits.grouped(test.exceptions())),
              HtmlTable.cell(
                  new Unit(false, 1).resolving(test.expected(), 1).format(test.expected())),
              pValue(test.kupiec()),
              pValue(test.independence()),
              pValue(test.conditionalCoverage()),
              z2(test)));
      table.row(row);
    }
    return table;
  }

  private static Element z2(Backtest test) {
    Double z2 = test.z2();
    if (z2 == null) {
      return HtmlTable.cell("–");
    }
    Double limit = test.z2Limit();
    return Element.of(
        limit != null && z2 < limit ? "td.rise" : "td", new Unit(false, 2).format(z2));
  }

  private static Element pValue(Backtest.Test test) {
    double p = test.pValue();
    return Element.of(
        p < SIGNIFICANT ? "td.rise" : "td", p < 0.001 ? "<0.001" : Digits.fixed(p, 3));
  }

  private Element key() {
    return Element.of(
        "dl.key",
        Element.fact(
            "Light",
            "Basel’s, over the last 250 days: at 99%, green to 4 exceptions, yellow to 9, then red."
                + (tests.size() > MOST_ROWS ? " Of many books, some are yellow by chance." : "")),
        Element.fact(
            "Kupiec",
            "Are there too many exceptions, or too few? A p-value, as are the next two; one below 0.05, in"
                + " bold, rejects the model."),
        Element.fact(
            "Independence", "Christoffersen’s: is an exception as likely after one as after none?"),
        Element.fact("Coverage", "Conditional coverage: the two tests above, taken together."),
        Element.fact(
            "Z₂",
            "Acerbi and Székely’s test of CVaR: near 0 if it is right, and negative if it is too"
                + " low."
                + (tests.stream().anyMatch(test -> test.z2Limit() != null)
                    ? " At 97.5% and about 250 days, below −0.70 rejects it."
                    : "")));
  }

  static String name(Backtest test) {
    return Objects.requireNonNullElse(test.book(), Sheet.PORTFOLIO);
  }
}
