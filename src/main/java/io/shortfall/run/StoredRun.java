package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Listener;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.RunOption;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Storage;
import io.shortfall.backtest.History;
import io.shortfall.backtest.StoredForecasts.Forecast;
import io.shortfall.backtest.Subject;
import io.shortfall.loss.LossSpec;
import io.shortfall.table.AssetValues;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A run of {@code risk} that a backtest takes forecasts from.
 *
 * @param path where it was, with its scheme
 * @param digest the SHA-256 of its list of checksums
 * @param asOf the day whose close it looks forward from
 */
record StoredRun(String path, String digest, LocalDate asOf) {
  /** Returns the {@code --as-of} of a record, if it has one. */
  static Optional<LocalDate> asOf(RunRecord record) {
    return History.date(record.request().options().getOrDefault(RunOption.AS_OF.key(), ""));
  }

  /** Reads every file of the run, and checks it against its checksum. */
  Opened open(Workspace workspace) {
    RunFolder folder = RunFolder.read(workspace.conf(), workspace.path(path));
    Run run = Run.of(folder);
    if (!run.digest().equals(digest)) {
      throw ShortfallException.damaged(
          Storage.display(run.path()) + " was replaced by another run");
    }
    return new Opened(run, Inputs.of(run.record(), folder));
  }

  /** The run in memory, with the copies of its inputs. */
  record Opened(Run run, Inputs inputs) {
    List<Forecast> forecasts() {
      List<Forecast> forecasts = new ArrayList<>();
      if (run.outcome() instanceof Result result) {
        LossSpec loss = loss(List.copyOf(result.weights().keySet()));
        for (Risk risk : result.risk()) {
          Subject subject = new Subject(null, risk.beta());
          forecasts.add(
              new Forecast(subject, result.measuredWeights(), loss, risk.var(), risk.cvar()));
        }
      } else if (run.outcome() instanceof Books books) {
        for (Book book : books.books()) {
          for (BookRisk risk : book.risk()) {
            Subject subject = new Subject(book.name(), risk.beta());
            forecasts.add(
                new Forecast(subject, book.weights(), LossSpec.LINEAR, risk.var(), risk.cvar()));
          }
        }
      }
      return forecasts;
    }

    /** Returns the run's own loss. A user's is refused, since its code is not stored. */
    private LossSpec loss(List<String> assets) {
      String name = run.record().request().options().getOrDefault(RunOption.LOSS.key(), "linear");
      if (name.equals(LossSpec.LINEAR.name())) {
        return LossSpec.LINEAR;
      }
      if (run.record().lossClass() != null) {
        throw badInput(
            Storage.display(run.path())
                + " was measured with --loss "
                + name
                + ", whose outcome a backtest cannot work out. Leave it out of --runs, or give its"
                + " forecasts and outcomes in a file");
      }
      return LossSpec.parse(
          name,
          assets,
          file ->
              AssetValues.weights(inputs.open("loss > " + file, file), assets, Listener.SILENT));
    }
  }
}
