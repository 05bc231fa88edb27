package io.shortfall.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The arithmetic of the worst 1 - β of some scenarios, for all that finds their VaR and CVaR. */
public final class TailMass {
  /** Probabilities typed as decimals add up only to within rounding. */
  private static final double SLACK = 1e-14;

  private TailMass() {}

  /**
   * Returns the tail's part of the scenarios' mass. Takes β as the decimal that was typed, since 10
   * * (1 - 0.9) is below 1 in doubles.
   */
  public static double of(double beta, double totalMass) {
    BigDecimal typed = new BigDecimal(beta).round(new MathContext(15, RoundingMode.HALF_EVEN));
    double mass = BigDecimal.ONE.subtract(typed).multiply(new BigDecimal(totalMass)).doubleValue();
    return Math.min(mass, totalMass * (1 - 4 * SLACK));
  }

  /** Returns the most mass of whole scenarios that fits inside a tail. */
  public static double room(double tailMass) {
    return tailMass * (1 + SLACK);
  }

  /** Returns CVaR from VaR, and from the mass and the total loss of the scenarios beyond VaR. */
  public static double cvar(double tailMass, double var, double massAbove, double lossAbove) {
    // Rounding must not put a mean of losses below the least of them.
    return Math.max(var, (lossAbove + (tailMass - massAbove) * var) / tailMass);
  }
}
