package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Choices;
import io.shortfall.api.Options;
import io.shortfall.api.RunOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A command and every option that bears on its result, defaults included, so that a later release
 * with other defaults replays it alike.
 *
 * @param options by their {@linkplain RunOption#key keys}; for a backtest, those of {@code
 *     BacktestOption}
 */
public record Request(Command command, Map<String, String> options) {
  /** What stands for a path where the Java API was given numbers. */
  private static final String GIVEN = "(given)";

  /** The commands that make a run. */
  public enum Command {
    RISK,
    OPTIMIZE,
    FRONTIER,
    BACKTEST;

    /** Tells whether the option bears on this command. */
    public boolean takes(RunOption option) {
      return this != BACKTEST
          && switch (option.scope()) {
            case EVERY_RUN -> true;
            case ONE_PORTFOLIO -> this != FRONTIER;
            case SEARCH, RULE -> this != RISK;
            case RISK -> this == RISK;
            case FRONTIER -> this == FRONTIER;
          };
    }

    @Override
    public String toString() {
      return Choices.word(this);
    }
  }

  public Request {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Asks for the risk of the weights in a file, or of {@code equal} ones. */
  public static Request risk(String weights, Options options) {
    Map<String, String> settings = bearingOn(Command.RISK, options);
    settings.put(RunOption.WEIGHTS.key(), weights);
    return new Request(Command.RISK, settings);
  }

  /** Asks for the risk of these weights, which join the {@code inputs}. */
  public static Request risk(Map<String, Double> weights, Options options, Inputs inputs) {
    inputs.give(RunOption.WEIGHTS.key(), "weight", weights);
    return risk(GIVEN, options);
  }

  /** Asks for the risk of the books in a file, or of a book for each of the {@code assets}. */
  public static Request books(String books, Options options) {
    Map<String, String> settings = bearingOn(Command.RISK, options);
    settings.put(RunOption.BOOKS.key(), books);
    return new Request(Command.RISK, settings);
  }

  /** Asks for the risk of these books, which join the {@code inputs}. */
  public static Request books(
      Map<String, Map<String, Double>> books, Options options, Inputs inputs) {
    inputs.giveBooks(books);
    return books(GIVEN, options);
  }

  /** Asks for a search. Expected returns that were given as numbers join the {@code inputs}. */
  public static Request search(Command command, Options options, Inputs inputs) {
    if (!command.takes(RunOption.TAIL) && options.settings().containsKey(RunOption.TAIL.key())) {
      throw badInput("--tail is for one portfolio: use optimize");
    }
    Map<String, String> settings = bearingOn(command, options);
    if (options.givenReturns().isPresent()) {
      inputs.give(RunOption.EXPECTED_RETURNS.key(), "return", options.givenReturns().get());
      settings.put(RunOption.EXPECTED_RETURNS.key(), GIVEN);
    }
    return new Request(command, settings);
  }

  /** One {@link Options} may serve several commands, as when an optimum's risk is then measured. */
  private static Map<String, String> bearingOn(Command command, Options options) {
    Map<String, String> settings = new TreeMap<>(options.settings());
    settings.keySet().removeIf(key -> !command.takes(RunOption.named(key)));
    return settings;
  }

  /** Returns the options that every request of this command spells out. */
  static List<RunOption> alwaysRecorded(Command command) {
    return Arrays.stream(RunOption.values())
        .filter(option -> option.recordedDefault().isPresent())
        .filter(command::takes)
        .toList();
  }

  /** Returns this request once its options have passed the checks that typed ones must. */
  Request checked() {
    for (String key : options.keySet()) {
      if (!command.takes(RunOption.named(key))) {
        throw badInput(command + " has no option --" + key);
      }
    }
    Map<String, String> settings = new TreeMap<>(options);
    if (command == Command.RISK && has(RunOption.WEIGHTS) == has(RunOption.BOOKS)) {
      throw badInput("risk takes either --weights or --books");
    }
    settings.remove(RunOption.WEIGHTS.key());
    settings.remove(RunOption.BOOKS.key());
    Options.of(settings);
    return this;
  }

  boolean has(RunOption option) {
    return options.containsKey(option.key());
  }

  /**
   * Returns the value of an option that was given, or is {@linkplain #alwaysRecorded always there}.
   */
  public String text(RunOption option) {
    return Objects.requireNonNull(options.get(option.key()), option.flag());
  }
}
