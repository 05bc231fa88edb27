package io.shortfall.model;

import io.shortfall.api.FitOptions;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.TailMass;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The exact one-period VaR and CVaR of the model that {@link Fit} would make from a window of a
 * history, with no draws. Threads may share it, and no forecast depends on those before it.
 */
public final class Forecaster {
  /** One portfolio's VaR and CVaR for the next period, at one confidence level. */
  public record Forecast(double var, double cvar) {}

  private final FitOptions options;
  private final Map<Caveat, Long> windowsInDoubt = new EnumMap<>(Caveat.class);
  private long windows;

  /** Refuses options that contradict each other, and a horizon above 1. */
  public Forecaster(FitOptions options) {
    options.check();
    if (options.horizon() != 1) {
      throw ShortfallException.badInput("a forecast is for one period; leave the horizon at 1");
    }
    this.options = options;
  }

  /**
   * Forecasts the day {@code to} from the days [from, to), which are equally likely.
   *
   * @param history the returns by asset, and then by day from the oldest; it is not changed
   * @param portfolios a weight for each asset
   * @return the forecasts by portfolio, and then by β
   */
  public Forecast[][] forecast(
      double[][] history, int from, int to, List<double[]> portfolios, double[] betas) {
    if (from < 0 || to <= from || to > history[0].length) {
      throw new IllegalArgumentException("no days from " + from + " to " + to);
    }
    Set<Caveat> caveats = EnumSet.noneOf(Caveat.class);
    Caveat.Sink sink = (kind, message) -> caveats.add(kind);
    Window window = window(history, from, to, portfolios, sink);
    Forecast[][] forecasts =
        options.distribution() == FitOptions.Distribution.BOOTSTRAP
            ? empirical(window, portfolios, betas)
            : elliptical(window, portfolios, betas, sink);
    count(caveats);
    return forecasts;
  }

  /** Returns a line for each kind of warning that {@code fit} would have given so far. */
  public synchronized List<String> warnings() {
    List<String> lines = new ArrayList<>();
    windowsInDoubt.forEach(
        (kind, count) ->
            lines.add(
                "in "
                    + Digits.grouped(count)
                    + " of "
                    + Digits.count(windows, "window")
                    + ", "
                    + kind.summary()));
    return lines;
  }

  private synchronized void count(Set<Caveat> caveats) {
    windows++;
    caveats.forEach(kind -> windowsInDoubt.merge(kind, 1L, Long::sum));
  }

  /**
   * The days that a model is made from, scaled if the options say so.
   *
   * @param assets which of the history's assets the columns are
   */
  private record Window(int[] assets, double[][] columns, int days) {
    /** The quiet sink names no asset. */
    List<String> names() {
      return Collections.nCopies(assets.length, "");
    }

    double[] losses(double[] weights) {
      double[] losses = new double[days];
      for (int i = 0; i < assets.length; i++) {
        if (weights[assets[i]] != 0) {
          Vectors.addTo(losses, -weights[assets[i]], columns[i], days);
        }
      }
      return losses;
    }
  }

  /** Only ν and the shrinkage depend on assets that no portfolio holds. */
  private boolean needsMoments() {
    return options.shrink() || options.distribution() == FitOptions.Distribution.STUDENT_T;
  }

  private Window window(
      double[][] history, int from, int to, List<double[]> portfolios, Caveat.Sink sink) {
    int[] assets =
        IntStream.range(0, history.length)
            .filter(i -> needsMoments() || portfolios.stream().anyMatch(w -> w[i] != 0))
            .toArray();
    double[][] columns = new double[assets.length][];
    for (int i = 0; i < assets.length; i++) {
      columns[i] = Arrays.copyOfRange(history[assets[i]], from, to);
      Fit.checkSize(columns[i]);
    }
    Window window = new Window(assets, columns, to - from);
    if (options.volatility() != FitOptions.Filter.NONE) {
      ScaledHistory.inPlace(window.names(), columns, options, sink);
    }
    return window;
  }

  private static Forecast[][] empirical(Window window, List<double[]> portfolios, double[] betas) {
    double[] tails = Arrays.stream(betas).map(beta -> TailMass.of(beta, window.days())).toArray();
    return portfolios.stream()
        .map(weights -> LossLaws.empirical(window.losses(weights), tails))
        .toArray(Forecast[][]::new);
  }

  /** A portfolio's own series gives w'Sw, with no matrix and no digits lost to a hedge. */
  private Forecast[][] elliptical(
      Window window, List<double[]> portfolios, double[] betas, Caveat.Sink sink) {
    if (window.days() < 2) {
      throw Moments.tooFew();
    }
    Shrinkage shrinkage = Shrinkage.NONE;
    double nu = Double.POSITIVE_INFINITY;
    if (needsMoments()) {
      Moments moments =
          new Moments(new ReturnHistory(window.names(), window.columns(), null).scenarios());
      if (options.shrink()) {
        shrinkage = Shrinkage.of(moments, sink);
      }
      if (options.distribution() == FitOptions.Distribution.STUDENT_T) {
        nu = TailFit.degreesOfFreedom(moments, sink);
      }
    }
    shrinkage.checkRank(window.days(), window.assets().length, sink);
    Forecast[] standard = new Forecast[betas.length];
    for (int i = 0; i < betas.length; i++) {
      standard[i] = LossLaws.standard(nu, betas[i]);
    }
    int divisor = options.shrink() ? window.days() : window.days() - 1;
    Forecast[][] forecasts = new Forecast[portfolios.size()][betas.length];
    int portfolio = 0;
    for (double[] weights : portfolios) {
      Spread loss = Spread.of(window.losses(weights));
      double deviation =
          Math.sqrt(shrinkage.variance(loss.squares() / divisor, Vectors.dot(weights, weights)));
      Arrays.setAll(
          forecasts[portfolio++],
          i ->
              new Forecast(
                  loss.mean() + deviation * standard[i].var(),
                  loss.mean() + deviation * standard[i].cvar()));
    }
    return forecasts;
  }
}
