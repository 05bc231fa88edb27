package io.shortfall.run;

import io.shortfall.api.Choices;
import io.shortfall.api.Listener;
import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.RunOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A request's options as typed values; null or 0 where one was not given. The switch over all
 * options makes it a compile error to accept an option and never read it.
 */
final class Settings {
  double[] betas = {};
  Method method = Method.DG;
  String loss = "";
  String weights = "";
  String books = "";
  @Nullable String limits;
  @Nullable String stress;
  @Nullable LocalDate asOf;
  @Nullable String benchmark;
  @Nullable String riskBudgets;
  int points;
  @Nullable Double minReturn;
  @Nullable String expectedReturns;
  @Nullable Double minWeight;
  @Nullable Double maxWeight;
  @Nullable Double budget;
  @Nullable String mandate;
  Objective objective = Objective.MIN_CVAR;
  @Nullable Double maxCvar;
  double gap;
  int maxJobs;
  int maxNodes;
  int tail;

  Settings(Request request, Listener listener) {
    request.options().forEach((key, value) -> reader(RunOption.named(key)).accept(value));
    if (Arrays.stream(betas).anyMatch(beta -> beta < 0.5)) {
      listener.warn(
          "--beta is the confidence level, and below 0.5 the tail is most of the scenarios;"
              + " for the worst 5%, give 0.95");
    }
  }

  private Consumer<String> reader(RunOption option) {
    return switch (option) {
      case WEIGHTS -> text -> weights = text;
      case BOOKS -> text -> books = text;
      case LIMITS -> text -> limits = text;
      case STRESS -> text -> stress = text;
      case AS_OF -> text -> asOf = LocalDate.parse(text);
      case BETA ->
          text -> betas = Arrays.stream(text.split(",")).mapToDouble(Double::valueOf).toArray();
      case METHOD -> text -> method = Choices.parse(option.flag(), Method.class, text);
      case LOSS -> text -> loss = text;
      case BENCHMARK -> text -> benchmark = text;
      // Inputs hands these to the readers.
      case COLUMN, PERCENT -> text -> {};
      case RISK_BUDGETS -> text -> riskBudgets = text;
      case MAX_NODES -> text -> maxNodes = Integer.parseInt(text);
      case POINTS -> text -> points = Integer.parseInt(text);
      case MIN_RETURN -> text -> minReturn = Double.valueOf(text);
      case EXPECTED_RETURNS -> text -> expectedReturns = text;
      case MIN_WEIGHT -> text -> minWeight = Double.valueOf(text);
      case MAX_WEIGHT -> text -> maxWeight = Double.valueOf(text);
      case BUDGET -> text -> budget = Double.valueOf(text);
      case MANDATE -> text -> mandate = text;
      case OBJECTIVE -> text -> objective = Choices.parse(option.flag(), Objective.class, text);
      case MAX_CVAR -> text -> maxCvar = Double.valueOf(text);
      case GAP -> text -> gap = Double.parseDouble(text);
      case MAX_JOBS -> text -> maxJobs = Integer.parseInt(text);
      case TAIL -> text -> tail = Integer.parseInt(text);
    };
  }
}
