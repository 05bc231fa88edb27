package io.shortfall.api;

import static io.shortfall.api.ShortfallException.badInput;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What to ask of a set of scenarios: the options of {@code risk}, {@code optimize} and {@code
 * frontier}. It is immutable: each method checks its value and returns a changed copy.
 *
 * <pre>{@code
 * Options.defaults().beta(0.99).maxWeight(0.25)
 * }</pre>
 */
public final class Options {
  private static final double LEAST_GAP = 1e-9;
  private static final int MOST_BETAS = 100;

  /** A higher confidence level leaves no tail. */
  @Internal public static final double HIGHEST_BETA = 0.999_999_999_999;

  private static final int MOST_POINTS = 200;
  private static final int MOST_NODES = 1_000_000;
  private static final int LONGEST_TAIL = 100_000;

  private static final Options DEFAULTS = withDefaults();

  private final SortedMap<String, String> settings;
  private final @Nullable Map<String, Double> givenReturns;

  private Options(SortedMap<String, String> settings, @Nullable Map<String, Double> givenReturns) {
    this.settings = Collections.unmodifiableSortedMap(settings);
    this.givenReturns = givenReturns;
  }

  private static Options withDefaults() {
    Options options = new Options(new TreeMap<>(), null);
    for (RunOption option : RunOption.values()) {
      Optional<String> value = option.recordedDefault();
      options = value.isPresent() ? options.parse(option, value.get()) : options;
    }
    return options;
  }

  /** Returns the defaults: least CVaR at 0.95, long only, fully invested, proven to 1e-6. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /**
   * Returns the defaults changed by settings that are spelt as on the command line, such as {@code
   * "max-weight"} and {@code "0.25"}. It undoes {@link #settings}.
   */
  public static Options of(Map<String, String> settings) {
    Options options = DEFAULTS;
    for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
      options = options.parse(RunOption.named(setting.getKey()), setting.getValue());
    }
    return options;
  }

  /** Sets the confidence level, between 0 and 1. Measuring risk takes several at once. */
  public Options beta(double... betas) {
    if (betas.length == 0 || betas.length > MOST_BETAS) {
      throw badInput("--beta takes from 1 to " + MOST_BETAS + " confidence levels, such as 0.95");
    }
    StringJoiner levels = new StringJoiner(",");
    for (double beta : betas) {
      if (!(beta > 0 && beta < 1)) {
        String hint =
            beta > 1 && beta < 100
                ? "; did you mean " + text(BigDecimal.valueOf(beta).movePointLeft(2)) + "?"
                : ", such as 0.95";
        throw badInput("--beta is " + text(beta) + ", but must lie between 0 and 1" + hint);
      }
      if (beta > HIGHEST_BETA) {
        throw badInput(
            "--beta is "
                + text(beta)
                + ", which leaves no tail; the most is "
                + text(HIGHEST_BETA));
      }
      levels.add(text(beta));
    }
    return with(RunOption.BETA, levels.toString());
  }

  /** Sets the method: {@code dg}, or one of the paper's six by its name on the command line. */
  public Options method(String method) {
    return with(RunOption.METHOD, method);
  }

  /** Sets the loss, as {@code --loss} spells it: {@code linear}, another built-in, or a class. */
  public Options loss(String loss) {
    return with(RunOption.LOSS, loss);
  }

  /**
   * Measures against the weights b in a file: VaR, CVaR and the expected return are those of w - b.
   */
  public Options benchmark(String path) {
    return with(RunOption.BENCHMARK, path);
  }

  /**
   * Says which column of a file to read. A command that reads no such file leaves the setting out.
   *
   * @param file an option's name, as {@code weights}, or a path as the mandate or the loss writes
   *     it; for another column than that of the numbers, with its part, as {@code weights.side}
   * @param heading the column's heading, or its number from 1
   */
  public Options column(String file, String heading) {
    return with(
        RunOption.COLUMN,
        FileOptions.withColumn(settings.get(RunOption.COLUMN.key()), file, heading));
  }

  /** Says that the numbers in a file, which is named as for {@link #column}, are percentages. */
  public Options percent(String file) {
    return with(
        RunOption.PERCENT, FileOptions.withPercent(settings.get(RunOption.PERCENT.key()), file));
  }

  /** Lists the scenarios of the tail, worst first, but no more than {@code most}. */
  public Options tail(int most) {
    return with(RunOption.TAIL, most, 1, LONGEST_TAIL);
  }

  /** Holds measured risk against the limits in a {@code book,measure,beta,limit} file. */
  public Options limits(String path) {
    return with(RunOption.LIMITS, path);
  }

  /** Adds to measured risk the loss in each scenario of a stress file. */
  public Options stress(String path) {
    return with(RunOption.STRESS, path);
  }

  /** Sets the day whose close the figures look forward from. A backtest of stored runs needs it. */
  public Options asOf(LocalDate day) {
    return with(RunOption.AS_OF, day.toString());
  }

  /** Sets a floor on the expected return. */
  public Options minReturn(double floor) {
    return with(RunOption.MIN_RETURN, floor);
  }

  /**
   * Replaces the scenarios' means as the expected returns.
   *
   * @param source the path of an {@code asset,return} file, or {@code model} for the exact means of
   *     the model behind an archive
   */
  public Options expectedReturns(String source) {
    return new Options(settings, null).with(RunOption.EXPECTED_RETURNS, source);
  }

  /** Replaces the scenarios' means as the expected returns. Every asset needs one. */
  public Options expectedReturns(Map<String, Double> returns) {
    SortedMap<String, String> rest = new TreeMap<>(settings);
    rest.remove(RunOption.EXPECTED_RETURNS.key());
    return new Options(rest, Collections.unmodifiableMap(new TreeMap<>(returns)));
  }

  /** Sets the least weight of each asset, by default 0 or a mandate's. Below 0 allows shorts. */
  public Options minWeight(double weight) {
    return with(RunOption.MIN_WEIGHT, weight);
  }

  /** Sets the greatest weight of each asset, by default 1 or a mandate's. */
  public Options maxWeight(double weight) {
    return with(RunOption.MAX_WEIGHT, weight);
  }

  /** Sets the sum of the weights, by default 1. */
  public Options budget(double budget) {
    return with(RunOption.BUDGET, budget);
  }

  /** Adds the requirements in a YAML file. */
  public Options mandate(String path) {
    return with(RunOption.MANDATE, path);
  }

  /** Sets what is sought. */
  public Options objective(Objective objective) {
    return with(RunOption.OBJECTIVE, objective.toString());
  }

  /**
   * Sets the cap on CVaR for {@link Objective#MAX_RETURN}, which needs it or a mandate that limits
   * a CVaR.
   */
  public Options maxCvar(double cap) {
    return with(RunOption.MAX_CVAR, cap);
  }

  /** Gives each asset its share of CVaR, from a file, where the objective is risk parity. */
  public Options riskBudgets(String path) {
    return with(RunOption.RISK_BUDGETS, path);
  }

  /**
   * Sets how near the proof must come, from 1e-9 up. The search for the least CVaR stops when
   * {@code cvar - lowerBound <= gap * max(|cvar|, cvar + mean scenario return)}.
   */
  public Options gap(double gap) {
    if (!(gap >= LEAST_GAP && gap < 1)) {
      throw badInput("--gap is " + text(gap) + ", but must be at least 1e-9 and below 1");
    }
    return with(RunOption.GAP, gap);
  }

  /** Ends the search after so many passes, as {@link Status#STOPPED} if the gap is still open. */
  public Options maxJobs(int jobs) {
    return with(RunOption.MAX_JOBS, jobs, 1, Integer.MAX_VALUE);
  }

  /** Ends branch and bound on a mandate's holdings after so many nodes, likewise. */
  public Options maxNodes(int nodes) {
    return with(RunOption.MAX_NODES, nodes, 1, MOST_NODES);
  }

  /** Sets how many portfolios a frontier has. */
  public Options points(int points) {
    return with(RunOption.POINTS, points, 2, MOST_POINTS);
  }

  /** Returns every setting, defaults included, by its name on the command line. */
  public SortedMap<String, String> settings() {
    return settings;
  }

  /** Returns the expected returns that were given as numbers, which no setting spells. */
  @Internal
  public Optional<Map<String, Double>> givenReturns() {
    return Optional.ofNullable(givenReturns);
  }

  private Options parse(RunOption option, String value) {
    return switch (option) {
      case LIMITS -> limits(value);
      case STRESS -> stress(value);
      case AS_OF -> asOf(day(option, value));
      case WEIGHTS, BOOKS ->
          throw badInput(option.flag() + " is not an option, but an argument of risk");
      case BETA -> beta(numbers(option, value));
      case METHOD -> method(value);
      case LOSS -> loss(value);
      case BENCHMARK -> benchmark(value);
      case COLUMN -> with(option, FileOptions.columns(value));
      case PERCENT -> with(option, FileOptions.percent(value));
      case RISK_BUDGETS -> riskBudgets(value);
      case MAX_NODES -> maxNodes(count(option, value));
      case POINTS -> points(count(option, value));
      case MIN_RETURN -> minReturn(number(option, value));
      case EXPECTED_RETURNS -> expectedReturns(value);
      case MIN_WEIGHT -> minWeight(number(option, value));
      case MAX_WEIGHT -> maxWeight(number(option, value));
      case BUDGET -> budget(number(option, value));
      case MANDATE -> mandate(value);
      case OBJECTIVE -> objective(Choices.parse(option.flag(), Objective.class, value));
      case MAX_CVAR -> maxCvar(number(option, value));
      case GAP -> gap(number(option, value));
      case MAX_JOBS -> maxJobs(count(option, value));
      case TAIL -> tail(count(option, value));
    };
  }

  static double[] numbers(CommandOption option, String value) {
    return Arrays.stream(value.split(",", -1)).mapToDouble(item -> number(option, item)).toArray();
  }

  static double number(CommandOption option, String value) {
    try {
      // Stricter than Double.parseDouble, which takes NaN, 0x1p3 and 1d.
      return new BigDecimal(value.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw badInput(
          option.flag() + " is '" + value + "', but must be a plain number, such as 0.05 for 5%");
    }
  }

  private static LocalDate day(RunOption option, String value) {
    try {
      return LocalDate.parse(value);
    } catch (DateTimeParseException e) {
      throw badInput(option.flag() + " is '" + value + "', but must be a day, as 2024-01-31");
    }
  }

  static int count(CommandOption option, String value) {
    double number = number(option, value);
    if (number != Math.rint(number)) {
      throw badInput(option.flag() + " is " + value + ", but must be a whole number");
    }
    return (int) number;
  }

  private Options with(RunOption option, String value) {
    if (value.isBlank()) {
      throw badInput(option.flag() + " is empty; give it a value or leave it out");
    }
    SortedMap<String, String> changed = new TreeMap<>(settings);
    changed.put(option.key(), value);
    return new Options(changed, givenReturns);
  }

  private Options with(RunOption option, double value) {
    if (!Double.isFinite(value)) {
      throw badInput(option.flag() + " is " + value + ", but must be a finite number");
    }
    return with(option, text(value));
  }

  private Options with(RunOption option, int value, int least, int most) {
    if (value < least || value > most) {
      String limit = value < least ? "at least " + least : "at most " + most;
      throw badInput(option.flag() + " is " + value + ", but must be " + limit);
    }
    return with(option, Integer.toString(value));
  }

  static String text(double value) {
    return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  private static String text(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    return Math.abs(shortest.scale()) < 18 && shortest.scale() < shortest.precision() + 5
        ? shortest.toPlainString()
        : shortest.toString().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options that
        && settings.equals(that.settings)
        && givenReturns().equals(that.givenReturns());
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
