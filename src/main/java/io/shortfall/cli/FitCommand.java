package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.Choices;
import io.shortfall.api.FitOptions;
import io.shortfall.api.FittedModel;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code fit}. */
final class FitCommand extends Command {
  private final Argument archive = syntax.positional("ARCHIVE", "An imported history.");
  private final Argument distribution =
      syntax.requiredChoice(
          "--distribution", Choices.words(FitOptions.Distribution.values()), "The kind of model.");
  private final Argument out = syntax.required("--out", "MODEL", "The YAML file to make.");
  private final Argument horizon =
      syntax.option("--horizon", "N", "The periods that a bootstrap draw compounds. Default: 1.");
  private final Argument volatility =
      syntax.choice(
          "--volatility",
          FitOptions.Filter.values(),
          "Scale the history to tomorrow's volatility first, asset by asset. Default: none.");
  private final Argument decay =
      syntax.option(
          "--decay", "L", "The part of yesterday's variance that ewma keeps. Default: 0.94.");
  private final Argument shrink =
      syntax.flag("--shrink", "Use Ledoit and Wolf's covariance, for normal or student-t.");

  FitCommand() {
    syntax.describe(
        "Make a model file from a history, for generate to draw from.",
        "fit history --distribution student-t --shrink --out model.yaml",
        "fit history --distribution bootstrap --volatility ewma --out filtered.yaml",
        "fit history --distribution bootstrap --horizon 10 --out ten-days.yaml");
  }

  @Override
  Reply run(Shortfall shortfall) {
    FitOptions options =
        FitOptions.of(distribution.text())
            .horizon(horizon.count().orElse(1))
            .volatility(volatility.optional().orElse("none"))
            .shrink(shrink.isSet());
    FittedModel fitted =
        shortfall.fit(
            archive.text(), decay.number().map(options::decay).orElse(options), out.text());
    return new Reply(fitted, () -> text(fitted));
  }

  private static String text(FittedModel fitted) {
    StringBuilder text = new StringBuilder();
    Map<String, FittedModel.Volatility> volatility = fitted.volatility();
    if (volatility != null) {
      text.append(table(volatility)).append('\n');
    }
    Double shrinkage = fitted.shrinkage();
    if (shrinkage != null) {
      text.append("Shrinkage: ")
          .append(Digits.brief(shrinkage, 4))
          .append(" of the way to equal variances and no correlation\n");
    }
    return text.append("Wrote ").append(fitted.file()).append('\n').toString();
  }

  private static Table table(Map<String, FittedModel.Volatility> volatility) {
    List<String> heading = new ArrayList<>(List.of("asset", "next volatility"));
    if (volatility.values().stream().anyMatch(asset -> asset.mu() != null)) {
      heading.addAll(List.of("mu", "omega", "alpha", "beta"));
    }
    double largest =
        volatility.values().stream().mapToDouble(FittedModel.Volatility::next).max().orElse(0);
    Table table = new Table("lr").row(heading);
    volatility.forEach(
        (asset, figures) -> {
          List<String> row = new ArrayList<>(List.of(asset, Digits.like(largest, figures.next())));
          Stream.of(figures.mu(), figures.omega())
              .filter(Objects::nonNull)
              .forEach(value -> row.add(Digits.exponential(value, 4)));
          Stream.of(figures.alpha(), figures.beta())
              .filter(Objects::nonNull)
              .forEach(value -> row.add(Digits.fixed(value, 4)));
          table.row(row);
        });
    return table;
  }
}
