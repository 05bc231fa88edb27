package io.shortfall.report;

import com.google.common.collect.Lists;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The tree of books: its top in view with the largest changes, and the whole one click away. */
final class BooksSection {
  private static final int MOST_ROWS = 40;

  /** In a large tree, the confidence levels after the first get this many rows. */
  private static final int FEWER_ROWS = 12;

  private static final int MOST_CHANGES = 8;
  private static final int MOST_CONTRIBUTIONS = 3;

  private final Night night;
  private final Sheet sheet;
  private final Outline outline;
  private final List<String> all;

  private BooksSection(Night night) {
    this.night = night;
    sheet = night.now();
    outline = new Outline(night);
    all = outline.below(Outline.ROOT);
  }

  static Element of(Briefing briefing) {
    return Element.group()
        .add(
            briefing.nights().stream()
                .map(night -> new BooksSection(night).section(briefing))
                .toList());
  }

  private Element section(Briefing briefing) {
    Element section = Element.section(sheet.isTree() ? "Books" : "Risk", explanation());
    section
        .add(briefing.heading(night))
        .add(night.basis())
        .add(Notices.about(Notices.Topic.FIGURES, sheet));
    List<Double> betas = sheet.betas();
    for (int level = 0; level < betas.size(); level++) {
      double beta = betas.get(level);
      boolean whole = all.size() <= MOST_ROWS;
      List<String> shown =
          whole
              ? all
              : level == 0
                  ? outline.top(MOST_ROWS, MOST_ROWS / 2)
                  : outline.top(FEWER_ROWS, FEWER_ROWS);
      TreeTable table = new TreeTable(night, outline, beta);
      section.add(Element.of("h3.level", "At " + Unit.level(beta)));
      section.add(table.of(shown, false).element());
      if (!whole) {
        String books = Digits.count(sheet.books().size(), "book");
        section.add(table.of(all, true).counted("All " + books + " at " + Unit.level(beta)));
      }
      section.add(drivers(beta));
      if (!whole && betas.stream().filter(night::comparesAt).limit(1).anyMatch(b -> b == beta)) {
        section.add(largestChanges(beta));
      }
    }
    if (all.size() > MOST_ROWS) {
      section.add(names("New", all.stream().filter(night::isNew).toList()));
      section.add(names("Closed", night.closed()));
    }
    return night.earlier() == null
        ? section
        : section.add(Notices.ofEarlier(night.earlier(), briefing));
  }

  private String explanation() {
    String over =
        "Losses over the horizon of one scenario"
            + (sheet.loss().equals("linear") ? "." : ", under the loss " + sheet.loss() + ".")
            + sheet.basis().sentence("They are");
    if (sheet.books().size() == sheet.tops().size()) {
      return over;
    }
    return over
        + " A book’s component is its mean loss over its parent’s tail; with the parent’s own"
        + " holdings, the components add up to the parent’s CVaR. Its incremental CVaR is what the"
        + " parent’s would fall by without it.";
  }

  /** Names the assets that make most of the firm's CVaR. */
  private Element drivers(double beta) {
    List<Book> tops = sheet.tops();
    if (tops.size() != 1 || !sheet.isTree()) {
      return Element.group();
    }
    Book top = tops.get(0);
    List<Element> largest = new ArrayList<>();
    sheet.risk(top.name(), beta).orElseThrow().contributions().entrySet().stream()
        .filter(part -> part.getValue() > 0)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(MOST_CONTRIBUTIONS)
        .forEach(
            part ->
                largest.add(
                    Element.group(Element.brief(part.getKey()))
                        .text(", " + sheet.unit().legible(part.getValue()))));
    return Element.list("Assets that add most to the top book’s CVaR", largest);
  }

  /** A parent moves with its children, so only the books with none below them compete. */
  private Element largestChanges(double beta) {
    String title = "Largest changes of CVaR " + Unit.level(beta) + " " + night.since();
    Unit unit = sheet.unit();
    HtmlTable table = new HtmlTable().words("Book");
    table.numbers("Before", "Now", unit.percent() ? "Change, points" : "Change", "in %", "");
    List<String> books = new ArrayList<>(moved(beta, 1));
    books.addAll(Lists.reverse(moved(beta, -1)));
    if (books.isEmpty()) {
      return Element.of("p.note", "No book’s CVaR has changed " + night.since() + ".");
    }
    Bars bars =
        Bars.spanning(books.stream().mapToDouble(b -> night.change(b, beta, BookRisk::cvar)));
    for (String book : books) {
      double change = night.change(book, beta, BookRisk::cvar);
      double was = night.was(book, beta, BookRisk::cvar);
      double is = night.is(book, beta, BookRisk::cvar);
      table.row(
          List.of(
              HtmlTable.name(book).add(night.mark(book)),
              Element.of("td.quiet", night.isNew(book) ? "–" : unit.legible(was)),
              HtmlTable.cell(night.isClosed(book) ? "–" : unit.legible(is)),
              Element.of(change > 0 ? "td.rise" : "td.fall", unit.change(change)),
              Element.of("td.quiet", night.relativeChange(book, beta)),
              bars.cell(List.of(change > 0 ? "tail" : "series0"), change)));
    }
    return Element.of(
        "div.whole", Element.of("h3.level", title + ", among the lowest books"), table.element());
  }

  /** Returns the books whose CVaR moved most in the direction of {@code sign}. */
  private List<String> moved(double beta, int sign) {
    return all.stream()
        .filter(outline::isLeaf)
        .filter(book -> sign * night.change(book, beta, BookRisk::cvar) > 0)
        .sorted(
            Comparator.comparingDouble(book -> -sign * night.change(book, beta, BookRisk::cvar)))
        .limit(MOST_CHANGES)
        .toList();
  }

  private Element names(String what, List<String> books) {
    return Element.list(
        what + " " + night.since(), books.stream().map(book -> Element.of("bdi", book)).toList());
  }
}
