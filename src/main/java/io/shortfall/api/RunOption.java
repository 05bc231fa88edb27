package io.shortfall.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code risk}, {@code optimize} and {@code frontier}: each one's name, scope,
 * default and help, in the order of the help.
 *
 * <p>A new constant does not compile until {@link Options} parses it and the run's settings read
 * it, since both switch over all constants. The command line and the record need no change.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable; the API shows no Guava type.
public enum RunOption implements CommandOption {
  WEIGHTS(
      "weights", "FILE|equal", Scope.RISK, null, "Two columns, asset and weight, used as given."),
  BOOKS(
      "books",
      "FILE|assets",
      Scope.RISK,
      null,
      "In place of --weights: the columns book, asset, and weight or amount. A / in a book's name makes a tree."),
  LIMITS(
      "limits",
      "FILE",
      Scope.RISK,
      null,
      "The columns book, measure (var or cvar), beta and limit. With --weights, leave book out."),
  STRESS(
      "stress",
      "FILE",
      Scope.RISK,
      null,
      "Named scenarios, a row each, with a column for each shocked asset."),
  AS_OF(
      "as-of",
      "DATE",
      Scope.ONE_PORTFOLIO,
      null,
      "The day whose close the figures look forward from, as 2024-01-31."),
  BETA(
      "beta",
      "B",
      Scope.EVERY_RUN,
      "0.95",
      "The confidence level. For risk, several may be given, as 0.95,0.99."),
  METHOD("method", "", Scope.EVERY_RUN, "dg", "How to solve.", Method.values()),
  LOSS(
      "loss",
      "LOSS",
      Scope.EVERY_RUN,
      "linear",
      "linear, log-return, market-impact:rate=R[,power=P][,from=FILE],"
          + " trading-costs:rate=R[,size=S][,from=FILE], or the name of a class in -libjars."),
  BENCHMARK(
      "benchmark",
      "FILE",
      Scope.EVERY_RUN,
      null,
      "Weights to measure against: risk and return are those of the difference."),
  COLUMN(
      "column",
      "FILE[.PART]=HEADING",
      Scope.EVERY_RUN,
      null,
      "Which column of a file holds its numbers, or a PART such as asset, side or book. FILE is an option's name, as in weights=Target, or a path as the mandate or --loss writes it. May be repeated."),
  PERCENT(
      "percent",
      "FILE",
      Scope.EVERY_RUN,
      null,
      "The numbers in that file, named as for --column, are percentages. May be repeated."),
  POINTS("points", "K", Scope.FRONTIER, "10", "How many portfolios."),
  MIN_RETURN("min-return", "R", Scope.SEARCH, null, "A floor on the expected return."),
  EXPECTED_RETURNS(
      "expected-returns", "FILE|model", Scope.SEARCH, null, "In place of the scenarios' means."),
  MIN_WEIGHT("min-weight", "W", Scope.RULE, "0", "Each asset's least weight."),
  MAX_WEIGHT("max-weight", "W", Scope.RULE, "1", "Each asset's greatest weight."),
  BUDGET("budget", "SUM", Scope.RULE, "1", "The sum of the weights."),
  MANDATE(
      "mandate",
      "FILE",
      Scope.SEARCH,
      null,
      "Further requirements, in YAML: bounds, groups, turnover, costs, limits on CVaR and on holdings."),
  OBJECTIVE("objective", "", Scope.SEARCH, "min-cvar", "What is best.", Objective.values()),
  MAX_CVAR("max-cvar", "C", Scope.SEARCH, null, "The cap on CVaR that goes with max-return."),
  RISK_BUDGETS(
      "risk-budgets",
      "FILE",
      Scope.SEARCH,
      null,
      "Each asset's share of CVaR for risk-parity, in place of equal shares."),
  GAP("gap", "G", Scope.SEARCH, "1e-6", "The relative gap that counts as optimal, from 1e-9."),
  MAX_JOBS(
      "max-jobs",
      "N",
      Scope.EVERY_RUN,
      null,
      "The most jobs to search with. An optimisation that this cuts short has exit code 5."),
  MAX_NODES(
      "max-nodes",
      "N",
      Scope.SEARCH,
      null,
      "The most nodes of branch and bound for a mandate's holdings. A search that this cuts short has exit code 5."),
  TAIL(
      "tail",
      "N",
      Scope.ONE_PORTFOLIO,
      null,
      "List the tail's scenarios, at most N. Without N, at most 10000.");

  /** The commands that an option bears on. */
  public enum Scope {
    EVERY_RUN,
    /** {@code risk} and {@code optimize}. */
    ONE_PORTFOLIO,
    /** {@code optimize} and {@code frontier}. */
    SEARCH,
    /** The same, for a rule whose default is not recorded, because a mandate may replace it. */
    RULE,
    RISK,
    FRONTIER
  }

  private final String key;
  private final String label;
  private final Scope scope;
  private final @Nullable String byDefault;
  private final String help;
  private final List<String> choices;

  RunOption(
      String key,
      String label,
      Scope scope,
      @Nullable String byDefault,
      String help,
      Enum<?>... choices) {
    this.key = key;
    this.label = label;
    this.scope = scope;
    this.byDefault = byDefault;
    this.help = help;
    this.choices = Choices.words(choices);
  }

  /** Returns the option with this key, or refuses the key. */
  public static RunOption named(String key) {
    for (RunOption option : values()) {
      if (option.key.equals(key)) {
        return option;
      }
    }
    throw ShortfallException.badInput("--" + key + " is not an option");
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public String help() {
    return byDefault == null ? help : help + " Default: " + byDefault + ".";
  }

  @Override
  public List<String> choices() {
    return choices;
  }

  /** The values of an option that repeats are kept as the lines of one. */
  @Override
  public boolean repeats() {
    return this == COLUMN || this == PERCENT;
  }

  public Scope scope() {
    return scope;
  }

  /** Returns the default that a record spells out, so that a later release need not share it. */
  public Optional<String> recordedDefault() {
    return scope == Scope.RULE ? Optional.empty() : Optional.ofNullable(byDefault);
  }

  /** Returns the number that was given, or else the default. */
  public double orDefault(@Nullable Double given) {
    return given != null ? given : Double.parseDouble(Objects.requireNonNull(byDefault));
  }
}
