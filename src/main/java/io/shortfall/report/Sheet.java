package io.shortfall.report;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.RunOption;
import io.shortfall.run.Run;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run's risk, book by book. One portfolio is a tree of one book, so the morning's sections serve
 * both.
 *
 * @param name the end of its path
 * @param books by their full names, each parent before the books below it
 * @param limits the most used first
 * @param unit the unit of its losses
 */
record Sheet(
    Run run,
    String name,
    @Nullable LocalDate asOf,
    Map<String, Book> books,
    List<LimitUse> limits,
    Unit unit) {
  static final String PORTFOLIO = "Portfolio";

  /** The book's name stands beside every figure of the morning, so it tells what they are of. */
  private static final String ACTIVE = "Portfolio less benchmark";

  private static final double BILLION = 1e9;

  /** Takes a run of books, or of one portfolio. */
  static Sheet of(Run run, String name) {
    if (run.outcome() instanceof Books books) {
      return of(run, name, books.asOf(), books.books(), books.money());
    }
    Result result = run.outcome().points().get(0);
    List<BookRisk> risks = result.risk().stream().map(Sheet::alone).toList();
    Book only = new Book(portfolio(run), result.weights(), risks, result.stress());
    return of(run, name, result.asOf(), List.of(only), false);
  }

  private static Sheet of(
      Run run, String name, @Nullable LocalDate asOf, List<Book> books, boolean money) {
    Map<String, Book> named = new LinkedHashMap<>();
    double gross = Unit.gross(Basis.of(run).benchmark().values());
    double largest = 0;
    for (Book book : books) {
      named.put(book.name(), book);
      gross = Math.max(gross, Unit.gross(book.weights().values()));
      for (BookRisk risk : book.risk()) {
        largest = Math.max(largest, Math.max(Math.abs(risk.var()), Math.abs(risk.cvar())));
      }
    }
    List<LimitUse> limits =
        run.outcome().limits().stream()
            .map(limit -> new LimitUse(limit.book() == null ? portfolio(run) : limit.book(), limit))
            .sorted(
                Comparator.comparing(LimitUse::breached).thenComparing(LimitUse::use).reversed())
            .toList();
    boolean percent = !money && Unit.areShares(gross) && Unit.isReturn(largest);
    return new Sheet(run, name, asOf, named, limits, Unit.ofLosses(largest, percent));
  }

  private static String portfolio(Run run) {
    return Basis.of(run).isRelative() ? ACTIVE : PORTFOLIO;
  }

  private static BookRisk alone(Risk risk) {
    return new BookRisk(
        risk.beta(),
        risk.var(),
        risk.cvar(),
        risk.standardError(),
        risk.contributions(),
        null,
        null);
  }

  boolean isTree() {
    return run.outcome() instanceof Books;
  }

  /** Returns the confidence levels, in the order asked for. */
  List<Double> betas() {
    return books.values().stream()
        .limit(1)
        .flatMap(book -> book.risk().stream())
        .map(BookRisk::beta)
        .toList();
  }

  Optional<BookRisk> risk(String book, double beta) {
    return Optional.ofNullable(books.get(book))
        .flatMap(found -> found.risk().stream().filter(risk -> risk.beta() == beta).findFirst());
  }

  List<Book> tops() {
    return books.values().stream().filter(book -> book.parent().isEmpty()).toList();
  }

  /** Returns the stress scenarios, in their file's order. */
  List<String> scenarios() {
    return books.values().stream().limit(1).flatMap(b -> b.stress().keySet().stream()).toList();
  }

  /** Whether its amounts run to billions, and need smaller type to fit across a page. */
  boolean hasLongFigures() {
    return books.values().stream()
        .flatMap(
            book ->
                Stream.concat(
                    book.risk().stream().map(BookRisk::cvar), book.stress().values().stream()))
        .anyMatch(loss -> Math.abs(loss) >= BILLION);
  }

  String loss() {
    return run.record().request().text(RunOption.LOSS);
  }

  Basis basis() {
    return Basis.of(run);
  }

  /** Returns the run's name, with its date if it has one. */
  Element label() {
    return Element.group(Element.of("bdi", name)).text(asOf == null ? "" : ", as of " + asOf);
  }
}
