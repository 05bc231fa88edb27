package io.shortfall.api;

import static io.shortfall.api.ShortfallException.badInput;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which model to make from a history: the options of the {@code fit} command.
 *
 * <p>It is immutable, and each method returns a changed copy. A bad value is refused at once, and
 * options that contradict each other when they are used.
 *
 * <pre>{@code
 * FitOptions.of("bootstrap").volatility("ewma").decay(0.97).horizon(10)
 * }</pre>
 */
public final class FitOptions {
  /** The kinds of model that can be fitted. */
  public enum Distribution {
    NORMAL,
    STUDENT_T,
    BOOTSTRAP
  }

  /** The ways to tell each day's volatility. */
  public enum Filter {
    NONE,
    EWMA,
    GARCH
  }

  /** The most periods that a bootstrap compounds. */
  @Internal public static final int LONGEST_HORIZON = 10_000;

  private static final double USUAL_DECAY = 0.94;

  private final Distribution distribution;
  private final int horizon;
  private final Filter volatility;
  private final @Nullable Double decay;
  private final boolean shrink;

  private FitOptions(
      Distribution distribution,
      int horizon,
      Filter volatility,
      @Nullable Double decay,
      boolean shrink) {
    this.distribution = distribution;
    this.horizon = horizon;
    this.volatility = volatility;
    this.decay = decay;
    this.shrink = shrink;
  }

  /** Returns the defaults for {@code normal}, {@code student-t} or {@code bootstrap}. */
  public static FitOptions of(String distribution) {
    return new FitOptions(
        Choices.parse("--distribution", Distribution.class, distribution),
        1,
        Filter.NONE,
        null,
        false);
  }

  @Internal
  public Distribution distribution() {
    return distribution;
  }

  /** Sets the periods that a bootstrap draw compounds. The default is 1. */
  public FitOptions horizon(int horizon) {
    if (horizon < 1 || horizon > LONGEST_HORIZON) {
      throw badInput("--horizon must be from 1 to " + LONGEST_HORIZON + ", not " + horizon);
    }
    return new FitOptions(distribution, horizon, volatility, decay, shrink);
  }

  @Internal
  public int horizon() {
    return horizon;
  }

  /**
   * Scales the history to tomorrow's volatility, asset by asset, before the distribution is fitted.
   *
   * @param volatility {@code ewma}, {@code garch}, or the default, {@code none}
   */
  public FitOptions volatility(String volatility) {
    Filter filter = Choices.parse("--volatility", Filter.class, volatility);
    return new FitOptions(distribution, horizon, filter, decay, shrink);
  }

  @Internal
  public Filter volatility() {
    return volatility;
  }

  /** Sets the part of yesterday's variance that {@code ewma} keeps. The default is 0.94. */
  public FitOptions decay(double decay) {
    if (!(decay > 0 && decay < 1)) {
      throw badInput("--decay is " + decay + ", but must be above 0 and below 1, such as 0.94");
    }
    return new FitOptions(distribution, horizon, volatility, decay, shrink);
  }

  @Internal
  public double decay() {
    return decay == null ? USUAL_DECAY : decay;
  }

  /** Gives a normal or Student t model Ledoit and Wolf's covariance, and not the sample's. */
  public FitOptions shrink(boolean shrink) {
    return new FitOptions(distribution, horizon, volatility, decay, shrink);
  }

  @Internal
  public boolean shrink() {
    return shrink;
  }

  /** Refuses options that contradict each other, whatever the history. */
  @Internal
  public void check() {
    if (decay != null && volatility != Filter.EWMA) {
      throw badInput("--decay goes with --volatility ewma; give that, or leave --decay out");
    }
    if (shrink && distribution == Distribution.BOOTSTRAP) {
      throw badInput(
          "--shrink changes a covariance, and a bootstrap has none; leave it out, or give"
              + " --distribution normal or student-t");
    }
    if (horizon != 1 && distribution != Distribution.BOOTSTRAP) {
      throw badInput(
          "--horizon goes with --distribution bootstrap; for "
              + Choices.word(distribution)
              + ", give it to 'import' instead");
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FitOptions that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  private List<Object> values() {
    return List.of(
        distribution, horizon, volatility, Objects.requireNonNullElse(decay, Double.NaN), shrink);
  }
}
