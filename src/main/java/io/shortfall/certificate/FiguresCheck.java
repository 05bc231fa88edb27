package io.shortfall.certificate;

import io.shortfall.certificate.AuditPass.Count;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Overlap;
import io.shortfall.evaluation.SecondMoments;
import io.shortfall.evaluation.Tail;
import io.shortfall.evaluation.TailSupport;
import io.shortfall.job.SolverContext;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Digits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks stored figures against their definitions, given an audit's sums above VaR and at it. */
final class FiguresCheck {
  private static final double AGREEMENT = 1e-13;

  /**
   * Rounding each loss times its mass moves a standard error by less than this part of the loss.
   */
  private static final double ROUNDING = 2e-15;

  /** A stored standard error that is off by more than this part of the right one misleads. */
  private static final double MATERIAL = 0.05;

  private final Summary summary;
  private final boolean linear;
  private final double[] weights;
  private final Figures figures;
  private final Tail tail;
  private final double size;
  private final Overlap overlap;
  private final int horizon;
  private @Nullable String outdated;
  private final List<String> faults = new ArrayList<>();

  FiguresCheck(SolverContext context, double[] weights, Figures figures, Overlap overlap) {
    this.overlap = overlap;
    horizon = context.scenarios().overlap();
    this.weights = weights;
    this.figures = figures;
    summary = context.scenarios().summary();
    linear = context.loss().isLinear();
    tail = Tail.of(figures.beta(), summary);
    size = summary.lossSize(weights) + Math.abs(figures.cvar());
  }

  List<String> faults(Count above, Count at) {
    if (!tail.holds(above.mass()) || tail.holds(above.mass() + at.mass())) {
      faults.add(
          "at β = "
              + figures.beta()
              + ", VaR is not "
              + figures.var()
              + ": that is not the least loss that at most 1 - β of the probability exceeds");
      return faults;
    }
    compare("CVaR", figures.var() + above.excess() / tail.mass(), figures.cvar(), AGREEMENT);
    checkPrecision(above, at);

    double total = Vectors.sum(figures.contributions());
    compare("the sum of the contributions", total, figures.cvar(), AGREEMENT * weights.length);
    double[] returns =
        Vectors.plus(above.returns(), (tail.mass() - above.mass()) / at.mass(), at.returns());
    for (int asset = 0; linear && asset < weights.length; asset++) {
      compare(
          "the contribution of " + summary.assets().get(asset),
          -weights[asset] * returns[asset] / tail.mass(),
          figures.contributions()[asset],
          AGREEMENT);
    }
    return faults;
  }

  /** Returns a warning if {@link #faults} found a standard error that is unaltered, but wrong. */
  Optional<String> outdated() {
    return Optional.ofNullable(outdated);
  }

  private void checkPrecision(Count above, Count at) {
    SecondMoments moments = above.errors().ofExcess();
    double error =
        overlap.standardError(
            moments.standardError(0, new BigDecimal(above.excess()), summary, tail));
    double slack =
        AGREEMENT * error + ROUNDING * (Math.abs(figures.var()) + Math.abs(figures.cvar()));
    TailSupport stored = figures.support();
    if (stored == null) {
      double asThen = above.errors().asInFormatOne(figures.var(), summary, tail);
      compareWithin("the standard error", asThen, figures.standardError(), 0);
      if (Math.abs(asThen - error) > MATERIAL * error + slack) {
        outdated = correction(error);
      }
      return;
    }
    String overlapping = horizon > 1 ? " for windows of " + horizon + " rows that overlap" : "";
    compareWithin("the standard error" + overlapping, error, figures.standardError(), slack);
    TailSupport found =
        overlap.support(
            TailSupport.of(
                above.mass(), moments, at.mass(), at.errors().ofExcess(), summary, tail));
    if (!found.equals(stored)) {
      faults.add("at β = " + figures.beta() + ", the tail's effective scenarios are not as stored");
    }
  }

  private String correction(double error) {
    return "at beta "
        + Digits.brief(figures.beta(), 15)
        + " the run's standard error of "
        + Digits.brief(figures.standardError(), 3)
        + " should be "
        + Digits.brief(error, 3)
        + ": Shortfall 0.1.0 "
        + (horizon > 1 ? "took overlapping scenarios as independent" : "lost it to rounding");
  }

  private void compare(String figure, double found, double stored, double agreement) {
    compareWithin(figure, found, stored, agreement * size);
  }

  private void compareWithin(String figure, double found, double stored, double slack) {
    if (!(Math.abs(found - stored) <= slack)) {
      faults.add("at β = " + figures.beta() + ", " + figure + " is " + found + ", not " + stored);
    }
  }
}
