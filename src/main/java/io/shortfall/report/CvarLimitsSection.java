package io.shortfall.report;

import io.shortfall.api.CvarLimit;
import io.shortfall.api.Limit;
import io.shortfall.api.Measure;
import io.shortfall.api.Result;
import java.util.ArrayList;
import java.util.List;

/** How much of each of a mandate's limits on CVaR a portfolio uses. */
final class CvarLimitsSection {
  /** A solver that ends on a limit may pass it by this fraction, which is no breach. */
  private static final double ROUNDING = 1e-9;

  /** As many meters as fit across a printed page. */
  private static final int MOST_COLUMNS = 5;

  private static final int MOST_POINTS = 25;

  private CvarLimitsSection() {}

  static Element of(RunComparison comparison) {
    List<Element> parts = new ArrayList<>();
    for (Exhibit exhibit : comparison.exhibits()) {
      if (!exhibit.result().cvarLimits().isEmpty()) {
        parts.add(
            Element.of(
                "div.part.uses",
                comparison.heading(exhibit),
                table(comparison, exhibit).element(),
                alongFrontier(exhibit)));
      }
    }
    return parts.isEmpty()
        ? Element.group()
        : Element.section(
                "Limits on CVaR",
                "Use is the CVaR over its limit. Each CVaR includes any costs, and is relative to a benchmark only if the mandate gives that limit one of its own.")
            .add(parts);
  }

  private static HtmlTable table(RunComparison comparison, Exhibit exhibit) {
    List<CvarLimit> limits = exhibit.result().cvarLimits();
    // These may be far larger than a headline that is relative to a benchmark.
    double largest = limits.stream().mapToDouble(limit -> Math.abs(limit.cvar())).max().orElse(0);
    Unit unit = Unit.ofLosses(largest, comparison.loss().percent());
    HtmlTable table = new HtmlTable().words("Name").numbers("Level", "CVaR", "Limit", "Use");
    for (int i = 0; i < limits.size(); i++) {
      CvarLimit limit = limits.get(i);
      boolean binds = exhibit.result().binding().contains(limit.name());
      table.row(
          List.of(
              HtmlTable.name(limit.name())
                  .add(binds ? Element.tag("near", "binds") : Element.group()),
              HtmlTable.cell(Unit.level(limit.beta())),
              exhibit.figure("td", "cvarLimits/" + i + "/cvar", unit.legible(limit.cvar())),
              exhibit.figure("td", "cvarLimits/" + i + "/max", unit.legible(limit.max())),
              use(limit).cell()));
    }
    return table;
  }

  private static Element alongFrontier(Exhibit exhibit) {
    if (!exhibit.isFrontier()) {
      return Element.group();
    }
    List<Result> points = exhibit.run().outcome().points();
    List<CvarLimit> limits = exhibit.result().cvarLimits();
    Element tables = Element.group();
    for (int first = 0; first < limits.size(); first += MOST_COLUMNS) {
      int end = Math.min(limits.size(), first + MOST_COLUMNS);
      HtmlTable table = new HtmlTable().words("Use at");
      limits.subList(first, end).forEach(limit -> table.column("th", Element.brief(limit.name())));
      for (int i = 0; i < points.size(); i++) {
        Element row = Element.of("tr", HtmlTable.name("Point " + (i + 1)));
        points.get(i).cvarLimits().subList(first, end).forEach(limit -> row.add(use(limit).cell()));
        table.row(row);
      }
      tables.add(Element.of("div.spaced", table.element()));
    }
    return points.size() > MOST_POINTS
        ? Element.of("details", Element.of("summary", "The use at every point"), tables)
        : tables;
  }

  private static LimitUse use(CvarLimit limit) {
    boolean full = Math.abs(limit.cvar() - limit.max()) <= ROUNDING * Math.abs(limit.max());
    double value = full ? limit.max() : limit.cvar();
    return new LimitUse(
        limit.name(), new Limit(null, Measure.CVAR, limit.beta(), limit.max(), value));
  }
}
