package io.shortfall.api;

import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A portfolio and its risk, as {@code result.json} holds them. The same scenarios and options give
 * an equal result on every engine and JVM. Later releases may add components.
 *
 * @param status what is known of the portfolio
 * @param scenarios how many scenarios the figures cover
 * @param jobs how many passes over the scenarios it took
 * @param method the {@linkplain Options#method method} that found it
 * @param loss the {@linkplain Options#loss loss} behind the figures
 * @param objective what was sought; null when the weights were given
 * @param weights every asset's weight, in the order of the scenarios' columns
 * @param expectedReturn the weights times the expected returns, less any costs
 * @param lowerBound no portfolio that meets the requirements has a smaller CVaR; where return or
 *     ratio was sought, or on a frontier, none that also has this expected return; null if
 *     unproven, and for risk parity
 * @param upperBound no such portfolio has a greater return or ratio, where that was sought
 * @param gap the distance from the bound, on the scale of {@link Options#gap}
 * @param risk the figures at each confidence level, in the order asked for
 * @param binding the requirements that the portfolio meets with nothing to spare
 * @param tail the worst scenarios, worst first, if {@linkplain Options#tail asked for}
 * @param asOf the day whose close the figures look forward from, if it was given
 * @param limits each limit that the figures were held against, in its file's order
 * @param stress the loss in each stress scenario, in its file's order
 * @param activeWeights the weights less the {@linkplain Options#benchmark benchmark's}, which are
 *     what the return and the risk are of; empty with no benchmark
 * @param costs the costs of trading into the portfolio, which the return and every loss include;
 *     null if the mandate sets none
 * @param cvarLimits each of the mandate's limits on a CVaR, in its order
 * @param shadowPrices for each rule that binds, how much the objective would gain for a unit of
 *     slack
 * @param riskBudgets for risk parity, the share of CVaR that each asset was to bear; else empty
 * @param riskShares for risk parity, the share that each bears; else empty. At an optimum the
 *     scenarios tied at VaR count as in its proof, and not evenly as in {@link Risk#contributions}.
 */
public record Result(
    Status status,
    long scenarios,
    int jobs,
    String method,
    String loss,
    @Nullable Objective objective,
    Map<String, Double> weights,
    double expectedReturn,
    @Nullable Double lowerBound,
    @Nullable Double upperBound,
    @Nullable Double gap,
    List<Risk> risk,
    List<String> binding,
    List<TailScenario> tail,
    @Nullable LocalDate asOf,
    List<Limit> limits,
    Map<String, Double> stress,
    Map<String, Double> activeWeights,
    @Nullable Double costs,
    List<CvarLimit> cvarLimits,
    Map<String, Double> shadowPrices,
    Map<String, Double> riskBudgets,
    Map<String, Double> riskShares)
    implements Outcome {
  public Result {
    weights = copyOf(weights);
    risk = List.copyOf(risk);
    binding = List.copyOf(binding);
    tail = List.copyOf(tail);
    // A program that binds result.json to this record passes null for a key that is left out.
    limits = limits == null ? List.of() : List.copyOf(limits);
    stress = copyOf(stress);
    activeWeights = copyOf(activeWeights);
    cvarLimits = cvarLimits == null ? List.of() : List.copyOf(cvarLimits);
    shadowPrices = copyOf(shadowPrices);
    riskBudgets = copyOf(riskBudgets);
    riskShares = copyOf(riskShares);
  }

  private static Map<String, Double> copyOf(@Nullable Map<String, Double> numbers) {
    return numbers == null ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(numbers));
  }

  /** Describes a portfolio by the components that release 0.1.0 had. */
  public Result(
      Status status,
      long scenarios,
      int jobs,
      String method,
      String loss,
      @Nullable Objective objective,
      Map<String, Double> weights,
      double expectedReturn,
      @Nullable Double lowerBound,
      @Nullable Double upperBound,
      @Nullable Double gap,
      List<Risk> risk,
      List<String> binding,
      List<TailScenario> tail) {
    this(
        status,
        scenarios,
        jobs,
        method,
        loss,
        objective,
        weights,
        expectedReturn,
        lowerBound,
        upperBound,
        gap,
        risk,
        binding,
        tail,
        null,
        List.of(),
        Map.of(),
        Map.of(),
        null,
        List.of(),
        Map.of(),
        Map.of(),
        Map.of());
  }

  @Override
  public List<Result> points() {
    return List.of(this);
  }

  /** Returns the value at risk at the first confidence level. */
  public double var() {
    return risk.get(0).var();
  }

  /** Returns the CVaR at the first confidence level. */
  public double cvar() {
    return risk.get(0).cvar();
  }

  /**
   * Returns the weights that the return and the risk are of: the active ones, if there is a
   * benchmark.
   */
  @Internal
  public Map<String, Double> measuredWeights() {
    return activeWeights.isEmpty() ? weights : activeWeights;
  }
}
