package io.shortfall.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options of {@code backtest}: each one's name, form and help, in the order of the help. */
@Internal
public enum BacktestOption implements CommandOption {
  BETA(
      "B",
      "The confidence level. A file of forecasts needs it. With --window several may be given, and"
          + " the default is 0.95. With --runs, test only these levels."),
  WEIGHTS("FILE|equal", "The portfolio to forecast for: two columns, asset and weight."),
  BOOKS("FILE|assets", "A tree of books in place of --weights, as for risk."),
  WINDOW("N", "Forecast each day of the history from the N days before it."),
  DISTRIBUTION("", "The model, as for fit. Default: bootstrap."),
  VOLATILITY("", "Scale each window to the next day's volatility, as for fit. Default: none."),
  DECAY("L", "For ewma. Default: 0.94."),
  SHRINK("", "Use Ledoit and Wolf's covariance, as for fit."),
  RUNS("GLOB", "Stored runs of risk, each held against the first day after its --as-of."),
  ALLOW_EMPTY("", "With --runs: if there is nothing to test yet, save a run with no backtests."),
  COLUMN(
      "FILE[.PART]=HEADING",
      "Which column to read, as for risk. FILE is forecasts, weights or books, as in forecasts.pnl=Actual. May be repeated."),
  PERCENT("FILE", "The numbers in that file are percentages."),
  LAST("N", "Test only the newest N days. Default: all.");

  /** Where the forecasts come from. */
  public enum Form {
    FILE,
    ROLLING,
    STORED;

    /** Returns the form that these options ask for. */
    public static Form of(BacktestOptions options) {
      if (RUNS.in(options).isPresent()) {
        return STORED;
      }
      return Stream.of(WEIGHTS, BOOKS, WINDOW).anyMatch(option -> option.in(options).isPresent())
          ? ROLLING
          : FILE;
    }
  }

  private final String label;
  private final String help;

  BacktestOption(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /** Returns the option with this key, or refuses the key. */
  public static BacktestOption named(String key) {
    for (BacktestOption option : values()) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    throw ShortfallException.badInput("backtest has no option --" + key);
  }

  /** Returns this option's value, if it is set. */
  public Optional<String> in(BacktestOptions options) {
    return Optional.ofNullable(options.settings().get(key()));
  }

  boolean belongsTo(Form form) {
    return switch (this) {
      case WEIGHTS, BOOKS, WINDOW, DISTRIBUTION, VOLATILITY, DECAY, SHRINK -> form == Form.ROLLING;
      case RUNS, ALLOW_EMPTY -> form == Form.STORED;
      case COLUMN, PERCENT -> form != Form.STORED;
      case BETA, LAST -> true;
    };
  }

  @Override
  public boolean repeats() {
    return this == COLUMN || this == PERCENT;
  }

  @Override
  public String key() {
    return Choices.word(this);
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public String help() {
    return help;
  }

  @Override
  public List<String> choices() {
    if (this == DISTRIBUTION) {
      return Choices.words(FitOptions.Distribution.values());
    }
    return this == VOLATILITY ? Choices.words(FitOptions.Filter.values()) : List.of();
  }
}
