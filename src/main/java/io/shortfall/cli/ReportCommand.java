package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.EngineType;
import io.shortfall.api.ReportOptions;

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
  private final Argument verify =
      syntax.flag("--verify", "Verify the runs first, and say so on the page.");
  private final Argument verified =
      syntax.repeated(
          "--verified",
          "DIGEST",
          "Say so of the run with this digest, which verify has just passed. May be repeated.");
  private final Argument engine =
      syntax.choice("--engine", EngineType.values(), "For --verify. Default: each run's own.");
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
    ReportOptions options = ReportOptions.defaults().verify(verify.isSet());
    options = previous.optional().map(options::previous).orElse(options);
    // The digest of a step that did not run arrives as an empty value.
    for (String digest : verified.all()) {
      options = digest.isEmpty() ? options : options.verified(digest);
    }
    engine
        .choice(EngineType.class)
        .map(shortfall::engine)
        .orElse(shortfall)
        .report(runs.texts(), options, out.text());
    return new Written(out.text()).reply();
  }
}
