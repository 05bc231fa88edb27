package io.shortfall.report;

import io.shortfall.text.Digits;
import java.util.Comparator;
import java.util.List;

/** A run's weights beside its benchmark's, from the most overweight to the most underweight. */
final class ActiveWeights {
  private static final int MOST_ROWS = 25;

  private final Exhibit exhibit;
  private final Basis basis;
  private final Unit unit;

  private ActiveWeights(RunComparison comparison, Exhibit exhibit) {
    this.exhibit = exhibit;
    basis = exhibit.basis();
    double peak =
        exhibit.result().activeWeights().values().stream().mapToDouble(Math::abs).max().orElse(0);
    unit = comparison.weight().resolving(peak, 3);
  }

  static Element of(RunComparison comparison) {
    List<Element> parts =
        comparison.exhibits().stream()
            .filter(exhibit -> exhibit.basis().isRelative())
            .map(
                exhibit ->
                    Element.of(
                        "div.part",
                        comparison.heading(exhibit),
                        new ActiveWeights(comparison, exhibit).tables()))
            .toList();
    return parts.isEmpty()
        ? Element.group()
        : Element.section(
                "Active weights",
                "Each weight less the benchmark’s. The risk and the return are those of these differences.")
            .add(parts);
  }

  private Element tables() {
    List<String> all =
        basis.benchmark().keySet().stream()
            .filter(asset -> exhibit.weight(asset) != 0 || active(asset) != 0)
            .sorted(Comparator.comparingDouble(asset -> -Math.abs(active(asset))))
            .toList();
    int shown = all.size() <= MOST_ROWS + 1 ? all.size() : MOST_ROWS;
    HtmlTable table = table(all.subList(0, shown));
    List<String> rest = all.subList(shown, all.size());
    if (!rest.isEmpty()) {
      table.row(sums("tr.quiet", Digits.count(rest.size(), "other asset"), rest));
    }
    Element tables = Element.group(table.row(sums("tr.total", "Total", all)).element());
    return rest.isEmpty()
        ? tables
        : tables.add(table(all).folded("All " + Digits.count(all.size(), "asset")));
  }

  private HtmlTable table(List<String> assets) {
    HtmlTable table = new HtmlTable().words("Asset").numbers("Weight", "Benchmark", "Active");
    table.column("th.bars", Element.group());
    Bars bars = Bars.spanning(assets.stream().mapToDouble(this::active));
    for (String asset :
        assets.stream().sorted(Comparator.comparingDouble(a -> -active(a))).toList()) {
      table.row(
          List.of(
              HtmlTable.name(asset),
              weight(exhibit.weight(asset)),
              weight(basis.weight(asset)),
              exhibit.figure("td", "activeWeights/" + asset, unit.signed(active(asset))),
              bars.cell(List.of(exhibit.style()), active(asset))));
    }
    return table;
  }

  private Element weight(double weight) {
    return weight == 0 ? Element.of("td.quiet", "–") : HtmlTable.cell(unit.format(weight));
  }

  private Element sums(String selector, String name, List<String> assets) {
    return Element.of(
        selector,
        HtmlTable.name(name),
        HtmlTable.cell(unit.format(assets.stream().mapToDouble(exhibit::weight).sum())),
        HtmlTable.cell(unit.format(assets.stream().mapToDouble(basis::weight).sum())),
        HtmlTable.cell(unit.signed(assets.stream().mapToDouble(this::active).sum())),
        Element.of("td.bars"));
  }

  private double active(String asset) {
    return exhibit.result().activeWeights().getOrDefault(asset, 0.0);
  }
}
