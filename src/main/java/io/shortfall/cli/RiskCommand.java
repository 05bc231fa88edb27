package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.Shortfall;
import io.shortfall.api.Outcome;
import io.shortfall.api.RunOption;
import io.shortfall.api.ShortfallException;
import io.shortfall.run.Breaches;
import io.shortfall.run.Request;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** {@code risk}. */
final class RiskCommand extends Command {
  private final RunOptions run = new RunOptions(syntax, Request.Command.RISK);

  private final Argument failOnBreach =
      syntax.flag(
          "--fail-on-breach", "Save the run, and end with exit code 6 if a limit is breached.");

  RiskCommand() {
    syntax.describe(
        "Measure the exact VaR and CVaR over all scenarios of a portfolio, or of every book of a tree, with the sampling error and each asset's contribution. Losses are positive. With --benchmark, every figure is that of the weights less the benchmark's.",
        "risk history --weights holdings.csv --out today",
        "risk scenarios --weights equal --beta 0.95,0.99 --tail 20 --out equal",
        "risk history --weights holdings.csv --benchmark index.csv --out active",
        "risk scenarios --books books.csv --beta 0.99 --limits limits.csv --out firm");
  }

  @Override
  Reply run(Shortfall shortfall) throws IOException {
    if (failOnBreach.isSet() && run.typed(RunOption.LIMITS).isEmpty()) {
      throw badInput("--fail-on-breach has nothing to fail on; add --limits FILE");
    }
    Outcome outcome = measure(run.on(shortfall));
    Reply reply = Results.reply(outcome, run.out());
    if (!failOnBreach.isSet() || outcome.breaches().isEmpty()) {
      return reply;
    }
    List<String> books =
        outcome.breaches().stream()
            .sorted(Breaches.LEAST_ROOM_FIRST)
            .map(breach -> Objects.requireNonNullElse(breach.book(), "the portfolio"))
            .distinct()
            .toList();
    String message =
        Digits.count(outcome.breaches().size(), "limit")
            + " breached, by "
            + Results.names(books)
            + ". The run is saved in "
            + run.out();
    return new Reply(
        reply.document(),
        reply.text(),
        new ShortfallException(ShortfallException.Kind.BREACH, message, null));
  }

  private Outcome measure(Shortfall shortfall) {
    Optional<String> weights = run.typed(RunOption.WEIGHTS);
    Optional<String> books = run.typed(RunOption.BOOKS);
    if (weights.isPresent() == books.isPresent()) {
      throw badInput(
          weights.isPresent()
              ? "--books takes the place of --weights; give only one of them"
              : "risk needs --weights FILE|equal for one portfolio, or --books FILE|assets for a tree of them");
    }
    return weights.isPresent()
        ? shortfall.risk(run.archive(), weights.get(), run.options(), run.out())
        : shortfall.books(run.archive(), books.orElseThrow(), run.options(), run.out());
  }
}
