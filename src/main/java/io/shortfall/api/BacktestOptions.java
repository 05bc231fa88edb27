package io.shortfall.api;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.BacktestOption.Form;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code backtest}, which also say where its forecasts come from. It is immutable:
 * each method checks its value and returns a changed copy.
 *
 * <pre>{@code
 * BacktestOptions.defaults().beta(0.99)                               // a file of forecasts
 * BacktestOptions.defaults().weights("equal").window(1000).beta(0.99) // a rolling model
 * BacktestOptions.defaults().runs("nights/2024-*")                    // stored runs of risk
 * }</pre>
 */
public final class BacktestOptions {
  private static final BacktestOptions DEFAULTS = new BacktestOptions(new TreeMap<>());

  /** The options of a model are checked, and have their defaults, as for {@code fit}. */
  private static final FitOptions MODEL = FitOptions.of("bootstrap");

  private final SortedMap<String, String> settings;

  private BacktestOptions(SortedMap<String, String> settings) {
    this.settings = Collections.unmodifiableSortedMap(settings);
  }

  /** Returns the options with nothing set. */
  public static BacktestOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns the options that are spelt as on the command line, with {@code "true"} for a flag. It
   * undoes {@link #settings}.
   */
  public static BacktestOptions of(Map<String, String> settings) {
    BacktestOptions options = DEFAULTS;
    for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
      options = options.parse(BacktestOption.named(setting.getKey()), setting.getValue());
    }
    return options;
  }

  /** Sets the confidence level of a file's forecasts, or the levels to test of any others. */
  public BacktestOptions beta(double... betas) {
    if (Arrays.stream(betas).distinct().count() < betas.length) {
      throw badInput("--beta names a confidence level twice; give each once");
    }
    String levels = Options.defaults().beta(betas).settings().get(RunOption.BETA.key());
    return with(BacktestOption.BETA, Objects.requireNonNull(levels));
  }

  /** Sets the portfolio to forecast for: the path of an {@code asset,weight} file, or equal. */
  public BacktestOptions weights(String source) {
    return with(BacktestOption.WEIGHTS, source);
  }

  /** Sets the books to forecast for: the path of a {@code book,asset,weight} file, or assets. */
  public BacktestOptions books(String source) {
    return with(BacktestOption.BOOKS, source);
  }

  /** Sets how many days before each day its forecast is made from. */
  public BacktestOptions window(int days) {
    return with(BacktestOption.WINDOW, days, 2);
  }

  /** Sets the model: {@code normal}, {@code student-t} or, by default, {@code bootstrap}. */
  public BacktestOptions distribution(String distribution) {
    return with(
        BacktestOption.DISTRIBUTION, Choices.word(FitOptions.of(distribution).distribution()));
  }

  /** Sets how each window is scaled: {@code ewma}, {@code garch} or, by default, {@code none}. */
  public BacktestOptions volatility(String volatility) {
    return with(BacktestOption.VOLATILITY, Choices.word(MODEL.volatility(volatility).volatility()));
  }

  /** Sets the decay of {@code ewma}, by default 0.94. */
  public BacktestOptions decay(double decay) {
    return with(BacktestOption.DECAY, Options.text(MODEL.decay(decay).decay()));
  }

  /** Sets whether the covariance is Ledoit and Wolf's. */
  public BacktestOptions shrink(boolean shrink) {
    return with(BacktestOption.SHRINK, shrink ? "true" : null);
  }

  /** Takes the forecasts from the runs of {@code risk} that a Hadoop glob matches. */
  public BacktestOptions runs(String glob) {
    return with(BacktestOption.RUNS, glob);
  }

  /** Sets whether stored runs with nothing to test give no backtests, and not a failure. */
  public BacktestOptions allowEmpty(boolean allow) {
    return with(BacktestOption.ALLOW_EMPTY, allow ? "true" : null);
  }

  /**
   * Says which column of {@code forecasts}, {@code weights} or {@code books} to read, as {@link
   * Options#column} does.
   */
  public BacktestOptions column(String file, String heading) {
    return with(
        BacktestOption.COLUMN,
        FileOptions.withColumn(settings.get(BacktestOption.COLUMN.key()), file, heading));
  }

  /** Says that the numbers in one of those files are percentages. */
  public BacktestOptions percent(String file) {
    return with(
        BacktestOption.PERCENT,
        FileOptions.withPercent(settings.get(BacktestOption.PERCENT.key()), file));
  }

  /** Tests only so many of the newest days. */
  public BacktestOptions last(int days) {
    return with(BacktestOption.LAST, days, 1);
  }

  /** Returns what is set, by its name on the command line. */
  public SortedMap<String, String> settings() {
    return settings;
  }

  /** Returns these options with their form's defaults spelt out, if they suit that form. */
  @Internal
  public BacktestOptions completed() {
    Form form = Form.of(this);
    for (String key : settings.keySet()) {
      BacktestOption option = BacktestOption.named(key);
      if (!option.belongsTo(form)) {
        throw badInput(option.flag() + misplaced(option, form));
      }
    }
    if (form == Form.FILE && BacktestOption.BETA.in(this).orElse(",").contains(",")) {
      throw badInput("a file of forecasts needs one --beta: the level of its VaR, such as 0.99");
    }
    return form == Form.ROLLING ? rolling() : this;
  }

  private static String misplaced(BacktestOption option, Form form) {
    if (form == Form.STORED) {
      return " does not go with --runs, since each run has its own; leave one of them out";
    }
    return option.belongsTo(Form.STORED)
        ? " goes with --runs; leave it out"
        : " is for forecasts from a history, which need --window and --weights or --books;"
            + " with a file of forecasts, leave it out";
  }

  private BacktestOptions rolling() {
    if (has(BacktestOption.WEIGHTS) == has(BacktestOption.BOOKS)) {
      throw badInput("forecasts from a history need either --weights or --books, and not both");
    }
    if (!has(BacktestOption.WINDOW)) {
      throw badInput("--window is missing: the days that each forecast is made from, such as 500");
    }
    boolean ewma = BacktestOption.VOLATILITY.in(this).orElse("").equals("ewma");
    return orElse(BacktestOption.BETA, "0.95")
        .orElse(BacktestOption.DISTRIBUTION, "bootstrap")
        .orElse(BacktestOption.VOLATILITY, "none")
        .orElse(BacktestOption.DECAY, ewma ? Options.text(MODEL.decay()) : null);
  }

  private BacktestOptions parse(BacktestOption option, String value) {
    return switch (option) {
      case BETA -> beta(Options.numbers(option, value));
      case WEIGHTS -> weights(value);
      case BOOKS -> books(value);
      case WINDOW -> window(Options.count(option, value));
      case DISTRIBUTION -> distribution(value);
      case VOLATILITY -> volatility(value);
      case DECAY -> decay(Options.number(option, value));
      case SHRINK -> shrink(isOn(option, value));
      case RUNS -> runs(value);
      case ALLOW_EMPTY -> allowEmpty(isOn(option, value));
      case COLUMN -> with(option, FileOptions.columns(value));
      case PERCENT -> with(option, FileOptions.percent(value));
      case LAST -> last(Options.count(option, value));
    };
  }

  private static boolean isOn(BacktestOption option, String value) {
    if (!value.equals("true") && !value.equals("false")) {
      throw badInput(option.flag() + " is '" + value + "', but must be true or false");
    }
    return value.equals("true");
  }

  private boolean has(BacktestOption option) {
    return settings.containsKey(option.key());
  }

  private BacktestOptions orElse(BacktestOption option, @Nullable String byDefault) {
    return has(option) ? this : with(option, byDefault);
  }

  private BacktestOptions with(BacktestOption option, int value, int least) {
    if (value < least) {
      throw badInput(option.flag() + " is " + value + ", but must be at least " + least);
    }
    return with(option, Integer.toString(value));
  }

  /** Returns a copy with the option set, or unset by null. */
  private BacktestOptions with(BacktestOption option, @Nullable String value) {
    if (value != null && value.isBlank()) {
      throw badInput(option.flag() + " is empty; give it a value or leave it out");
    }
    SortedMap<String, String> changed = new TreeMap<>(settings);
    changed.compute(option.key(), (same, before) -> value);
    return new BacktestOptions(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BacktestOptions that && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return settings.toString();
  }
}
