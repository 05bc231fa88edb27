package io.shortfall.run;

import com.google.common.collect.Lists;
import io.shortfall.api.Backtests;
import io.shortfall.api.Books;
import io.shortfall.api.CvarLimit;
import io.shortfall.api.Frontier;
import io.shortfall.api.Objective;
import io.shortfall.api.Outcome;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.Status;
import io.shortfall.api.TailScenario;
import io.shortfall.text.JsonObject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys of {@code result.json}, as {@code docs/run-format.md} lists them. */
public final class ResultJson {
  private ResultJson() {}

  public static JsonObject write(Outcome outcome) {
    if (outcome instanceof Backtests results) {
      return BacktestFiles.write(results);
    }
    if (outcome instanceof Books books) {
      return BooksJson.write(books);
    }
    return outcome instanceof Result result
        ? writeResult(result)
        : new JsonObject()
            .with("points", outcome.points(), ResultJson::writeResult)
            .with("jobs", outcome.jobs());
  }

  static Frontier readFrontier(JsonObject json) {
    return new Frontier(json.objects("points", ResultJson::readResult), json.integer("jobs"));
  }

  /** A key that release 0.1.0 did not have is left out where it would be empty. */
  private static JsonObject writeResult(Result result) {
    JsonObject json =
        new JsonObject()
            .with("status", result.status())
            .with("scenarios", result.scenarios())
            .with("jobs", result.jobs())
            .with("method", result.method())
            .with("loss", result.loss())
            .with("objective", result.objective())
            .with("weights", result.weights())
            .with("expectedReturn", result.expectedReturn())
            .with("lowerBound", result.lowerBound())
            .with("upperBound", result.upperBound())
            .with("gap", result.gap())
            .with("risk", result.risk(), ResultJson::writeRisk)
            .with("binding", result.binding())
            .with("tail", result.tail(), ResultJson::writeScenario)
            .with("asOf", BooksJson.writeDate(result.asOf()))
            .with("stress", unlessEmpty(result.stress()))
            .with("activeWeights", unlessEmpty(result.activeWeights()))
            .with("costs", result.costs())
            .with(
                "cvarLimits",
                result.cvarLimits().isEmpty()
                    ? null
                    : Lists.transform(result.cvarLimits(), ResultJson::writeCvarLimit))
            .with("shadowPrices", unlessEmpty(result.shadowPrices()))
            .with("riskBudgets", unlessEmpty(result.riskBudgets()))
            .with("riskShares", unlessEmpty(result.riskShares()));
    return result.limits().isEmpty()
        ? json
        : json.with("breaches", result.breaches().size())
            .with("limits", result.limits(), BooksJson::writeLimit);
  }

  static Result readResult(JsonObject json) {
    Status status = json.choice("status", Status.values(), Status::toString);
    return new Result(
        status,
        json.whole("scenarios"),
        json.integer("jobs"),
        json.text("method"),
        json.text("loss"),
        status == Status.MEASURED
            ? null
            : json.choice("objective", Objective.values(), Objective::toString),
        json.object("weights").each(JsonObject::number),
        json.number("expectedReturn"),
        json.numberIfAny("lowerBound"),
        json.numberIfAny("upperBound"),
        json.numberIfAny("gap"),
        json.objects("risk", ResultJson::readRisk),
        json.texts("binding"),
        json.objects("tail", ResultJson::readScenario),
        BooksJson.readAsOf(json),
        json.has("limits") ? json.objects("limits", BooksJson::readLimit) : List.of(),
        BooksJson.readStress(json),
        numbersIfAny(json, "activeWeights"),
        json.numberIfAny("costs"),
        json.has("cvarLimits") ? json.objects("cvarLimits", ResultJson::readCvarLimit) : List.of(),
        numbersIfAny(json, "shadowPrices"),
        numbersIfAny(json, "riskBudgets"),
        numbersIfAny(json, "riskShares"));
  }

  static @Nullable Map<String, Double> unlessEmpty(Map<String, Double> numbers) {
    return numbers.isEmpty() ? null : numbers;
  }

  static Map<String, Double> numbersIfAny(JsonObject json, String key) {
    return json.has(key) ? json.object(key).each(JsonObject::number) : Map.of();
  }

  private static JsonObject writeCvarLimit(CvarLimit limit) {
    return new JsonObject()
        .with("name", limit.name())
        .with("beta", limit.beta())
        .with("max", limit.max())
        .with("cvar", limit.cvar());
  }

  private static CvarLimit readCvarLimit(JsonObject json) {
    return new CvarLimit(
        json.text("name"), json.number("beta"), json.number("max"), json.number("cvar"));
  }

  static JsonObject writeRisk(Risk risk) {
    return new JsonObject()
        .with("beta", risk.beta())
        .with("var", risk.var())
        .with("cvar", risk.cvar())
        .with("standardError", risk.standardError())
        .with("contributions", risk.contributions());
  }

  static Risk readRisk(JsonObject json) {
    return new Risk(
        json.number("beta"),
        json.number("var"),
        json.number("cvar"),
        json.number("standardError"),
        json.object("contributions").each(JsonObject::number));
  }

  static JsonObject writeScenario(TailScenario scenario) {
    return new JsonObject()
        .with("id", scenario.id())
        .with("label", scenario.label())
        .with("loss", scenario.loss())
        .with("probability", scenario.probability());
  }

  static TailScenario readScenario(JsonObject json) {
    return new TailScenario(
        json.whole("id"), json.text("label"), json.number("loss"), json.number("probability"));
  }
}
