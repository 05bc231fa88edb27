package io.shortfall.report;

import com.google.common.collect.Lists;
import io.shortfall.api.Book;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The losses in the stress scenarios: those of the top of the tree, and the hardest hit books. */
final class StressSection {
  /** Past this many losses, listing them all would make the page too large to mail. */
  private static final int MOST_CELLS = 25_000;

  private static final int WORST_SCENARIOS = 10;
  private static final int SHADES = 4;

  /** A book's loss in a scenario. */
  record Hit(Book book, String scenario) {
    double loss() {
      return book.stress().getOrDefault(scenario, 0.0);
    }
  }

  private static final Comparator<Hit> BY_LOSS = Comparator.comparingDouble(Hit::loss);

  private final Sheet sheet;
  private final Outline outline;
  private final List<Book> all;

  /** As many columns of amounts as fit across a printed page. */
  private final int mostColumns;

  /** The scenarios, by the greatest loss of a top book. */
  private final List<String> scenarios;

  StressSection(Sheet sheet) {
    this.sheet = sheet;
    mostColumns = sheet.hasLongFigures() ? 5 : 6;
    outline = new Outline(new Night(sheet, null, false));
    all = books(outline.below(Outline.ROOT));
    List<Book> tops = sheet.tops();
    scenarios =
        sheet.scenarios().stream()
            .map(scenario -> hardest(tops, scenario))
            .sorted(BY_LOSS.reversed())
            .map(Hit::scenario)
            .toList();
  }

  static Element of(Briefing briefing) {
    List<Element> parts = new ArrayList<>();
    for (Night night : briefing.nights()) {
      if (!night.now().scenarios().isEmpty()) {
        Element tables = new StressSection(night.now()).tables();
        parts.add(Element.of("div.part", briefing.heading(night), tables));
      }
    }
    return parts.isEmpty()
        ? Element.group()
        : Element.section(
                "Stress tests",
                "The loss in each scenario, worst first; a negative one is a gain. Each book’s worst"
                    + " is in bold.")
            .add(parts);
  }

  /** Returns the greatest loss of any top book. */
  Hit worst() {
    return hardest(sheet.tops(), scenarios.get(0));
  }

  private Element tables() {
    Element tables = Element.group(Notices.about(Notices.Topic.STRESS, sheet), byScenario());
    if (all.size() <= mostColumns) {
      return tables;
    }
    String books = Digits.count(all.size(), "book");
    if ((long) all.size() * scenarios.size() > MOST_CELLS) {
      return tables
          .add(worstOfEach().counted("The worst scenario of each of the " + books))
          .add(Element.of("p.note", "The run’s result.json has every book’s loss in each."));
    }
    Element every = Element.of("details.counted", Element.of("summary", "All " + books));
    Lists.partition(scenarios, mostColumns - 1).forEach(some -> every.add(byBook(some)));
    return tables.add(every);
  }

  /** The first two levels are shown whole if two tables hold them, so no division is missing. */
  private Element byScenario() {
    if (all.size() <= mostColumns) {
      return Element.of(all.size() == 1 ? "div.narrow" : "div", byScenario(all, false));
    }
    List<String> tops = outline.children(Outline.ROOT);
    int twoLevels = tops.size() + tops.stream().mapToInt(top -> outline.children(top).size()).sum();
    int fitting = twoLevels < 2 * mostColumns ? twoLevels : tops.size();
    int count = fitting < 2 * mostColumns ? Math.max(fitting, mostColumns - 1) : mostColumns - 1;
    List<Book> columns = books(outline.top(count, count));
    Element tables =
        columns.size() < mostColumns
            ? byScenario(columns, true)
            : Element.group(
                byScenario(columns.subList(0, mostColumns), false),
                byScenario(columns.subList(mostColumns, columns.size()), true));
    String note =
        "The columns are " + columns.size() + " of the " + Digits.count(all.size(), "book");
    return Element.group(
        tables, Element.of("p.note", note + ": from the top down, the largest CVaR first."));
  }

  private Element byScenario(List<Book> columns, boolean withHardest) {
    List<Book> leaves = all.stream().filter(book -> outline.isLeaf(book.name())).toList();
    HtmlTable table = new HtmlTable().words("Scenario");
    columns.forEach(book -> table.column("th.wraps", heading(book)));
    if (withHardest) {
      table.column("th.words.apart", Element.group().text("Hardest hit of the lowest books"));
      table.numbers("Its loss");
    }
    // On their own, the hardest hit books are worth their room only in the worst scenarios.
    int rows = columns.isEmpty() ? Math.min(WORST_SCENARIOS, scenarios.size()) : scenarios.size();
    if (rows < scenarios.size()) {
      table.group("The " + rows + " worst scenarios", 3);
    }
    for (String scenario : scenarios.subList(0, rows)) {
      Element row = Element.of("tr", HtmlTable.name(scenario));
      columns.forEach(book -> row.add(shaded(new Hit(book, scenario))));
      if (withHardest) {
        Hit hit = hardest(leaves, scenario);
        boolean loses = hit.loss() > 0;
        row.add(
            Element.of("td.words.apart", Element.of("bdi", loses ? hit.book().name() : "none")));
        row.add(HtmlTable.cell(loses ? sheet.unit().legible(hit.loss()) : "–"));
      }
      table.row(row);
    }
    return table.element();
  }

  private static Element heading(Book book) {
    Element name = Element.brief(Outline.ownName(book.name()));
    return book.parent()
        .map(parent -> Element.group(Element.of("small", Element.brief(parent + "/")), name))
        .orElse(name);
  }

  /** Shades a loss by its part of the book's worst. */
  private Element shaded(Hit hit) {
    double worst = worstOf(hit.book()).loss();
    String selector = "td.loss";
    if (hit.loss() > 0) {
      selector += ".shade" + (int) Math.ceil(SHADES * (hit.loss() / worst));
      selector += hit.loss() == worst ? ".key" : "";
    }
    return Element.of(selector, sheet.unit().legible(hit.loss()));
  }

  private Element byBook(List<String> some) {
    HtmlTable table = new HtmlTable().words("Book");
    some.forEach(scenario -> table.column("th.wraps", Element.brief(scenario)));
    for (Book book : all) {
      double worst = worstOf(book).loss();
      Element row = Element.of("tr", HtmlTable.name(book.name()));
      for (String scenario : some) {
        double loss = new Hit(book, scenario).loss();
        row.add(
            Element.of(
                loss == worst && loss > 0 ? "td.loss.key" : "td.loss", sheet.unit().legible(loss)));
      }
      table.row(row);
    }
    return table.element();
  }

  private HtmlTable worstOfEach() {
    HtmlTable table = new HtmlTable().words("Book").words("Worst scenario").numbers("Loss");
    for (Hit hit : all.stream().map(this::worstOf).sorted(BY_LOSS.reversed()).toList()) {
      table.row(
          List.of(
              HtmlTable.name(hit.book().name()),
              Element.of("td.words", Element.brief(hit.scenario())),
              HtmlTable.cell(sheet.unit().legible(hit.loss()))));
    }
    return table;
  }

  private Hit worstOf(Book book) {
    return Collections.max(scenarios.stream().map(name -> new Hit(book, name)).toList(), BY_LOSS);
  }

  private static Hit hardest(List<Book> books, String scenario) {
    return Collections.max(books.stream().map(book -> new Hit(book, scenario)).toList(), BY_LOSS);
  }

  private List<Book> books(List<String> names) {
    return names.stream().map(name -> Objects.requireNonNull(sheet.books().get(name))).toList();
  }
}
