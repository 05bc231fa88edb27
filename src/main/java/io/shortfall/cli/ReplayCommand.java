package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.Replay;
import io.shortfall.api.RunInfo;
import io.shortfall.api.Status;
import io.shortfall.run.ResultJson;
import io.shortfall.text.JsonObject;
import java.util.Objects;

/** {@code replay}. */
final class ReplayCommand extends Command {
  private final Argument run =
      syntax.positional("RUN", "A run of risk, optimize, frontier or backtest.");
  private final AuditOptions audit = new AuditOptions(syntax);

  ReplayCommand() {
    syntax.describe(
        "Do a run again from its record and its copies of the inputs. Nothing is changed. A run of"
            + " this release must give the same bits. For a run of another, the stored figures"
            + " must come out to the bit, and solving again must not contradict its optimum. If"
            + " not, the exit code is 4.",
        "replay best",
        "replay best --archive moved/scenarios --engine direct");
  }

  @Override
  Reply run(Shortfall shortfall) {
    Shortfall auditor = audit.on(shortfall);
    RunInfo replayed =
        audit.archive().isPresent()
            ? auditor.replay(run.text(), audit.archive().get())
            : auditor.replay(run.text());
    Replay kind = Objects.requireNonNull(replayed.replay());
    // An exact replay prints result.json itself, byte for byte, which scripts may compare.
    JsonObject document =
        ResultJson.write(replayed.outcome()).with("replay", kind == Replay.EXACT ? null : kind);
    return new Reply(
        document, () -> Results.text(replayed.outcome()) + "\n" + verdict(replayed, kind));
  }

  private static String verdict(RunInfo run, Replay kind) {
    return switch (kind) {
      case EXACT -> "The replay gave the same bits.\n";
      case SOLVED_AGAIN ->
          "Shortfall "
              + run.version()
              + " made this run, so its jobs were not repeated.\nIts figures were recomputed to the bit"
              + (run.outcome().points().stream()
                      .allMatch(point -> point.status() == Status.MEASURED)
                  ? ".\n"
                  : ", and solving again contradicted no optimum or bound that it claims.\n");
    };
  }
}
