package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.BacktestOption;
import io.shortfall.api.BacktestOptions;
import io.shortfall.api.Backtests;
import io.shortfall.api.EngineType;
import io.shortfall.archive.Archive;
import io.shortfall.archive.Staging;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;

/** Starts a run of {@code backtest}, whose first argument is a history or a file of forecasts. */
public final class Backtester {
  private Backtester() {}

  /** Returns the backtests, once the run at {@code out} holds them. */
  public static Backtests run(
      Workspace workspace, String path, BacktestOptions options, String out) {
    boolean wantsHistory = BacktestOption.Form.of(options) != BacktestOption.Form.FILE;
    if (!wantsHistory && Archive.isAt(workspace.conf(), workspace.path(path))) {
      throw badInput(
          path
              + " is a history, which holds no forecasts. Add --window with --weights or --books to"
              + " make them, or --runs to take them from stored runs");
    }
    Request request = new Request(Request.Command.BACKTEST, options.completed().settings());
    Archive archive = wantsHistory ? history(workspace, path) : null;
    Inputs inputs = new Inputs(workspace::source);
    Function<Progress, Problem> pose =
        progress -> new BacktestProblem(workspace, request, path, archive, inputs, progress, null);
    // The record names the direct engine, so that verify submits no job either.
    Workspace direct = new Workspace(workspace.conf(), EngineType.DIRECT, workspace.listener());
    return (Backtests) new Runner(direct, archive, request, inputs, pose).into(out);
  }

  private static Archive history(Workspace workspace, String path) {
    Path folder = workspace.path(path);
    if (!Archive.isAt(workspace.conf(), folder) && Staging.isTaken(workspace.conf(), folder)) {
      throw badInput(
          path
              + " is not an archive, which --weights, --books, --window and --runs need. Make one"
              + " with import; or, if this is a file of forecasts, give only --beta");
    }
    return workspace.archive(path);
  }
}
