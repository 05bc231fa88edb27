package io.shortfall.report;

import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** Weights and contributions by asset: the largest in view, and the rest one click away. */
final class Holdings {
  private static final int MOST_ROWS = 25;

  /** With more runs than this, the numbers need the bars' room. */
  private static final int MOST_RUNS_WITH_BARS = 3;

  private final RunComparison comparison;
  private final List<Measure> measures;

  /** A group of columns, one for each run. */
  private record Measure(
      String heading, boolean isWeight, Unit unit, ToDoubleBiFunction<Exhibit, String> value) {}

  private Holdings(RunComparison comparison) {
    this.comparison = comparison;
    measures =
        List.of(
            new Measure("Weight", true, comparison.weight(), Exhibit::weight),
            new Measure(
                "Contribution to CVaR", false, comparison.contribution(), Exhibit::contribution));
  }

  static Element of(RunComparison comparison) {
    return new Holdings(comparison).section();
  }

  private Element section() {
    List<String> held = byImportance();
    List<String> shown = held.size() <= MOST_ROWS + 1 ? held : held.subList(0, MOST_ROWS);
    HtmlTable table = table(byWeight(shown));
    List<String> rest = held.subList(shown.size(), held.size());
    if (!rest.isEmpty()) {
      table.row(sums("tr.quiet", Digits.count(rest.size(), "other asset"), rest));
    }
    table.row(sums("tr.total", "Total", held));
    int assets = comparison.assets().size();
    // An asset with no weight contributes too, if it was sold at a cost or the benchmark has it.
    long weighted = held.stream().filter(this::hasWeight).count();
    String count =
        weighted == assets
            ? ""
            : " Of " + Digits.count(assets, "asset") + ", " + Digits.grouped(weighted) + " held.";
    Element section =
        Element.section(
            "Weights and contributions",
            "An asset’s contribution is its part of the mean loss in the tail; a negative one is a"
                + " hedge."
                + comparison.bases("contributions")
                + count);
    section.add(table.element());
    if (!rest.isEmpty()) {
      String all =
          Digits.count(held.size(), weighted == held.size() ? "holding" : "contributing asset");
      section.add(table(byWeight(held)).folded("All " + all));
      section.add(Concentration.of(comparison));
    }
    return section;
  }

  private boolean hasWeight(String asset) {
    return comparison.exhibits().stream().anyMatch(exhibit -> exhibit.weight(asset) != 0);
  }

  /** Returns the held assets by their largest share of any run's weight or risk. */
  private List<String> byImportance() {
    Map<String, Double> shares = new HashMap<>();
    for (Exhibit exhibit : comparison.exhibits()) {
      for (Measure measure : measures) {
        double[] sizes =
            comparison.assets().stream()
                .mapToDouble(asset -> Math.abs(measure.value().applyAsDouble(exhibit, asset)))
                .toArray();
        double total = Arrays.stream(sizes).sum();
        for (int i = 0; i < sizes.length; i++) {
          if (sizes[i] > 0) {
            shares.merge(comparison.assets().get(i), sizes[i] / total, Math::max);
          }
        }
      }
    }
    return comparison.assets().stream()
        .filter(shares::containsKey)
        .sorted(Comparator.comparingDouble(asset -> -shares.getOrDefault(asset, 0.0)))
        .toList();
  }

  /** Sorts by the last run's weights, since that is the portfolio to be held. */
  private List<String> byWeight(List<String> assets) {
    List<String> sorted = new ArrayList<>(assets);
    for (Exhibit exhibit : comparison.exhibits()) {
      sorted.sort(Comparator.comparingDouble(asset -> -exhibit.weight(asset)));
    }
    return sorted;
  }

  private HtmlTable table(List<String> assets) {
    HtmlTable table = new HtmlTable().words("Asset");
    List<Element> rows = assets.stream().map(a -> Element.of("tr", HtmlTable.name(a))).toList();
    if (comparison.isComparison()) {
      table.group("", 1);
    }
    for (Measure measure : measures) {
      addHeadings(table, measure);
      Bars bars =
          Bars.spanning(assets.stream().flatMapToDouble(a -> Arrays.stream(values(measure, a))));
      for (int i = 0; i < assets.size(); i++) {
        for (Exhibit exhibit : comparison.exhibits()) {
          rows.get(i).add(cell(measure, exhibit, assets.get(i)));
        }
        if (hasBars()) {
          List<String> styles =
              measure.isWeight() || comparison.isComparison()
                  ? comparison.styles()
                  : List.of("tail");
          rows.get(i).add(bars.cell(styles, values(measure, assets.get(i))));
        }
      }
    }
    rows.forEach(table::row);
    return table;
  }

  private void addHeadings(HtmlTable table, Measure measure) {
    if (comparison.isComparison()) {
      table.group(measure.heading(), comparison.exhibits().size() + (hasBars() ? 1 : 0));
      comparison.exhibits().forEach(exhibit -> table.column("th", exhibit.badge()));
    } else {
      table.numbers(measure.heading());
    }
    if (hasBars()) {
      table.column("th.bars", Element.group());
    }
  }

  private Element cell(Measure measure, Exhibit exhibit, String asset) {
    double value = measure.value().applyAsDouble(exhibit, asset);
    if (value == 0) {
      return Element.of("td.quiet", "–");
    }
    String path = measure.isWeight() ? "weights/" : "risk/" + exhibit.level() + "/contributions/";
    return exhibit.figure("td", path + asset, measure.unit().format(value));
  }

  private Element sums(String selector, String name, List<String> assets) {
    Element row = Element.of(selector, HtmlTable.name(name));
    for (Measure measure : measures) {
      for (Exhibit exhibit : comparison.exhibits()) {
        double sum =
            assets.stream().mapToDouble(a -> measure.value().applyAsDouble(exhibit, a)).sum();
        row.add(HtmlTable.cell(measure.unit().format(sum)));
      }
      if (hasBars()) {
        row.add(Element.of("td.bars"));
      }
    }
    return row;
  }

  private double[] values(Measure measure, String asset) {
    return comparison.exhibits().stream()
        .mapToDouble(exhibit -> measure.value().applyAsDouble(exhibit, asset))
        .toArray();
  }

  private boolean hasBars() {
    return comparison.exhibits().size() <= MOST_RUNS_WITH_BARS;
  }
}
