package io.shortfall.cli;

import io.shortfall.Shortfall;

/** {@code report}. */
final class ReportCommand extends Command {
  private final Argument runs =
      syntax.positionals(
          "RUN", "Runs of risk, backtest, optimize or frontier, the earlier portfolio first.");
  private final Argument previous =
      syntax.option(
          "--previous",
          "GLOB",
          "Show the changes since the run of risk, of those matched, with the latest --as-of before"
              + " this one's. A path with no wildcard is taken as it is.");
  private final Argument out = syntax.required("--out", "FILE", "The HTML file to make.");

  ReportCommand() {
    syntax.describe(
        "Write one HTML page that needs no other file and no network. It leads with breaches, books,"
            + " stress losses and backtests. Portfolios stand side by side, with the trades from"
            + " each to the next.",
        "report best --out best.html",
        "report holdings best --out today.html",
        "report tue/books tue/backtest --previous '*/books' --out tue/report.html");
  }

  @Override
  Reply run(Shortfall shortfall) {
    if (previous.optional().isPresent()) {
      shortfall.report(runs.texts(), previous.text(), out.text());
    } else {
      shortfall.report(runs.texts(), out.text());
    }
    return new Written(out.text()).reply();
  }
}
