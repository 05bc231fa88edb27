package io.shortfall.report;

import io.shortfall.text.Digits;
import java.util.List;
import java.util.StringJoiner;

/** An SVG plot with two axes. Marks are placed by their values; styles come from their classes. */
final class Chart {
  /** The page's width and half of it, so that lettering has one size in all charts. */
  static final int WIDE = 960;

  static final int HALF = 460;

  private static final int TOP = 34;
  private static final int BOTTOM = 42;
  private static final int RIGHT = 18;

  /** A generous width for a letter of a label. */
  private static final double LETTER = 7;

  /** A place in the units of the axes. */
  record Point(double x, double y) {}

  private final Element svg = Element.of("svg.chart");
  private final int width;
  private final int height;
  private final double left;
  private final Axis across;
  private final Axis up;

  Chart(int width, int height, Axis across, String acrossTitle, Axis up, String upTitle) {
    this.width = width;
    this.height = height;
    this.across = across;
    this.up = up;
    int longest = up.ticks().values().stream().mapToInt(String::length).max().orElse(0);
    left = 10 + LETTER * Math.max(5, longest);
    svg.set("viewBox", "0 0 " + width + " " + height)
        .set("role", "img")
        .set("aria-label", upTitle + " against " + acrossTitle);
    up.ticks()
        .forEach(
            (value, label) -> {
              segment("line.grid", left, y(value), width - RIGHT, y(value));
              write("text.end", left - 8, y(value) + 4, label);
            });
    double bottom = height - BOTTOM;
    segment("line.axis", left, bottom, width - RIGHT, bottom);
    across
        .ticks()
        .forEach(
            (value, label) -> {
              segment("line.axis", x(value), bottom, x(value), bottom + 4);
              write("text.middle", inside(x(value), label), bottom + 18, label);
            });
    write("text.title", 0, 12, upTitle);
    write("text.title.end", width - RIGHT, height - 5, acrossTitle);
  }

  /** Adds a rectangle between two corners, with a note for the pointer. */
  void box(String style, Point low, Point high, String note) {
    svg.add(
        Element.of("rect." + style, Element.of("title", note))
            .set("x", x(low.x()))
            .set("y", y(high.y()))
            .set("width", x(high.x()) - x(low.x()))
            .set("height", y(low.y()) - y(high.y())));
  }

  void line(String style, List<Point> points) {
    StringJoiner path = new StringJoiner(" ");
    for (Point point : points) {
      path.add(Digits.fixed(x(point.x()), 1) + "," + Digits.fixed(y(point.y()), 1));
    }
    svg.add(Element.of("polyline." + style).set("points", path.toString()));
  }

  /** Adds a thin bar from zero to each point, all as one path, since there may be thousands. */
  void stems(String style, List<Point> tips) {
    StringBuilder path = new StringBuilder();
    for (Point tip : tips) {
      path.append('M')
          .append(Digits.fixed(x(tip.x()), 1))
          .append(' ')
          .append(Digits.fixed(y(0), 1));
      path.append('V').append(Digits.fixed(y(tip.y()), 1));
    }
    double thickness = Math.max(0.4, Math.min(12, 0.65 * (x(1) - x(0))));
    svg.add(Element.of("path." + style).set("d", path.toString()).set("stroke-width", thickness));
  }

  void dot(String style, Point at, String note) {
    svg.add(
        Element.of("circle." + style, Element.of("title", note))
            .set("cx", x(at.x()))
            .set("cy", y(at.y()))
            .set("r", 4));
  }

  /** Writes beside a point, {@code down} pixels below it, on whichever side has room. */
  void label(String style, Point at, double down, String text) {
    boolean fits = x(at.x()) + 8 + LETTER * text.length() < width;
    String selector = "text.label." + style + (fits ? "" : ".end");
    write(selector, x(at.x()) + (fits ? 8 : -8), y(at.y()) + down, text);
  }

  /** Adds an upright line with a label at its top; labels of different rows never collide. */
  void flag(String style, double value, int row, String text) {
    double top = TOP - 12 + 18 * row;
    segment("line." + style, x(value), top, x(value), height - BOTTOM);
    label(style, new Point(value, up.to()), top - TOP + (row == 0 ? 4 : 9), text);
  }

  Element element() {
    return svg;
  }

  private double x(double value) {
    return left + across.fraction(value) * (width - RIGHT - left);
  }

  private double y(double value) {
    return height - BOTTOM - up.fraction(value) * (height - BOTTOM - TOP);
  }

  private double inside(double middle, String text) {
    return Math.min(middle, width - LETTER * text.length() / 2);
  }

  private void segment(String selector, double x1, double y1, double x2, double y2) {
    svg.add(Element.of(selector).set("x1", x1).set("y1", y1).set("x2", x2).set("y2", y2));
  }

  private void write(String selector, double x, double y, String text) {
    svg.add(Element.of(selector, text).set("x", x).set("y", y));
  }
}
