package io.shortfall.certificate;

import io.shortfall.mandate.FeasibleSet;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.hinge.Farkas;
import io.shortfall.problem.Prices;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import io.shortfall.problem.Slope;
import java.util.List;

/**
 * The evidence for a line that no allowed portfolio lies below: Σ multiplier · CVaR ≥ least cost +
 * price · return, with a multiplier for each CVaR. One pass turns each set of tail fractions into a
 * {@link Cut}, and weak duality does the rest; no optimiser is needed.
 *
 * @param terms the evidence for each of the problem's CVaR terms
 * @param price the line's slope; 0 when the objective is the least CVaR
 * @param multipliers one for each row of the requirements
 */
public record Proof(List<Term> terms, double price, double[] multipliers) {
  /** Fractions that fill the tail to within this do so but for rounding. */
  private static final double FILLS_TAIL = 1e-12;

  /** Products of prices beyond this, or below its inverse, could overflow or lose every digit. */
  private static final double MOST_PRICE = 1e100;

  /**
   * A linear function that is nowhere above one term's F.
   *
   * @param beta its confidence level
   * @param multiplier its price in the sum that is bounded
   * @param fractions each gives a cut; there are none where the multiplier is 0
   * @param mixture the cuts' coefficients in a convex combination
   */
  public record Term(
      double beta, double multiplier, List<TailFractions> fractions, double[] mixture) {
    /** Returns the convex combination of the fractions' cuts, in a space's variables. */
    Affine mixed(List<Cut> cuts, SearchSpace space, int term) {
      if (cuts.isEmpty()) {
        return Affine.ZERO;
      }
      double total = Vectors.sum(mixture);
      double constant = 0;

      for (int k = 0; k < mixture.length; k++) {
        constant += mixture[k] / total * cuts.get(k).constant();
      }
      Slope slope = Cut.mixedSlope(cuts, mixture, space.allowed().assets());
      boolean fillsTail = Math.abs(slope.alpha()) <= FILLS_TAIL;
      return space.function(term, constant, fillsTail ? new Slope(slope.weights(), 0) : slope);
    }

    private boolean fits(int assets) {
      boolean fits = fractions.size() == mixture.length;
      for (int k = 0; fits && k < mixture.length; k++) {
        fits = mixture[k] > 0 && fractions.get(k).fits(assets);
      }
      // An infinite total would give every cut the coefficient 0, and so "prove" a bound of 0.
      return fits
          && isPrice(multiplier)
          && (mixture.length > 0) == (multiplier > 0)
          && Double.isFinite(Vectors.sum(mixture));
    }
  }

  /** Tells whether this is a proof at all, for so many assets and rows of requirements. */
  boolean fits(int assets, int rows) {
    return isPrice(price)
        && Vectors.maxAbs(multipliers) <= MOST_PRICE * MOST_PRICE
        && multipliers.length == rows
        && terms.stream().allMatch(term -> term.fits(assets));
  }

  /** Returns the proof that the rules on the weights alone leave no portfolio. */
  public static Proof ofEmpty(FeasibleSet empty, ProblemSpec spec) {
    return new Proof(
        spec.terms().stream()
            .map(term -> new Term(term.beta(), 0, List.of(), new double[0]))
            .toList(),
        0,
        Farkas.multipliers(empty.polyhedron()));
  }

  public Prices prices() {
    return new Prices(terms.stream().mapToDouble(Term::multiplier).toArray(), price);
  }

  private static boolean isPrice(double price) {
    return price == 0 || (price >= 1 / MOST_PRICE && price <= MOST_PRICE);
  }
}
