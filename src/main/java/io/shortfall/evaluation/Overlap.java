package io.shortfall.evaluation;

import io.shortfall.loss.LinearForm;
import io.shortfall.loss.LossSpec;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * How many times greater the variances of one portfolio's figures are than for independent draws,
 * because each scenario of a history shares days with its neighbours.
 *
 * <p>Such an archive is small enough for the driver, which reads it once, in order, for any number
 * of portfolios. So this takes no job, and no bit of it depends on the engine or the splits.
 *
 * @param ofExcess the factor for the total of max(L - VaR, 0), and so for CVaR
 * @param ofCount the factor for the number of losses beyond VaR, and so for VaR
 */
public record Overlap(double ofExcess, double ofCount) {
  private static final Overlap NONE = new Overlap(1, 1);

  /**
   * A portfolio that has been measured.
   *
   * @param losses writes the loss of each scenario of a block, with the bits that a mapper finds
   * @param vars its VaR at each β
   */
  public record Measured(BiConsumer<Block, double[]> losses, double[] vars) {
    public static Measured of(LossSpec loss, double[] weights, List<Figures> risk) {
      return new Measured(
          loss.isLinear() ? new LinearForm(weights)::losses : loss.function().at(weights)::losses,
          risk.stream().mapToDouble(Figures::var).toArray());
    }
  }

  /** Returns the factors of each portfolio at each β. It reads nothing unless scenarios overlap. */
  public static List<List<Overlap>> of(Scenarios scenarios, List<Measured> portfolios) {
    if (scenarios.overlap() == 1) {
      return portfolios.stream().map(one -> Collections.nCopies(one.vars.length, NONE)).toList();
    }
    long count = scenarios.summary().count();
    List<Reading> readings = new ArrayList<>();
    portfolios.forEach(one -> readings.add(new Reading(one, count, scenarios.overlap())));
    scenarios.read(
        0,
        count,
        block -> {
          double[] losses = new double[block.capacity()];
          readings.forEach(reading -> reading.add(block, losses));
        });
    return readings.stream().map(Reading::factors).toList();
  }

  /** Corrects a standard error of CVaR that took the scenarios as independent. */
  public double standardError(double independent) {
    return independent * Math.sqrt(ofExcess);
  }

  /** Corrects a count of the tail likewise. */
  public TailSupport support(TailSupport independent) {
    return new TailSupport(independent.scenarios() / ofCount, independent.flat());
  }

  /** Corrects both standard errors, and the count. */
  public Figures correct(Figures independent) {
    TailSupport support = independent.support();
    return new Figures(
        independent.beta(),
        independent.var(),
        independent.cvar(),
        standardError(independent.standardError()),
        independent.varStandardError() * Math.sqrt(ofCount),
        support == null ? null : support(support),
        independent.contributions(),
        independent.histogram(),
        independent.worst());
  }

  /** One portfolio's two series at each β, as far as they have been read. */
  private static final class Reading {
    private final Measured portfolio;
    private final LongRunVariance[] excesses;
    private final LongRunVariance[] counts;

    Reading(Measured portfolio, long count, int horizon) {
      this.portfolio = portfolio;
      excesses = new LongRunVariance[portfolio.vars.length];
      counts = new LongRunVariance[portfolio.vars.length];
      Arrays.setAll(excesses, level -> new LongRunVariance(count, horizon));
      Arrays.setAll(counts, level -> new LongRunVariance(count, horizon));
    }

    void add(Block block, double[] losses) {
      portfolio.losses.accept(block, losses);
      for (int level = 0; level < excesses.length; level++) {
        double var = portfolio.vars[level];
        for (int row = 0; row < block.size(); row++) {
          if (losses[row] > var) {
            excesses[level].add(block.firstId() + row, losses[row] - var);
            counts[level].add(block.firstId() + row, 1);
          }
        }
      }
    }

    List<Overlap> factors() {
      List<Overlap> factors = new ArrayList<>();
      for (int level = 0; level < excesses.length; level++) {
        factors.add(new Overlap(excesses[level].inflation(), counts[level].inflation()));
      }
      return factors;
    }
  }
}
