package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.BacktestOption;
import io.shortfall.api.BacktestOptions;
import io.shortfall.api.Backtests;
import io.shortfall.run.ResultJson;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** {@code backtest}. */
final class BacktestCommand extends Command {
  private final Argument path =
      syntax.positional(
          "FILE|HISTORY",
          "Forecasts with the columns date, pnl and var, and perhaps cvar and book; or an archive"
              + " of returns, from import.");
  private final Argument out =
      syntax.required("--out", "RUN", "The folder for the result and its record.");
  private final Map<BacktestOption, Argument> settings = new EnumMap<>(BacktestOption.class);

  BacktestCommand() {
    for (BacktestOption option : BacktestOption.values()) {
      settings.put(option, syntax.option(option, false));
    }
    syntax.describe(
        "Hold forecasts of VaR and CVaR against what happened, by Kupiec's and Christoffersen's"
            + " tests, Basel's traffic light and Z2. The forecasts come from a file, from a model"
            + " that rolls through a history, or from stored runs of risk. In a file, a gain is"
            + " positive in pnl, and a loss is positive in var and cvar.",
        "backtest forecasts.csv --beta 0.99 --out year",
        "backtest history --weights equal --window 1000 --beta 0.99 --volatility ewma --out model",
        "backtest history --runs 'nights/*/holdings' --out nights-so-far");
  }

  @Override
  Reply run(Shortfall shortfall) {
    Map<String, String> typed = new HashMap<>();
    settings.forEach(
        (option, argument) ->
            (argument.isSet() ? Optional.of("true") : argument.joined())
                .ifPresent(value -> typed.put(option.key(), value)));
    Backtests results = shortfall.backtest(path.text(), BacktestOptions.of(typed), out.text());
    return new Reply(
        ResultJson.write(results),
        () -> BacktestTables.text(results) + "\nSaved in " + out.text() + "\n");
  }
}
