package io.shortfall.report;

import io.shortfall.text.Controls;
import io.shortfall.text.Digits;
import java.util.List;

/** An HTML or SVG element being built. A string enters it only escaped, so names stay text. */
final class Element {
  private static final int LONGEST_BRIEF = 48;
  private static final int MOST_LISTED = 10;

  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  private Element(String tag) {
    this.tag = tag;
  }

  /** Starts an element from its tag and any classes, as in {@code td.number.total}. */
  static Element of(String selector) {
    int dot = selector.indexOf('.');
    return dot < 0
        ? new Element(selector)
        : new Element(selector.substring(0, dot))
            .set("class", selector.substring(dot + 1).replace('.', ' '));
  }

  static Element of(String selector, String text) {
    return of(selector).text(text);
  }

  static Element of(String selector, Element... children) {
    return of(selector).add(List.of(children));
  }

  /** Starts a run of elements with no tag around them. */
  static Element group(Element... children) {
    return of("", children);
  }

  static Element section(String title, String explanation) {
    return of("section", of("header", of("h2", title), of("p", explanation)));
  }

  /** Returns a word that stands out after a name, or in a cell of its own. */
  static Element tag(String style, String word) {
    return group().text(" ").add(of("span.tag." + style, word));
  }

  /** Returns a name for a place with little room. A long one is whole only under the pointer. */
  static Element brief(String name) {
    String shortened = shortened(name, LONGEST_BRIEF);
    return shortened.equals(name) ? of("bdi", name) : of("bdi", shortened).set("title", name);
  }

  /** Cuts out the middle of a long name, since its end often tells it from the next. */
  static String shortened(String name, int most) {
    return name.codePointCount(0, name.length()) <= most
        ? name
        : name.substring(0, name.offsetByCodePoints(0, most / 2 - 1))
            + "…"
            + name.substring(name.offsetByCodePoints(name.length(), -most / 2));
  }

  /** Returns a line that lists the first items and counts the rest; nothing, if there are none. */
  static Element list(String title, List<Element> items) {
    if (items.isEmpty()) {
      return group();
    }
    Element line = of("p.note", of("strong", title + ":"));
    int shown = Math.min(MOST_LISTED, items.size());
    for (int i = 0; i < shown; i++) {
      line.text(i == 0 ? " " : "; ").add(items.get(i));
    }
    int rest = items.size() - shown;
    return line.text(rest == 0 ? "." : "; and " + Digits.grouped(rest) + " more.");
  }

  /** Returns a term and its text, for a {@code dl}. */
  static Element fact(String name, Element value) {
    return group(of("dt", name), of("dd", value));
  }

  static Element fact(String name, String text) {
    return fact(name, group().text(text));
  }

  Element set(String name, String value) {
    attributes.append(' ').append(name).append("=\"").append(escape(value)).append('"');
    return this;
  }

  Element set(String name, double coordinate) {
    return set(name, Digits.fixed(coordinate, 1));
  }

  Element text(String text) {
    content.append(escape(text));
    return this;
  }

  /** Adds a child as it now stands; later changes to it are not seen. */
  Element add(Element child) {
    content.append(child.html());
    return this;
  }

  Element add(List<Element> children) {
    children.forEach(this::add);
    return this;
  }

  String html() {
    return tag.isEmpty()
        ? content.toString()
        : "<" + tag + attributes + ">" + content + "</" + tag + ">";
  }

  private static String escape(String text) {
    return Controls.spellOut(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
