package io.shortfall.report;

import io.shortfall.api.Result;
import io.shortfall.report.Chart.Point;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A frontier: return against CVaR, the weights along it, and its points as a table. */
final class FrontierSection {
  /** As many assets as can be told apart by colour. */
  private static final int NAMED_ASSETS = 8;

  private static final int HEIGHT = 320;
  private static final int MOST_ROWS = 25;

  private FrontierSection() {}

  static Element of(RunComparison comparison) {
    Element sections = Element.group();
    for (Exhibit exhibit : comparison.exhibits()) {
      if (exhibit.isFrontier()) {
        List<Result> points = exhibit.run().outcome().points();
        HtmlTable table = table(comparison, exhibit, points);
        sections.add(
            Element.section(
                    "Efficient frontier",
                    "The least CVaR at each expected return. The sections below describe point 1."
                        + exhibit.basis().sentence("Risk and return are"))
                .add(comparison.heading(exhibit))
                .add(
                    Element.of(
                        "div.columns", curve(comparison, exhibit, points), mix(comparison, points)))
                .add(
                    points.size() > MOST_ROWS
                        ? table.folded("All " + Digits.count(points.size(), "point"))
                        : Element.of("div.spaced", table.element())));
      }
    }
    return sections;
  }

  /** Draws the frontier, and beside it the other runs that were measured on the same scenarios. */
  private static Element curve(RunComparison comparison, Exhibit exhibit, List<Result> results) {
    List<Point> curve = results.stream().map(r -> new Point(r.cvar(), r.expectedReturn())).toList();
    List<Exhibit> others =
        comparison.exhibits().stream()
            .filter(e -> !e.isFrontier() && e.isComparableTo(exhibit))
            .toList();
    List<Point> all =
        Stream.concat(curve.stream(), others.stream().map(FrontierSection::place)).toList();
    var risks = all.stream().mapToDouble(Point::x).summaryStatistics();
    var gains = all.stream().mapToDouble(Point::y).summaryStatistics();
    boolean percent = comparison.loss().percent();
    Chart chart =
        new Chart(
            Chart.HALF,
            HEIGHT,
            Axis.around(risks.getMin(), risks.getMax(), 6, percent),
            "CVaR " + Unit.level(exhibit.beta(0)),
            Axis.around(gains.getMin(), gains.getMax(), 6, percent),
            "Expected return");
    chart.line(exhibit.style(), curve);
    for (int i = 0; i < curve.size(); i++) {
      chart.dot(exhibit.style(), curve.get(i), "Point " + (i + 1));
    }
    chart.label(exhibit.style(), curve.get(0), 4, "1");
    chart.label(exhibit.style(), curve.get(curve.size() - 1), 16, Integer.toString(curve.size()));
    for (Exhibit other : others) {
      chart.dot(other.style(), place(other), other.name());
      chart.label(other.style(), place(other), -6, other.letter());
    }
    return Element.of("figure", chart.element(), unlikeInCosts(exhibit, others));
  }

  /** A portfolio that pays no costs may lie beyond a frontier that does. */
  private static Element unlikeInCosts(Exhibit frontier, List<Exhibit> others) {
    boolean afterCosts = frontier.basis().afterCosts();
    String unlike =
        others.stream()
            .filter(other -> other.basis().afterCosts() != afterCosts)
            .map(Exhibit::letter)
            .collect(Collectors.joining(", "));
    return unlike.isEmpty()
        ? Element.group()
        : Element.of(
            "figcaption",
            (afterCosts ? "Before" : "After") + " costs, unlike the frontier: " + unlike + ".");
  }

  private static Point place(Exhibit exhibit) {
    return new Point(exhibit.risk().cvar(), exhibit.result().expectedReturn());
  }

  /** Stacks each point's long weights above zero, and its short ones below. */
  private static Element mix(RunComparison comparison, List<Result> points) {
    List<String> held =
        comparison.assets().stream()
            .filter(asset -> presence(points, asset) > 0)
            .sorted(Comparator.comparingDouble(asset -> -presence(points, asset)))
            .toList();
    List<String> named = held.subList(0, Math.min(NAMED_ASSETS, held.size()));
    DoubleUnaryOperator longs = weight -> Math.max(0, weight);
    DoubleUnaryOperator shorts = weight -> Math.min(0, weight);
    Axis weights =
        Axis.over(
            points.stream().mapToDouble(p -> sum(p, held, shorts)).min().orElseThrow(),
            points.stream().mapToDouble(p -> sum(p, held, longs)).max().orElseThrow(),
            6,
            comparison.weight().percent());
    Chart chart =
        new Chart(Chart.HALF, HEIGHT, Axis.counting(1, points.size()), "Point", weights, "Weights");
    List<List<String>> bands = new ArrayList<>(named.stream().map(List::of).toList());
    Element legend = Element.of("figcaption.legend");
    if (held.size() > named.size()) {
      bands.add(held.subList(named.size(), held.size()));
    }
    double[][] stacks = new double[2][points.size()];
    for (int band = 0; band < bands.size(); band++) {
      List<String> assets = bands.get(band);
      String name = band < named.size() ? assets.get(0) : Digits.count(assets.size(), "other");
      legend.add(Element.of("bdi.asset" + band, name));
      for (int i = 0; i < points.size(); i++) {
        for (int side = 0; side < 2; side++) {
          double weight = sum(points.get(i), assets, side == 0 ? longs : shorts);
          double base = stacks[side][i];
          stacks[side][i] += weight;
          if (weight != 0) {
            chart.box(
                "asset" + band,
                new Point(i + 0.58, Math.min(base, base + weight)),
                new Point(i + 1.42, Math.max(base, base + weight)),
                name + ": " + comparison.weight().format(weight));
          }
        }
      }
    }
    return Element.of("figure", chart.element(), legend);
  }

  private static double presence(List<Result> points, String asset) {
    return points.stream().mapToDouble(point -> sum(point, List.of(asset), Math::abs)).sum();
  }

  private static double sum(Result point, List<String> assets, DoubleUnaryOperator part) {
    return assets.stream().mapToDouble(a -> point.weights().getOrDefault(a, 0.0)).map(part).sum();
  }

  private static HtmlTable table(RunComparison comparison, Exhibit exhibit, List<Result> points) {
    Unit loss = comparison.loss();
    HtmlTable table = new HtmlTable().words("Point");
    table.numbers("Expected return", "VaR", "CVaR", "Std. error");
    if (exhibit.basis().afterCosts()) {
      table.numbers("Costs");
    }
    table.numbers("Assets held", "Gap", "Status");
    for (int i = 0; i < points.size(); i++) {
      Result point = points.get(i);
      double error = point.risk().get(0).standardError();
      Double costs = point.costs();
      table.row(
          List.of(
              HtmlTable.name(Integer.toString(i + 1)),
              exhibit.figure(
                  "td", i, "expectedReturn", comparison.gain().format(point.expectedReturn())),
              exhibit.figure("td", i, "risk/0/var", loss.format(point.var())),
              exhibit.figure("td", i, "risk/0/cvar", loss.format(point.cvar())),
              exhibit.figure(
                  "td.quiet", i, "risk/0/standardError", loss.error(error, point.cvar())),
              costs == null
                  ? Element.group()
                  : exhibit.figure("td", i, "costs", BasisNote.costs(comparison, costs)),
              HtmlTable.cell(
                  Digits.grouped(point.weights().values().stream().filter(w -> w != 0).count())),
              Element.of("td.quiet", GapSection.gap(point.gap())),
              HtmlTable.cell(point.status().toString())));
    }
    return table;
  }
}
