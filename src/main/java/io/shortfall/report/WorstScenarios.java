package io.shortfall.report;

import io.shortfall.api.TailScenario;
import java.util.List;

/** The greatest losses, by date or id. */
final class WorstScenarios {
  private static final int ROWS = 10;

  private WorstScenarios() {}

  static Element of(RunComparison comparison) {
    Bars bars =
        Bars.spanning(
            comparison.exhibits().stream()
                .flatMap(e -> worst(e).stream())
                .mapToDouble(TailScenario::loss));
    Element columns = Element.of("div.columns");
    for (Exhibit exhibit : comparison.exhibits()) {
      int shown = Math.min(worst(exhibit).size(), comparison.isComparison() ? ROWS : 2 * ROWS);
      for (int first = 0; first < shown; first += ROWS) {
        HtmlTable table = table(comparison.loss(), worst(exhibit), first, bars);
        columns.add(Element.of("div", comparison.heading(exhibit), table.element()));
      }
    }
    return Element.section(
            "Worst scenarios",
            "The greatest losses. An id is a scenario’s place in the archive, from 0."
                + comparison.bases("losses"))
        .add(columns);
  }

  private static List<TailScenario> worst(Exhibit exhibit) {
    return exhibit.figures(exhibit.level()).worst();
  }

  private static HtmlTable table(Unit loss, List<TailScenario> worst, int first, Bars bars) {
    boolean labelled = worst.stream().anyMatch(outcome -> !outcome.label().isEmpty());
    boolean weighted = worst.stream().map(TailScenario::probability).distinct().count() > 1;
    HtmlTable table = new HtmlTable().column("th.rank", Element.group().text("#"));
    table = labelled ? table.words("Scenario").numbers("Id") : table.words("Id");
    table = weighted ? table.numbers("Probability", "Loss", "") : table.numbers("Loss", "");
    for (int rank = first; rank < Math.min(worst.size(), first + ROWS); rank++) {
      TailScenario outcome = worst.get(rank);
      String id = Long.toString(outcome.id());
      Element row = Element.of("tr", Element.of("td.rank.quiet", Integer.toString(rank + 1)));
      row.add(HtmlTable.name(labelled ? outcome.label() : id));
      if (labelled) {
        row.add(Element.of("td.quiet", id));
      }
      if (weighted) {
        double probability = outcome.probability();
        row.add(Element.of("td.quiet", Unit.showing(probability, 2, true).format(probability)));
      }
      row.add(HtmlTable.cell(loss.format(outcome.loss())));
      table.row(row.add(bars.cell(List.of("tail"), outcome.loss())));
    }
    return table;
  }
}
