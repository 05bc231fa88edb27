package io.shortfall.report;

import io.shortfall.api.RunOption;

/** The line under a run's headline figures that names its benchmark and gives its costs. */
final class BasisNote {
  private BasisNote() {}

  static Element of(RunComparison comparison, Exhibit exhibit) {
    Basis basis = exhibit.basis();
    if (basis.words().isEmpty()) {
      return Element.group();
    }
    Element note = Element.of("p.measured", "These figures are ");
    if (basis.isRelative()) {
      String file = exhibit.run().record().request().text(RunOption.BENCHMARK);
      note.add(Element.of("strong", "relative to the benchmark"))
          .text(" ")
          .add(Element.brief(file.substring(file.lastIndexOf('/') + 1)))
          .text(basis.afterCosts() ? ", and " : "");
    }
    Double costs = exhibit.result().costs();
    if (costs != null) {
      note.add(Element.of("strong", "after costs"))
          .text(" of ")
          .add(exhibit.figure("span", "costs", costs(comparison, costs)))
          .text(" for trading into the portfolio");
    }
    return note.text(".");
  }

  /** Prints the costs in the unit of the return that they come off. */
  static String costs(RunComparison comparison, double costs) {
    return costs == 0 ? comparison.gain().format(0) : comparison.gain().nonzero(costs);
  }
}
