package io.shortfall.report;

import io.shortfall.api.Backtest;
import io.shortfall.api.Backtests;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.EngineType;
import io.shortfall.api.Limit;
import io.shortfall.api.Measure;
import io.shortfall.api.Outcome;
import io.shortfall.run.PortfolioEvidence;
import io.shortfall.run.Request;
import io.shortfall.run.Run;
import io.shortfall.run.RunRecord;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;

/** Runs with chosen figures, for cases that real scenarios would not hit exactly. */
final class MadeUp {
  static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);
  static final LocalDate TUESDAY = MONDAY.plusDays(1);

  private MadeUp() {}

  static Run run(String path, Outcome outcome, String... warnings) {
    RunRecord record =
        new RunRecord(
            2,
            "0.2.0",
            "2026-03-04T02:15:00Z",
            new Request(
                Request.Command.RISK,
                Map.of("loss", "linear", "limits", "caps.csv", "stress", "shocks.csv")),
            new RunRecord.ArchiveUsed("file:/scenarios", "0".repeat(64), null),
            List.of(),
            null,
            EngineType.DIRECT,
            List.of(warnings),
            1,
            List.of());
    return new Run(
        new Path("file:/" + path),
        "digest of " + path,
        record,
        new PortfolioEvidence(List.of(), List.of()),
        outcome);
  }

  static Run night(LocalDate day, List<Book> books, Limit... limits) {
    return run(day + "/books", new Books(1000, 1, day, true, books, List.of(limits)));
  }

  /** A book at 99% whose VaR, component and incremental CVaR are 80%, 50% and 25% of its CVaR. */
  static Book book(String name, double cvar) {
    return new Book(name, Map.of("A", 1.0), List.of(risk(name, 0.99, cvar)), Map.of());
  }

  static BookRisk risk(String name, double beta, double cvar) {
    boolean top = !name.contains("/");
    return new BookRisk(
        beta,
        0.8 * cvar,
        cvar,
        cvar / 50,
        Map.of("A", cvar),
        top ? null : cvar / 2,
        top ? null : cvar / 4);
  }

  static Limit limit(String book, double limit, double value) {
    return new Limit(book, Measure.CVAR, 0.99, limit, value);
  }

  /** A backtest at 99% with a VaR of 100, whose last {@code exceptions} days each lose 150. */
  static Backtest backtest(String book, int days, int exceptions) {
    List<Backtest.Day> daily = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      double pnl = day >= days - exceptions ? -150 : 30 * (day % 7 - 3);
      daily.add(new Backtest.Day(TUESDAY.minusDays(days - 1L - day).toString(), pnl, 100, 120.0));
    }
    Backtest.Zone zone = Backtest.Zone.values()[Math.min(2, exceptions / 5)];
    return new Backtest(
        book,
        0.99,
        exceptions,
        days / 100.0,
        zone,
        -1.25,
        new Backtest.Test(2, 0.157),
        new Backtest.Test(20, 1e-5),
        new Backtest.Test(7, 0.03),
        daily);
  }

  /** Returns a firm of 2,000 books, in 5 divisions of 19 desks each. */
  static List<String> firm() {
    List<String> names = new ArrayList<>(List.of("Firm"));
    for (int leaf = 0; names.size() < 2000; leaf++) {
      String division = "Firm/Division " + leaf / 380;
      String desk = division + "/Desk " + leaf / 20;
      if (leaf % 380 == 0) {
        names.add(division);
      }
      if (leaf % 20 == 0) {
        names.add(desk);
      }
      names.add(desk + "/Book " + leaf);
    }
    return names;
  }

  /**
   * Gives each book two confidence levels, stress losses and a limit, of which some are breached.
   */
  static Run crowded(LocalDate day, List<String> names, int scenarios, double size) {
    Random random = new Random(day.toEpochDay());
    List<Book> books = new ArrayList<>();
    List<Limit> limits = new ArrayList<>();
    for (String name : names) {
      double usual = size / Math.pow(6, Math.min(4, name.split("/", -1).length - 1));
      double cvar = usual * (0.5 + 0.52 * random.nextDouble());
      Map<String, Double> stress = new LinkedHashMap<>();
      for (int scenario = 0; scenario < scenarios; scenario++) {
        stress.put("Scenario number " + scenario, cvar * (1 + random.nextGaussian()));
      }
      List<BookRisk> risks = List.of(risk(name, 0.99, cvar), risk(name, 0.975, 0.8 * cvar));
      books.add(new Book(name, Map.of("A", 1.0), risks, stress));
      limits.add(limit(name, usual, cvar));
    }
    return night(day, books, limits.toArray(Limit[]::new));
  }

  /** Backtests every book over 250 days: one in 100 is red, and one in 20 yellow. */
  static Run backtests(List<String> names) {
    List<Backtest> tests = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      tests.add(backtest(names.get(i), 250, i % 100 == 3 ? 11 : i % 20 == 1 ? 6 : 2));
    }
    return run("backtest", new Backtests(tests));
  }

  static String page(List<Run> runs) {
    return page(runs, null);
  }

  static String page(List<Run> runs, Function<Run, Optional<Run>> previous) {
    return Page.html(Briefing.of(runs, previous), new Verified(Set.of(), false));
  }
}
