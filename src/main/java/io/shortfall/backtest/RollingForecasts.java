package io.shortfall.backtest;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.FitOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.book.Holdings;
import io.shortfall.model.Forecaster;
import io.shortfall.model.Forecaster.Forecast;
import io.shortfall.numeric.Cores;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's forecast for each day of a history, from the days just before it. */
public final class RollingForecasts {
  /** Each is a line of a file that the driver holds whole. */
  private static final long MOST_FORECASTS = 10_000_000;

  private static final int DAYS_AT_ONCE = 32;
  private static final long NANOS_BETWEEN_NOTES = 5_000_000_000L;

  private final History history;
  private final Forecaster forecaster;
  private final int window;
  private final double[] betas;
  private final List<Portfolio> portfolios;
  private final List<double[]> weights;
  private final List<Subject> subjects;

  /** What is held on every day, and its book's name if it has one. */
  public record Portfolio(@Nullable String book, Holdings holdings) {}

  public RollingForecasts(
      History history, FitOptions model, int window, double[] betas, List<Portfolio> portfolios) {
    if (window >= history.days()) {
      throw badInput(
          "--window is "
              + window
              + ", but "
              + history.name()
              + " has only "
              + Digits.count(history.days(), "day")
              + ", which leaves none to test. Shorten it, or give a longer history");
    }
    this.history = history;
    this.window = window;
    this.betas = betas;
    this.portfolios = portfolios;
    forecaster = new Forecaster(model);
    weights =
        portfolios.stream().map(held -> held.holdings().dense(history.assets().size())).toList();
    subjects =
        List.copyOf(
            portfolios.stream()
                .flatMap(held -> Arrays.stream(betas).mapToObj(b -> new Subject(held.book(), b)))
                .toList());
  }

  /** Forecasts the {@code last} days of the history, or all that have a window before them. */
  public Ledger ledger(int last, Listener listener) {
    int first = Math.max(window, history.days() - last);
    int days = history.days() - first;
    if ((long) days * subjects.size() > MOST_FORECASTS) {
      throw badInput(
          Digits.count(days, "day")
              + " of "
              + Digits.grouped(subjects.size())
              + " books and levels are over ten million forecasts; test fewer days with --last");
    }
    if (History.date(history.labels().get(0)).isEmpty()) {
      listener.warn(history.name() + " names no days, so its rows are taken to be oldest first.");
    }
    List<Sheet> sheets = new ArrayList<>();
    long told = System.nanoTime();
    for (int from = first; from < history.days(); from += DAYS_AT_ONCE) {
      sheets.addAll(sheets(from, Math.min(DAYS_AT_ONCE, history.days() - from)));
      if (System.nanoTime() - told > NANOS_BETWEEN_NOTES) {
        told = System.nanoTime();
        listener.note(
            "forecast " + Digits.grouped(sheets.size()) + " of " + Digits.count(days, "day"));
      }
    }
    forecaster.warnings().forEach(listener::warn);
    return new Ledger(subjects, sheets);
  }

  /** Of several days that the model refuses, it tells of the first, whichever core met it. */
  private List<Sheet> sheets(int from, int count) {
    Sheet[] sheets = new Sheet[count];
    ShortfallException[] refusals = new ShortfallException[count];
    Cores.forEach(
        count,
        // A fit reads its window many times over.
        20L * window * (history.assets().size() + portfolios.size()),
        k -> {
          try {
            sheets[k] = sheet(from + k);
          } catch (ShortfallException e) {
            refusals[k] = e;
          }
        });
    for (int k = 0; k < count; k++) {
      if (refusals[k] != null) {
        String where = "the window before " + history.labels().get(from + k) + ": ";
        throw new ShortfallException(
            refusals[k].kind(), where + refusals[k].getMessage(), refusals[k]);
      }
    }
    return List.of(sheets);
  }

  private Sheet sheet(int day) {
    Forecast[][] forecasts =
        forecaster.forecast(history.returns(), day - window, day, weights, betas);
    double[] happened = history.row(day);
    double[] pnl = new double[subjects.size()];
    double[] var = new double[pnl.length];
    double[] cvar = new double[pnl.length];
    for (int held = 0; held < portfolios.size(); held++) {
      double gain = 0 - portfolios.get(held).holdings().loss(happened);
      for (int level = 0; level < betas.length; level++) {
        int k = held * betas.length + level;
        pnl[k] = gain;
        var[k] = forecasts[held][level].var();
        cvar[k] = forecasts[held][level].cvar();
      }
    }
    return new Sheet(history.labels().get(day), null, subjects, pnl, var, cvar);
  }
}
