package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.collect.Maps;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Limit;
import io.shortfall.api.Listener;
import io.shortfall.api.Risk;
import io.shortfall.api.RunOption;
import io.shortfall.book.BookTree;
import io.shortfall.book.LimitFile;
import io.shortfall.book.LimitRule;
import io.shortfall.book.StressFile;
import io.shortfall.book.StressScenario;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What {@code risk} holds its portfolios against. Both follow from the run's inputs and figures, so
 * neither needs a job or evidence of its own.
 */
record LimitsAndStress(List<LimitRule> limits, List<StressScenario> stress) {
  /** Scenarios with larger values than this are taken for money. */
  private static final double LARGEST_RETURN = 10;

  /** Reads the files that the settings name. The books are null for one portfolio. */
  static LimitsAndStress read(
      Settings settings,
      @Nullable BookTree books,
      Summary summary,
      Inputs inputs,
      Listener listener) {
    return new LimitsAndStress(
        settings.limits == null
            ? List.of()
            : LimitFile.read(
                inputs.open(RunOption.LIMITS.key(), settings.limits),
                books,
                settings.betas,
                listener),
        settings.stress == null
            ? List.of()
            : readStress(inputs.open(RunOption.STRESS.key(), settings.stress), summary, listener));
  }

  private static List<StressScenario> readStress(Source file, Summary summary, Listener listener) {
    List<StressScenario> stress = StressFile.read(file, summary.assets(), listener);
    if (Vectors.maxAbs(summary.magnitudes()) <= LARGEST_RETURN) {
      StressFile.warnOfPercentages(file.name(), stress, listener);
    }
    return stress;
  }

  /** Holds one portfolio's figures against each limit. */
  List<Limit> limitsOf(List<Risk> levels) {
    List<Limit> held = new ArrayList<>();
    for (LimitRule limit : limits) {
      Risk risk =
          levels.stream().filter(level -> level.beta() == limit.beta()).findAny().orElseThrow();
      held.add(limit.against(risk.var(), risk.cvar()));
    }
    return held;
  }

  /** Holds each limit against the figures of its book. */
  List<Limit> limitsOfBooks(List<Book> books) {
    Map<String, Book> named = Maps.uniqueIndex(books, Book::name);
    List<Limit> held = new ArrayList<>();
    for (LimitRule limit : limits) {
      Book book = Objects.requireNonNull(named.get(limit.book()));
      BookRisk risk =
          book.risk().stream()
              .filter(level -> level.beta() == limit.beta())
              .findAny()
              .orElseThrow();
      held.add(limit.against(risk.var(), risk.cvar()));
    }
    return held;
  }

  /** Returns the loss in each stress scenario, given the loss for any returns. */
  Map<String, Double> stressLosses(ToDoubleFunction<double[]> loss) {
    Map<String, Double> losses = new LinkedHashMap<>();
    for (StressScenario scenario : stress) {
      double value = loss.applyAsDouble(scenario.returns());
      if (!Double.isFinite(value)) {
        throw badInput(
            "--loss has no value in the stress scenario "
                + scenario.name()
                + "; make its shocks smaller, or use --loss linear");
      }
      losses.put(scenario.name(), value + 0.0);
    }
    return losses;
  }
}
