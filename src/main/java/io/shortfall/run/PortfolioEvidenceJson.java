package io.shortfall.run;

import io.shortfall.api.Status;
import io.shortfall.certificate.Proof;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.TailSupport;
import io.shortfall.text.JsonObject;
import java.util.List;

/** The keys of {@code evidence.json} for portfolios, as {@code docs/run-format.md} lists them. */
final class PortfolioEvidenceJson {
  private PortfolioEvidenceJson() {}

  static JsonObject write(PortfolioEvidence evidence) {
    return new JsonObject()
        .with("solutions", evidence.solutions(), PortfolioEvidenceJson::writeSolution)
        .with("tail", evidence.tail(), ResultJson::writeScenario);
  }

  static PortfolioEvidence read(JsonObject json, int format) {
    return new PortfolioEvidence(
        json.objects("solutions", solution -> readSolution(solution, format)),
        json.objects("tail", ResultJson::readScenario));
  }

  private static JsonObject writeSolution(Solution solution) {
    Bounds bounds = solution.bounds();
    Proof proof = solution.proof();
    return new JsonObject()
        .with("status", spelling(solution.status()))
        .with("weights", solution.weights())
        .with("expectedReturn", solution.expectedReturn())
        .with("risk", solution.risk(), PortfolioEvidenceJson::writeFigures)
        .with("jobs", solution.jobs())
        .with("returnFloor", solution.returnFloor())
        .with("bounds", bounds == null ? null : writeBounds(bounds))
        .with("proof", proof == null ? null : ProofJson.write(proof))
        .with("shadowPrices", ResultJson.unlessEmpty(solution.shadowPrices()))
        .with("tree", solution.tree() == null ? null : ProofJson.write(solution.tree()))
        .with("riskShares", solution.riskShares().length == 0 ? null : solution.riskShares());
  }

  private static Solution readSolution(JsonObject json, int format) {
    List<Figures> risk = json.objects("risk", figures -> readFigures(figures, format));
    boolean proven = json.has("bounds") || json.has("proof");
    return new Solution(
        json.choice("status", Status.values(), PortfolioEvidenceJson::spelling),
        json.numbers("weights"),
        json.number("expectedReturn"),
        risk,
        json.integer("jobs"),
        json.numberIfAny("returnFloor"),
        proven ? readBounds(json.object("bounds")) : null,
        proven ? ProofJson.read(json.object("proof"), format, risk) : null,
        ResultJson.numbersIfAny(json, "shadowPrices"),
        json.has("tree") ? ProofJson.readTree(json.object("tree"), format, risk) : null,
        json.has("riskShares") ? json.numbers("riskShares") : new double[0]);
  }

  private static String spelling(Status status) {
    return switch (status) {
      case MEASURED -> "MEASURED";
      case OPTIMAL -> "OPTIMAL";
      case CONVERGED -> "CONVERGED";
      case STOPPED -> "STOPPED";
    };
  }

  private static JsonObject writeFigures(Figures figures) {
    Figures.Histogram histogram = figures.histogram();
    TailSupport support = figures.support();
    return new JsonObject()
        .with("beta", figures.beta())
        .with("var", figures.var())
        .with("cvar", figures.cvar())
        .with("standardError", figures.standardError())
        .with("varStandardError", figures.varStandardError())
        .with("tailScenarios", support == null ? null : support.scenarios())
        .with("tailIsFlat", support == null ? null : support.flat())
        .with("contributions", figures.contributions())
        .with(
            "histogram",
            new JsonObject()
                .with("from", histogram.from())
                .with("to", histogram.to())
                .with("probabilities", histogram.probabilities())
                .with("below", histogram.below())
                .with("above", histogram.above()))
        .with("worst", figures.worst(), ResultJson::writeScenario);
  }

  private static Figures readFigures(JsonObject json, int format) {
    JsonObject histogram = json.object("histogram");
    return new Figures(
        json.number("beta"),
        json.number("var"),
        json.number("cvar"),
        json.number("standardError"),
        json.number("varStandardError"),
        format == 1 ? null : new TailSupport(json.number("tailScenarios"), json.flag("tailIsFlat")),
        json.numbers("contributions"),
        new Figures.Histogram(
            histogram.number("from"),
            histogram.number("to"),
            histogram.numbers("probabilities"),
            histogram.number("below"),
            histogram.number("above")),
        json.objects("worst", ResultJson::readScenario));
  }

  private static JsonObject writeBounds(Bounds bounds) {
    return new JsonObject()
        .with("lower", bounds.lower())
        .with("upper", bounds.upper())
        .with("gap", bounds.gap());
  }

  private static Bounds readBounds(JsonObject json) {
    return new Bounds(
        json.numberIfAny("lower"), json.numberIfAny("upper"), json.numberIfAny("gap"));
  }
}
