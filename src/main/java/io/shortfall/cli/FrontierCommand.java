package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.run.Request;
import java.io.IOException;

/** {@code frontier}. */
final class FrontierCommand extends Command {
  private final RunOptions run = new RunOptions(syntax, Request.Command.FRONTIER);

  FrontierCommand() {
    syntax.describe(
        "Find the portfolios from least CVaR to most return. All points share their jobs, and each keeps to a mandate's cvarLimits and holdings, and is after its costs.",
        "frontier scenarios --points 20 --max-weight 0.3 --out curve",
        "frontier scenarios --benchmark index.csv --mandate costs.yaml --out active");
  }

  @Override
  Reply run(Shortfall shortfall) throws IOException {
    return Results.reply(
        run.on(shortfall).frontier(run.archive(), run.options(), run.out()), run.out());
  }
}
