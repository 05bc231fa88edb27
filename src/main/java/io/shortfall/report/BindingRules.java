package io.shortfall.report;

import io.shortfall.api.Objective;
import io.shortfall.api.Result;
import io.shortfall.api.Status;
import io.shortfall.text.Digits;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The requirements that each optimised portfolio meets with nothing to spare, and their prices. */
final class BindingRules {
  private static final int MOST_SHOWN = 24;

  private BindingRules() {}

  static Element of(RunComparison comparison) {
    List<Exhibit> optimised =
        comparison.exhibits().stream()
            .filter(e -> e.result().status() != Status.MEASURED)
            .filter(e -> e.result().objective() != Objective.RISK_PARITY)
            .toList();
    if (optimised.isEmpty()) {
      return Element.group();
    }
    Element section = Element.section("Rules that bind", explanation(optimised));
    for (Exhibit exhibit : optimised) {
      List<String> rules = rules(exhibit.result());
      int shown = Math.min(MOST_SHOWN, rules.size());
      Element part = Element.of("div.part", comparison.heading(exhibit));
      if (limitsHoldings(exhibit) && isPriced(exhibit)) {
        part.add(
            Element.of(
                "p",
                "The holdings are limited, so these prices are for the same set of assets. Easing any rule may also let a better set in."));
      }
      part.add(
          rules.isEmpty()
              ? Element.of("p", "No rule binds.")
              : list(comparison, exhibit, rules.subList(0, shown)));
      if (shown < rules.size()) {
        Element summary = Element.of("summary", Digits.count(rules.size() - shown, "more rule"));
        part.add(
            Element.of(
                "details.counted",
                summary,
                list(comparison, exhibit, rules.subList(shown, rules.size()))));
      }
      section.add(part.add(alongFrontier(exhibit)));
    }
    return section;
  }

  private static String explanation(List<Exhibit> optimised) {
    // With a limit on holdings, a rule with room to spare may be what keeps a better set out.
    boolean onlyThese =
        optimised.stream()
            .allMatch(e -> e.result().status() == Status.OPTIMAL && !limitsHoldings(e));
    return "Requirements met with nothing to spare."
        + (onlyThese
            ? " Apart from the budget and any cap on CVaR, loosening another would gain nothing."
            : "")
        + (optimised.stream().anyMatch(BindingRules::isPriced)
            ? " A shadow price is the gain for each unit by which one rule is eased. It holds only for small steps."
            : "");
  }

  private static boolean limitsHoldings(Exhibit exhibit) {
    return exhibit.tree().isPresent();
  }

  private static boolean isPriced(Exhibit exhibit) {
    return exhibit.run().outcome().points().stream()
        .anyMatch(point -> !point.shadowPrices().isEmpty());
  }

  /**
   * The cap on CVaR and the least size of a holding have a price, but are not listed as binding.
   */
  private static List<String> rules(Result result) {
    return Stream.concat(result.binding().stream(), result.shadowPrices().keySet().stream())
        .distinct()
        .toList();
  }

  private static Element list(RunComparison comparison, Exhibit exhibit, List<String> rules) {
    Map<String, Double> prices = exhibit.result().shadowPrices();
    if (prices.isEmpty()) {
      return Element.of("ul.rules")
          .add(rules.stream().map(rule -> Element.of("li", rule)).toList());
    }
    PriceWording wording = new PriceWording(comparison, exhibit.result());
    HtmlTable table = new HtmlTable().words("Rule").numbers("Shadow price").words("What it means");
    for (String rule : rules) {
      Double price = prices.get(rule);
      Element row = Element.of("tr", HtmlTable.name(rule));
      if (price == null) {
        String why =
            rule.equals(PriceWording.HOLDINGS)
                ? "The number of holdings is whole, so it has no price"
                : "";
        row.add(Element.of("td.quiet", "–")).add(Element.of("td.words.quiet", why));
      } else {
        row.add(exhibit.figure("td", "shadowPrices/" + rule, PriceWording.number(price)));
        row.add(Element.of("td.words", wording.of(rule, price)));
      }
      table.row(row);
    }
    return Element.of("div.prices", table.element());
  }

  private static Element alongFrontier(Exhibit exhibit) {
    if (!exhibit.isFrontier()) {
      return Element.group();
    }
    List<Result> points = exhibit.run().outcome().points();
    HtmlTable table = new HtmlTable().words("Point");
    table.words(
        isPriced(exhibit) ? "Rules, each with the fall in CVaR for a unit of slack" : "Rules");
    for (int i = 0; i < points.size(); i++) {
      Element cell = Element.of("td.words");
      String separator = "";
      for (String rule : rules(points.get(i))) {
        Double price = points.get(i).shadowPrices().get(rule);
        cell.text(separator).add(Element.of("bdi", rule));
        cell.text(price == null ? "" : ": " + PriceWording.number(price));
        separator = "; ";
      }
      table.row(
          List.of(
              HtmlTable.name(Integer.toString(i + 1)),
              separator.isEmpty() ? cell.text("–") : cell));
    }
    return table.folded("The rules that bind at every point");
  }
}
