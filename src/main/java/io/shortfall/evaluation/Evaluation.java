package io.shortfall.evaluation;

import io.shortfall.api.TailScenario;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Selection;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the driver learns from the totals of a request that asked for a sketch. */
public final class Evaluation {
  private final PartialSums sums;
  private final Summary summary;
  private final Tail tail;
  private final double alpha;
  private final Sample sketch;
  private final double[] losses;
  private final @Nullable Figures figures;

  /** The masses that the sketch left out, in the order of {@link Side}. */
  private final double[] unsketched;

  /** Where a scenario's loss lies against α. */
  public enum Side {
    ABOVE,
    AT,
    BELOW
  }

  /** Takes over the sketch of these totals, which can be read only once. */
  public Evaluation(PartialSums sums, Summary summary, Tail tail) {
    this(sums, summary, tail, 1);
  }

  /** Reads totals over one scenario in every {@code dilution}. They give no exact figures. */
  public Evaluation(PartialSums sums, Summary summary, Tail tail, double dilution) {
    this.sums = sums;
    this.summary = summary;
    this.tail = tail;
    alpha = sums.point().alpha();
    Optional<Quantile> quantile = dilution == 1 ? Quantile.find(sums, tail) : Optional.empty();
    double cutoff = sums.sketch().rule().cutoff();
    DistinctScenarios kept = sums.sketch().release();
    int[] order = kept.order();
    sketch = Sample.sketched(kept, order, cutoff, dilution);
    losses = new double[order.length];
    Arrays.setAll(losses, row -> kept.loss(order[row]));
    unsketched = massesLeftOut(kept);
    figures = quantile.map(this::figuresAt).orElse(null);
  }

  /** These sums are exact, so that a side which the sketch holds whole is left with exactly 0. */
  private double[] massesLeftOut(DistinctScenarios kept) {
    ExactSum above = sums.above().exactMass();
    ExactSum at = sums.at().exactMass();
    ExactSum counted = sums.above().exactMass();
    counted.add(at);
    for (int row = 0; row < kept.size(); row++) {
      if (kept.loss(row) < alpha) {
        counted.add(kept.mass(row), kept.copies(row));
      } else {
        (kept.loss(row) > alpha ? above : at).add(kept.mass(row), -kept.copies(row));
      }
    }
    return new double[] {above.value(), at.value(), summary.mass() - counted.value()};
  }

  public PartialSums sums() {
    return sums;
  }

  public Point point() {
    return sums.point();
  }

  public Tail tail() {
    return tail;
  }

  public Sample sketch() {
    return sketch;
  }

  /** Returns the sketched scenarios' losses at the point's weights. */
  public double[] losses() {
    return losses;
  }

  /** Returns the exact figures, if VaR lies in the band where the sketch missed nothing. */
  public Optional<Figures> figures() {
    return Optional.ofNullable(figures);
  }

  /** Returns CVaR if it is known exactly, and else F at the point, which is at least CVaR. */
  public double value() {
    return figures != null ? figures.cvar() : sums.value(tail);
  }

  private Figures figuresAt(Quantile quantile) {
    double deviation = quantile.massDeviation(summary, tail);
    double cvar = quantile.cvar(tail);
    return new Figures(
        tail.beta(),
        quantile.var(),
        cvar,
        quantile.standardError(summary, tail),
        (lossExceededBy(tail.mass() - deviation) - lossExceededBy(tail.mass() + deviation)) / 2,
        quantile.support(summary, tail),
        sums.kernel().contributions(quantile.contributions(point().weights(), tail), cvar),
        sums.profile().histogram(summary.mass()),
        worst());
  }

  /** Returns the greatest losses, worst first. */
  public List<TailScenario> worst() {
    return sums.profile().worst(summary.mass());
  }

  /** Returns the variance of the sketch's estimate of the mass between α and another loss. */
  public double varianceUpTo(double loss) {
    double variance = 0;
    for (int row = 0; row < losses.length; row++) {
      if ((losses[row] > loss) != (losses[row] > alpha)) {
        variance += sketch.variance(row);
      }
    }
    return variance;
  }

  /**
   * Estimates the loss that scenarios of the given total mass exceed. It counts outwards from α,
   * where the masses are known exactly, and stops at the last sketched scenario on its way.
   */
  public double lossExceededBy(double mass) {
    double above = sums.above().mass();
    double reaching = above + sums.at().mass();
    if (above <= mass && mass < reaching) {
      return alpha;
    }
    int side = above > mass ? 1 : -1;
    double[] outwards = new double[losses.length];
    double[] weights = new double[losses.length];
    int count = 0;
    for (int row = 0; row < losses.length; row++) {
      if (side * (losses[row] - alpha) > 0) {
        outwards[count] = side * losses[row];
        weights[count++] = sketch.block().masses()[row];
      }
    }
    double passed = side > 0 ? Math.nextDown(above - mass) : mass - reaching;
    return count == 0 ? alpha : side * Selection.weighted(outwards, weights, count, passed);
  }

  /** Returns the rows of the sketch whose loss is on this side of α. */
  public int[] rows(Side side) {
    int count = 0;
    int[] rows = new int[losses.length];
    for (int row = 0; row < rows.length; row++) {
      if (side == (losses[row] > alpha ? Side.ABOVE : losses[row] < alpha ? Side.BELOW : Side.AT)) {
        rows[count++] = row;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  /** Returns the mass of the scenarios on this side of α that are not in the sketch. */
  public double unsketchedMass(Side side) {
    return switch (side) {
      case ABOVE -> unsketched[0];
      case AT -> unsketched[1];
      case BELOW -> unsketched[2];
    };
  }

  /** Returns the sum of those scenarios' returns, each times its mass. */
  public double[] unsketchedReturns(Side side) {
    double[] all =
        switch (side) {
          case ABOVE -> sums.above().returns();
          case AT -> sums.at().returns();
          case BELOW -> {
            double[] reaching = Vectors.plus(sums.above().returns(), 1, sums.at().returns());
            yield Vectors.plus(Vectors.scaled(summary.means(), summary.mass()), -1, reaching);
          }
        };
    return Vectors.plus(
        all, -1, ExactSum.products(sketch.masses(), sketch.block().returns(), rows(side)));
  }
}
