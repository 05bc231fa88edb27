package io.shortfall.report;

import java.util.List;

/** A table whose columns each have one alignment, from head to foot. */
final class HtmlTable {
  private final Element head = Element.of("tr");
  private final Element body = Element.of("tbody");
  private final Element groups = Element.of("tr.groups");
  private boolean grouped;

  /** Adds a column of names. */
  HtmlTable words(String heading) {
    return column("th.words", Element.group().text(heading));
  }

  /** Adds a column of single words, no wider than they are. */
  HtmlTable status(String heading) {
    return column("th.status", Element.group().text(heading));
  }

  HtmlTable numbers(String... headings) {
    for (String heading : headings) {
      column("th", Element.group().text(heading));
    }
    return this;
  }

  HtmlTable column(String selector, Element heading) {
    head.add(Element.of(selector, heading).set("scope", "col"));
    return this;
  }

  /** Adds a heading above the next {@code columns} headings. */
  HtmlTable group(String heading, int columns) {
    groups.add(Element.of("th", heading).set("colspan", Integer.toString(columns)));
    grouped = true;
    return this;
  }

  HtmlTable row(Element row) {
    body.add(row);
    return this;
  }

  HtmlTable row(List<Element> cells) {
    return row(Element.of("tr").add(cells));
  }

  /** Returns the cell for a name, which wraps rather than hide what tells it from another. */
  static Element name(String name) {
    return Element.of("td.words", Element.of("bdi", name));
  }

  static Element cell(String number) {
    return Element.of("td", number);
  }

  Element element() {
    Element heads = grouped ? Element.of("thead", groups, head) : Element.of("thead", head);
    return Element.of("div.table", Element.of("table", heads, body));
  }

  /** Returns the table folded away behind a line that opens it. */
  Element folded(String summary) {
    return Element.of("details", Element.of("summary", summary), element());
  }

  /** Folds the table likewise, but behind a line that is printed, to say what the paper lacks. */
  Element counted(String summary) {
    return Element.of("details.counted", Element.of("summary", summary), element());
  }
}
