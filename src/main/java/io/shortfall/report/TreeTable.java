package io.shortfall.report;

import io.shortfall.api.BookRisk;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Books and their figures at one confidence level, as an indented table. */
final class TreeTable {
  /** Deeper books are indented no further, and give their level instead. */
  private static final int MOST_INDENTS = 6;

  /** A CVaR that moved by this part of itself stands out. */
  private static final double LARGE_CHANGE = 0.1;

  private record Column(String heading, Function<String, Element> cell) {}

  private final Night night;
  private final Outline outline;
  private final double beta;
  private final Unit unit;
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, LimitUse> mostUsed = new HashMap<>();

  TreeTable(Night night, Outline outline, double beta) {
    this.night = night;
    this.outline = outline;
    this.beta = beta;
    unit = night.now().unit();
    for (LimitUse use : night.now().limits()) {
      if (use.limit().beta() == beta) {
        mostUsed.putIfAbsent(use.book(), use);
      }
    }
    boolean compares = night.comparesAt(beta);
    String change = unit.percent() ? "Change, points" : "Change";
    columns.add(new Column("VaR", book -> figure("td", book, BookRisk::var)));
    if (compares) {
      columns.add(new Column(change, book -> change("td.quiet", book, BookRisk::var)));
    }
    columns.add(new Column("CVaR", book -> figure("td.key", book, BookRisk::cvar)));
    if (compares) {
      columns.add(new Column(change, book -> change(emphasis(book), book, BookRisk::cvar)));
      columns.add(
          new Column(
              "in %",
              book ->
                  Element.of(
                      night.isNew(book) ? "td.quiet" : emphasis(book),
                      night.relativeChange(book, beta))));
    }
    if (night.now().books().size() > night.now().tops().size()) {
      columns.add(new Column("Component", book -> figure("td", book, BookRisk::componentCvar)));
      columns.add(new Column("Incremental", book -> figure("td", book, BookRisk::incrementalCvar)));
    }
  }

  /** Returns the table of these books, which must hold the parent of each. */
  HtmlTable of(Collection<String> books, boolean withPaths) {
    HtmlTable table = new HtmlTable().words(night.now().isTree() ? "Book" : "");
    columns.forEach(column -> table.numbers(column.heading()));
    if (!mostUsed.isEmpty()) {
      table.column("th.use", Element.group().text("Limit use"));
    }
    addRows(table, Outline.ROOT, 0, new HashSet<>(books), withPaths);
    return table;
  }

  private void addRows(
      HtmlTable table, String parent, int depth, Set<String> shown, boolean withPaths) {
    List<String> children = outline.children(parent);
    List<String> omitted = new ArrayList<>();
    for (String book : children) {
      if (shown.contains(book)) {
        table.row(row(book, depth, shown, withPaths));
        addRows(table, book, depth + 1, shown, withPaths);
      } else {
        omitted.add(book);
        omitted.addAll(outline.below(book));
      }
    }
    if (!omitted.isEmpty() && children.stream().anyMatch(shown::contains)) {
      int width = 1 + columns.size() + (mostUsed.isEmpty() ? 0 : 1);
      Element rest = Element.of(indented(depth), "and " + count(omitted, "more book"));
      table.row(Element.of("tr.quiet", rest.set("colspan", Integer.toString(width))));
    }
  }

  private Element row(String book, int depth, Set<String> shown, boolean withPaths) {
    boolean opened = outline.children(book).stream().anyMatch(shown::contains);
    Element name = Element.of(indented(depth));
    if (depth > MOST_INDENTS) {
      name.add(Element.of("small", "level " + (depth + 1))).text(" ");
    }
    // In a long table, a parent's full name says where in the tree the reader is.
    boolean full = withPaths && opened && depth <= MOST_INDENTS;
    name.add(Element.of("bdi", full ? book : Outline.ownName(book))).add(night.mark(book));
    if (inBreach(book)) {
      name.add(Element.tag("over", "breach"));
    }
    if (!opened && !outline.isLeaf(book)) {
      name.text(" ").add(Element.of("small", count(outline.below(book), "book")));
    }
    Element row = Element.of(night.isClosed(book) ? "tr.quiet" : opened ? "tr.parent" : "tr", name);
    columns.forEach(column -> row.add(column.cell().apply(book)));
    if (!mostUsed.isEmpty()) {
      row.add(Optional.ofNullable(mostUsed.get(book)).map(LimitUse::cell).orElse(Element.of("td")));
    }
    return row;
  }

  /** Counts books that have no row, so that a breach among them is not lost from sight. */
  private String count(List<String> books, String noun) {
    long closed = books.stream().filter(night::isClosed).count();
    long breached = books.stream().filter(this::inBreach).count();
    return Digits.count(books.size() - closed, noun)
        + (closed == 0 ? "" : ", " + Digits.grouped(closed) + " closed")
        + (breached == 0 ? "" : ", " + Digits.grouped(breached) + " in breach");
  }

  private boolean inBreach(String book) {
    return Optional.ofNullable(mostUsed.get(book)).filter(LimitUse::breached).isPresent();
  }

  private static String indented(int depth) {
    return depth == 0 ? "td.words" : "td.words.in" + Math.min(MOST_INDENTS, depth);
  }

  private Element figure(
      String selector, String book, Function<BookRisk, @Nullable Double> figure) {
    return Element.of(
        selector, night.now().risk(book, beta).map(figure).map(unit::legible).orElse("–"));
  }

  private Element change(String selector, String book, ToDoubleFunction<BookRisk> figure) {
    return Element.of(selector, unit.change(night.change(book, beta, figure)));
  }

  private String emphasis(String book) {
    double change = night.change(book, beta, BookRisk::cvar);
    double was = night.was(book, beta, BookRisk::cvar);
    if (night.isClosed(book) || Math.abs(change) <= LARGE_CHANGE * Math.abs(was)) {
      return "td.quiet";
    }
    return change > 0 ? "td.rise" : "td.fall";
  }
}
