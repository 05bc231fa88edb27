package io.shortfall.model;

import io.shortfall.api.FitOptions;
import io.shortfall.api.FittedModel;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Model;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A model made from a history, under its probabilities, and what was found on the way.
 *
 * @param shrinkage Ledoit and Wolf's intensity, if the covariance was shrunk
 * @param volatility each asset's, if the history was scaled
 */
public record Fit(
    Model model,
    @Nullable Double shrinkage,
    @Nullable Map<String, FittedModel.Volatility> volatility) {

  public static Fit of(Scenarios history, FitOptions options, Listener listener) {
    options.check();
    Summary summary = history.summary();
    checkSize(summary.magnitudes());
    boolean bootstrap = options.distribution() == FitOptions.Distribution.BOOTSTRAP;
    if (bootstrap && summary.count() * (summary.assets().size() + 2) > Models.MOST_NUMBERS) {
      throw ShortfallException.badInput(
          "a bootstrap model holds its history, and this one is over the limit of about 4 million"
              + " returns; import fewer with --last or --columns, or fit student-t");
    }
    warnOfOverlap(history.overlap(), options, listener);
    Caveat.Sink sink = sink(listener);
    if (options.volatility() == FitOptions.Filter.NONE) {
      return bootstrap
          ? new Fit(bootstrap(ReturnHistory.read(history), options.horizon(), null), null, null)
          : elliptical(history, options, null, sink);
    }
    ReturnHistory days = ReturnHistory.readInTimeOrder(history, listener);
    if (bootstrap) {
      return filtered(days, options, sink);
    }
    ScaledHistory scaled = ScaledHistory.inPlace(days.assets(), days.columns(), options, sink);
    Scenarios scenarios = days.scenarios();
    checkSize(scenarios.summary().magnitudes());
    return elliptical(scenarios, options, scaled.figures(), sink);
  }

  /** Returns the figures for the Java API, with the file that the model was written to. */
  public FittedModel describe(String file) {
    Double degreesOfFreedom =
        model instanceof Elliptical t && !t.isNormal() ? t.degreesOfFreedom() : null;
    return new FittedModel(file, degreesOfFreedom, shrinkage, volatility);
  }

  static void checkSize(double[] returns) {
    if (Vectors.maxAbs(returns) > Math.sqrt(Models.LARGEST) / 2) {
      throw ShortfallException.badInput("the returns are too large to fit; use a larger unit");
    }
  }

  /** Neighbours that share most of their days are neither fresh news nor independent evidence. */
  private static void warnOfOverlap(int rows, FitOptions options, Listener listener) {
    boolean misled =
        options.volatility() != FitOptions.Filter.NONE
            || options.shrink()
            || options.distribution() == FitOptions.Distribution.STUDENT_T;
    if (rows > 1 && misled) {
      listener.warn(
          "the scenarios are overlapping returns over "
              + rows
              + " rows, which makes --volatility, --shrink and the degrees of freedom unreliable; import with --windows disjoint, or import single rows and fit a bootstrap with --horizon "
              + rows);
    }
  }

  private static Model bootstrap(
      ReturnHistory history, int horizon, @Nullable List<VolatilityRule> rules) {
    return new Bootstrap(
        history.assets(), history.rows(), history.probabilities(), horizon, rules, Fit::badHorizon);
  }

  private static ShortfallException badHorizon(String problem) {
    return ShortfallException.badInput("--horizon: " + problem);
  }

  private static Fit filtered(ReturnHistory days, FitOptions options, Caveat.Sink sink) {
    int horizon = options.horizon();
    Bootstrap.checkCompounds(days.assets(), days.rows(), horizon, Fit::badHorizon);
    ScaledHistory scaled = ScaledHistory.inPlace(days.assets(), days.columns(), options, sink);
    if (horizon == 1) {
      // Over one period no volatility moves, and the scaled rows are the whole model.
      return new Fit(bootstrap(days, 1, null), null, scaled.figures());
    }
    List<String> ruined = new ArrayList<>();
    for (int asset = 0; asset < days.assets().size(); asset++) {
      double[] column = days.columns()[asset];
      if (Arrays.stream(column).anyMatch(value -> value < -1)) {
        Arrays.setAll(column, day -> Math.max(-1, column[day]));
        ruined.add(days.assets().get(asset));
      }
    }
    Caveat.RUINED.raise(
        sink,
        ruined,
        "at tomorrow's volatility some day of {} would lose more than everything; it is taken to"
            + " lose 100%");
    return new Fit(bootstrap(days, horizon, scaled.rules()), null, scaled.figures());
  }

  private static Fit elliptical(
      Scenarios history,
      FitOptions options,
      @Nullable Map<String, FittedModel.Volatility> volatility,
      Caveat.Sink sink) {
    Summary summary = history.summary();
    Moments moments = new Moments(history);
    Shrinkage shrinkage = options.shrink() ? Shrinkage.of(moments, sink) : Shrinkage.NONE;
    Covariance covariance =
        new Covariance(
            summary.assets(),
            options.shrink() ? shrinkage.covariance(moments.scatter()) : moments.unbiased(),
            problem -> ShortfallException.badInput("the history's covariance is " + problem));
    shrinkage.checkRank(summary.count(), summary.assets().size(), sink);
    double degreesOfFreedom =
        options.distribution() == FitOptions.Distribution.STUDENT_T
            ? TailFit.degreesOfFreedom(moments, sink)
            : Double.POSITIVE_INFINITY;
    return new Fit(
        new Elliptical(summary.assets(), summary.means(), covariance, degreesOfFreedom),
        options.shrink() ? shrinkage.intensity() : null,
        volatility);
  }

  private static Caveat.Sink sink(Listener listener) {
    return new Caveat.Sink() {
      @Override
      public void warn(Caveat kind, Supplier<String> message) {
        listener.warn(message.get());
      }

      @Override
      public void note(Supplier<String> message) {
        listener.note(message.get());
      }
    };
  }
}
