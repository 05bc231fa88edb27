package io.shortfall.cli;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Limit;
import io.shortfall.run.Breaches;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Books, limits and stress tests as tables. */
final class BookTables {
  private BookTables() {}

  static String text(Books books) {
    List<String> parts = new ArrayList<>();
    if (!books.limits().isEmpty()) {
      parts.add(limits(books.limits(), books.money()));
    }
    List<Book> shown = topOfTree(books.books());
    for (int level = 0; level < shown.get(0).risk().size(); level++) {
      parts.add(
          tree(shown, level, books.money()) + Results.more(books.books().size(), "books.csv"));
    }
    if (!shown.get(0).stress().isEmpty()) {
      parts.add(stress(shown, books.money()));
    }
    Table facts = new Table("l");
    if (books.asOf() != null) {
      facts.row("as of", books.asOf().toString());
    }
    facts.row("books", Digits.grouped(books.books().size()));
    facts
        .row("scenarios", Digits.grouped(books.scenarios()))
        .row("jobs", Digits.grouped(books.jobs()));
    parts.add(facts.toString());
    return String.join("\n", parts);
  }

  /**
   * Returns the books that fit on a screen, in the tree's order: the shallowest, and of those the
   * riskiest.
   */
  private static List<Book> topOfTree(List<Book> books) {
    Set<String> chosen =
        books.stream()
            .sorted(
                Comparator.comparingInt(BookTables::depth)
                    .thenComparingDouble(book -> -book.risk().get(0).cvar()))
            .limit(Results.MOST_ROWS)
            .map(Book::name)
            .collect(Collectors.toSet());
    return books.stream().filter(book -> chosen.contains(book.name())).toList();
  }

  private static int depth(Book book) {
    return (int) book.name().chars().filter(c -> c == '/').count();
  }

  private static String indented(Book book) {
    return "  ".repeat(depth(book)) + book.name().substring(book.name().lastIndexOf('/') + 1);
  }

  private static String tree(List<Book> books, int level, boolean money) {
    DoubleFunction<String> digits =
        digits(books.stream().mapToDouble(book -> book.risk().get(level).cvar()), money);
    String beta = Results.level(books.get(0).risk().get(level).beta());
    Table table =
        new Table("lr")
            .row(
                "book",
                "VaR " + beta,
                "CVaR " + beta,
                "standard error",
                "component",
                "incremental");
    for (Book book : books) {
      BookRisk risk = book.risk().get(level);
      table.row(
          indented(book),
          digits.apply(risk.var()),
          digits.apply(risk.cvar()),
          digits.apply(risk.standardError()),
          risk.componentCvar() == null ? "" : digits.apply(risk.componentCvar()),
          risk.incrementalCvar() == null ? "" : digits.apply(risk.incrementalCvar()));
    }
    return table.toString();
  }

  /** Lists the breaches first, and then the limits with the least room left. */
  static String limits(List<Limit> limits, boolean money) {
    DoubleFunction<String> digits = digits(limits.stream().mapToDouble(Limit::limit), money);
    Table table =
        new Table("llrrrrl").row("limit on", "measure", "beta", "value", "limit", "used", "");
    limits.stream()
        .sorted(Breaches.LEAST_ROOM_FIRST)
        .limit(Results.MOST_ROWS)
        .forEach(
            limit ->
                table.row(
                    Objects.requireNonNullElse(limit.book(), "portfolio"),
                    limit.measure().toString(),
                    Results.level(limit.beta()),
                    digits.apply(limit.value()),
                    digits.apply(limit.limit()),
                    limit.limit() > 0
                        ? Digits.fixed(100 * limit.value() / limit.limit(), 1) + "%"
                        : "",
                    limit.breached() ? "BREACH" : ""));
    return table + Results.more(limits.size(), "limits.csv");
  }

  /** Shows each book's worst scenario, since there may be too many for a column each. */
  private static String stress(List<Book> books, boolean money) {
    DoubleFunction<String> digits =
        digits(books.stream().mapToDouble(book -> worst(book).getValue()), money);
    Table table = new Table("lrl").row("book", "worst stress loss", "in");
    for (Book book : books) {
      table.row(indented(book), digits.apply(worst(book).getValue()), worst(book).getKey());
    }
    return table + "stress.csv has every book in every scenario\n";
  }

  private static Map.Entry<String, Double> worst(Book book) {
    return Collections.max(book.stress().entrySet(), Map.Entry.comparingByValue());
  }

  /** Shows one portfolio's stress losses, worst first. */
  static String stress(Map<String, Double> losses) {
    DoubleFunction<String> digits =
        digits(losses.values().stream().mapToDouble(loss -> loss), false);
    Table table = new Table("lr").row("stress scenario", "loss");
    losses.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(Results.MOST_ROWS)
        .forEach(loss -> table.row(loss.getKey(), digits.apply(loss.getValue())));
    return table + Results.more(losses.size(), "stress.csv");
  }

  /**
   * Returns one form for a column. A figure of 1,000 or more can only be money, which goes to the
   * cent.
   */
  private static DoubleFunction<String> digits(DoubleStream values, boolean money) {
    double largest = values.map(Math::abs).max().orElse(0);
    return largest >= (money ? 10 : 1000) ? Digits::money : value -> Digits.like(largest, value);
  }
}
