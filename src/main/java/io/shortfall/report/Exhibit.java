package io.shortfall.report;

import com.google.common.primitives.Doubles;
import io.shortfall.api.Frontier;
import io.shortfall.api.Result;
import io.shortfall.api.Risk;
import io.shortfall.api.TailScenario;
import io.shortfall.certificate.BranchProof;
import io.shortfall.evaluation.Figures;
import io.shortfall.run.Run;
import io.shortfall.text.YamlWriter;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;

/**
 * One run as the page shows it. A frontier is represented by its first point, of least CVaR.
 *
 * @param index its place on the page, from 0
 * @param name the end of its path
 * @param level which of its confidence levels leads
 */
record Exhibit(Run run, int index, String name, int level) {
  private static final int COLOURS = 6;

  Result result() {
    return run.outcome().points().get(0);
  }

  boolean isFrontier() {
    return run.outcome() instanceof Frontier;
  }

  Risk risk() {
    return result().risk().get(level);
  }

  Basis basis() {
    return Basis.of(run);
  }

  /** Returns the tree that the bound rests on, where the holdings are limited. */
  Optional<BranchProof> tree() {
    return Optional.ofNullable(run.solutions().get(0).tree());
  }

  /**
   * Returns what the evidence adds to a risk: VaR's error, the histogram, the worst scenarios. The
   * evidence is before costs, so its losses are moved to where the result has them.
   */
  Figures figures(int level) {
    Figures stored = run.solutions().get(0).risk().get(level);
    Double costs = result().costs();
    if (costs == null) {
      return stored;
    }
    Risk risk = result().risk().get(level);
    Figures.Histogram bins = stored.histogram();
    return new Figures(
        risk.beta(),
        risk.var(),
        risk.cvar(),
        risk.standardError(),
        stored.varStandardError(),
        stored.support(),
        Doubles.toArray(risk.contributions().values()),
        new Figures.Histogram(
            bins.from() + costs,
            bins.to() + costs,
            bins.probabilities(),
            bins.below(),
            bins.above()),
        stored.worst().stream()
            .map(
                one ->
                    new TailScenario(one.id(), one.label(), one.loss() + costs, one.probability()))
            .toList());
  }

  double weight(String asset) {
    return result().weights().getOrDefault(asset, 0.0);
  }

  double contribution(String asset) {
    return risk().contributions().getOrDefault(asset, 0.0);
  }

  /** Returns a confidence level as the decimal that was typed. */
  BigDecimal beta(int level) {
    return new BigDecimal(YamlWriter.format(result().risk().get(level).beta()));
  }

  /**
   * Whether a difference between the two runs' figures is due to their weights alone, and the costs
   * of trading into them.
   */
  boolean isComparableTo(Exhibit other) {
    return isMeasuredLike(other)
        && Objects.equals(run.record().archiveDigest(), other.run.record().archiveDigest());
  }

  boolean isMeasuredLike(Exhibit other) {
    return risk().beta() == other.risk().beta()
        && result().loss().equals(other.result().loss())
        && basis().hasTheBenchmarkOf(other.basis());
  }

  /** Returns the class that gives this run's colour. */
  String style() {
    return "series" + index % COLOURS;
  }

  /** Returns what tells the run from others where colour cannot, as on paper. */
  String letter() {
    return index < 26 ? Character.toString('A' + index) : Integer.toString(index + 1);
  }

  Element badge() {
    return Element.of("span.badge." + style(), letter());
  }

  /** Returns a figure, marked with its path in this run's {@code result.json}. */
  Element figure(String selector, String path, String text) {
    return figure(selector, 0, path, text);
  }

  Element figure(String selector, int point, String path, String text) {
    return Element.of(selector, text)
        .set("data-figure", index + "/" + (isFrontier() ? "points/" + point + "/" : "") + path);
  }
}
