package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Splitter;
import io.shortfall.api.Choices;
import io.shortfall.api.Options;
import io.shortfall.api.RunOption;
import io.shortfall.table.named.FileSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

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

  /** The options that name a table, and by which {@code --column} and {@code --percent} name it. */
  public static final List<String> TABLES =
      Stream.of(
              RunOption.WEIGHTS,
              RunOption.BOOKS,
              RunOption.LIMITS,
              RunOption.STRESS,
              RunOption.BENCHMARK,
              RunOption.EXPECTED_RETURNS,
              RunOption.RISK_BUDGETS)
          .map(RunOption::key)
          .toList();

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
    return forItsFiles(Command.RISK, settings, options);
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
    return forItsFiles(Command.RISK, settings, options);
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
    return forItsFiles(command, settings, options);
  }

  /** One {@link Options} may serve several commands, as when an optimum's risk is then measured. */
  private static Map<String, String> bearingOn(Command command, Options options) {
    Map<String, String> settings = new TreeMap<>(options.settings());
    settings.keySet().removeIf(key -> !command.takes(RunOption.named(key)));
    return settings;
  }

  /** Leaves out what is said of the files that only another command would read. */
  private static Request forItsFiles(
      Command command, Map<String, String> settings, Options options) {
    List<String> absent =
        TABLES.stream().filter(file -> settings.getOrDefault(file, GIVEN).equals(GIVEN)).toList();
    Map<String, String> kept = FileSettings.keep(settings, absent, false);
    if (options.settings().containsKey(RunOption.MANDATE.key())
        && !command.takes(RunOption.MANDATE)) {
      // Any other path may be one of the mandate's.
      List<String> known = new ArrayList<>(TABLES);
      known.addAll(
          Splitter.onPattern("[:,]\\s*[\\w.-]+\\s*=")
              .trimResults()
              .splitToList(settings.getOrDefault(RunOption.LOSS.key(), "")));
      kept = FileSettings.keep(kept, known, true);
    }
    return new Request(command, kept);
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

  /** Returns those of the {@link #TABLES} that are given. */
  List<String> tables() {
    return TABLES.stream().filter(options::containsKey).toList();
  }

  /**
   * Refuses a misspelt {@code --column} or {@code --percent}, before the fault that it was meant to
   * mend hides it. The paths in a mandate or a loss are known only once those are read.
   */
  void requireKnownFiles() {
    if (!has(RunOption.MANDATE)
        && !options.getOrDefault(RunOption.LOSS.key(), "").contains("from")) {
      FileSettings.requireAmong(options, tables());
    }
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
