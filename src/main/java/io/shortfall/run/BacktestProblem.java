package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import io.shortfall.api.BacktestOption;
import io.shortfall.api.BacktestOption.Form;
import io.shortfall.api.BacktestOptions;
import io.shortfall.api.Backtests;
import io.shortfall.api.FitOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Archive;
import io.shortfall.backtest.Caveats;
import io.shortfall.backtest.GivenForecasts;
import io.shortfall.backtest.History;
import io.shortfall.backtest.Ledger;
import io.shortfall.backtest.RollingForecasts;
import io.shortfall.backtest.RollingForecasts.Portfolio;
import io.shortfall.backtest.Schedule;
import io.shortfall.backtest.Sheet;
import io.shortfall.book.BookTree;
import io.shortfall.book.ForecastFile;
import io.shortfall.book.Holdings;
import io.shortfall.scenario.Engine;
import io.shortfall.table.cell.Names;
import io.shortfall.table.named.FileSettings;
import io.shortfall.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A backtest with its inputs read. The driver does all of it, so it uses no engine. */
final class BacktestProblem implements Problem {
  /** The role of the input that holds forecasts from elsewhere. */
  private static final String FORECASTS = "forecasts";

  /** What a message calls the inputs that are not the file of an option, by their roles. */
  static final Map<String, String> WORDING =
      Map.of(FORECASTS, "the file of forecasts", BacktestOption.RUNS.key(), "the runs of --runs");

  private final BacktestOptions options;
  private final String name;
  private final Inputs inputs;
  private final Progress progress;
  private final int last;
  private final boolean stored;
  private final Function<Listener, BacktestEvidence> work;

  /**
   * Reads and checks everything that the request names.
   *
   * @param name the path of the file of forecasts, or of the history
   * @param archive the history, unless the forecasts are in a file
   * @param kept the evidence of the backtest that is being checked; null for a new one
   */
  BacktestProblem(
      Workspace workspace,
      Request request,
      String name,
      @Nullable Archive archive,
      Inputs inputs,
      Progress progress,
      @Nullable Evidence kept) {
    options = BacktestOptions.of(request.options()).completed();
    this.name = name;
    this.inputs = inputs;
    this.progress = progress;
    last = BacktestOption.LAST.in(options).map(Integer::valueOf).orElse(Integer.MAX_VALUE);
    stored = kept != null;
    if ((Form.of(options) == Form.FILE) != (archive == null)) {
      throw badInput("a backtest has either a file of forecasts or a history");
    }
    if (Arrays.stream(betas()).anyMatch(beta -> beta < 0.5)) {
      progress.warn("--beta is the confidence level: for the worst 1% of days, give 0.99");
    }
    FileSettings.requireAmong(
        request.options(), archive == null ? List.of(FORECASTS) : request.tables());
    inputs.follow(request, archive == null ? null : archive.summary());
    if (archive == null) {
      work = given(name);
    } else if (Form.of(options) == Form.ROLLING) {
      work = rolling(history(name, archive));
    } else {
      work = nights(workspace, history(name, archive), kept);
    }
    inputs.requireSettingsUsed();
  }

  private static History history(String name, Archive archive) {
    if (archive.overlap() > 1) {
      throw badInput(
          "the horizons of "
              + name
              + " overlap: each return spans "
              + archive.overlap()
              + " rows, and shares all but one with the next. No test holds for such days. Import"
              + " it with --windows disjoint, or without --horizon");
    }
    return History.read(name, archive, Horizon.periods(archive));
  }

  private Function<Listener, BacktestEvidence> given(String file) {
    Source source = inputs.open(FORECASTS, file);
    Ledger ledger =
        GivenForecasts.ledger(
            source.name(),
            ForecastFile.read(source, betas()[0], progress),
            betas()[0],
            last,
            progress);
    return listener -> new BacktestEvidence(ledger, List.of());
  }

  private Function<Listener, BacktestEvidence> rolling(History history) {
    FitOptions model =
        FitOptions.of(text(BacktestOption.DISTRIBUTION))
            .volatility(text(BacktestOption.VOLATILITY))
            .shrink(BacktestOption.SHRINK.in(options).isPresent());
    RollingForecasts forecasts =
        new RollingForecasts(
            history,
            BacktestOption.DECAY.in(options).map(Double::valueOf).map(model::decay).orElse(model),
            Integer.parseInt(text(BacktestOption.WINDOW)),
            betas(),
            portfolios(history.assets()));
    return listener -> new BacktestEvidence(forecasts.ledger(last, listener), List.of());
  }

  private List<Portfolio> portfolios(List<String> assets) {
    if (BacktestOption.WEIGHTS.in(options).isPresent()) {
      double[] weights = inputs.weights(text(BacktestOption.WEIGHTS), assets, progress);
      return List.of(new Portfolio(null, Holdings.of(weights)));
    }
    BookTree tree = inputs.books(text(BacktestOption.BOOKS), assets, progress);
    return tree.books().stream().map(book -> new Portfolio(book.name(), book.holdings())).toList();
  }

  private Function<Listener, BacktestEvidence> nights(
      Workspace workspace, History history, @Nullable Evidence kept) {
    Schedule schedule = new Schedule(history, last);
    Nights nights = new Nights(workspace, history, schedule, Doubles.asList(betas()));
    String role = BacktestOption.RUNS.key();
    if (kept == null) {
      List<StoredRun> runs =
          RunSearch.find(workspace, text(BacktestOption.RUNS), schedule, progress);
      inputs.give(role, Nights.digests(runs));
      return listener -> new BacktestEvidence(nights.read(runs, listener), runs);
    }
    if (!(kept instanceof BacktestEvidence evidence)
        || !inputs.holds(role, Nights.digests(evidence.runs()))) {
      throw badInput("its runs are not those of " + Evidence.FILE);
    }
    return listener -> new BacktestEvidence(nights.readAgain(evidence, progress), evidence.runs());
  }

  private String text(BacktestOption option) {
    return option.in(options).orElseThrow();
  }

  private double[] betas() {
    return BacktestOption.BETA.in(options).stream()
        .flatMap(Splitter.on(',')::splitToStream)
        .mapToDouble(Double::valueOf)
        .toArray();
  }

  @Override
  public BacktestEvidence solve(Engine engine) {
    if (stored) {
      return again(new ArrayList<>());
    }
    BacktestEvidence evidence = work.apply(progress);
    if (evidence.ledger().sheets().isEmpty() && BacktestOption.ALLOW_EMPTY.in(options).isEmpty()) {
      throw badInput(
          "there is nothing to test: --runs "
              + text(BacktestOption.RUNS)
              + " matches no run of risk with an --as-of whose next day the history has, with the"
              + " run's assets and any --beta. If that is to be expected, as on a first night, add --allow-empty");
    }
    Caveats.tell(outcome(evidence), progress);
    return evidence;
  }

  /**
   * Redoes the work of a stored backtest. Its user has heard its warnings, so they are only listed.
   */
  private BacktestEvidence again(List<String> warnings) {
    try {
      return work.apply(
          new Listener() {
            @Override
            public void note(String message) {
              progress.note(message);
            }

            @Override
            public void warn(String message) {
              warnings.add(message);
            }
          });
    } catch (ShortfallException e) {
      throw e.kind() == ShortfallException.Kind.BAD_INPUT
          ? ShortfallException.damaged(
              RunRecord.FILE + " and " + Evidence.FILE + " hold what is refused: " + e.getMessage())
          : e;
    }
  }

  @Override
  public Backtests outcome(Evidence evidence) {
    return ((BacktestEvidence) evidence).ledger().judge();
  }

  @Override
  public AuditResult audit(Engine engine, Evidence evidence) {
    List<String> warnings = new ArrayList<>();
    BacktestEvidence right = again(warnings);
    // These call the history what the user did, which the record does not keep.
    warnings.removeIf(warning -> warning.contains(name));
    warnings.addAll(Progress.warningsOf(listener -> Caveats.tell(outcome(right), listener)));
    return new AuditResult(faults((BacktestEvidence) evidence, right), List.of(), warnings);
  }

  private static List<String> faults(BacktestEvidence found, BacktestEvidence right) {
    List<Sheet> sheets = right.ledger().sheets();
    if (!found.runs().equals(right.runs())
        || !found.ledger().subjects().equals(right.ledger().subjects())
        || found.ledger().sheets().size() != sheets.size()) {
      return List.of("its days, books or levels are not those that its inputs give");
    }
    List<String> wrong =
        IntStream.range(0, sheets.size())
            .filter(k -> !sheets.get(k).isSameAs(found.ledger().sheets().get(k)))
            .mapToObj(k -> sheets.get(k).date())
            .toList();
    return wrong.isEmpty()
        ? List.of()
        : List.of("its inputs give other forecasts or outcomes for " + Names.some(wrong));
  }
}
