package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.run.Request;
import java.io.IOException;

/** {@code optimize}. */
final class OptimizeCommand extends Command {
  private final RunOptions run = new RunOptions(syntax, Request.Command.OPTIMIZE);

  OptimizeCommand() {
    syntax.describe(
        "Find the portfolio of least CVaR, most return, best ratio or risk parity, with a"
            + " proof. A mandate may set costs of trading, further limits on CVaR (cvarLimits) and a"
            + " limit on holdings. Each rule that binds gets a shadow price. If the driver is killed,"
            + " the same command goes on from its last job.",
        "optimize history --out best",
        "optimize scenarios --beta 0.99 --min-return 0.0005 --mandate mandate.yaml --out best",
        "optimize scenarios --objective max-return --max-cvar 0.02 --out bold",
        "optimize scenarios --objective max-return --mandate cvar-limits.yaml --out capped",
        "optimize scenarios --benchmark index.csv --mandate ten-holdings.yaml --out tracker");
  }

  @Override
  Reply run(Shortfall shortfall) throws IOException {
    return Results.reply(
        run.on(shortfall).optimize(run.archive(), run.options(), run.out()), run.out());
  }
}
