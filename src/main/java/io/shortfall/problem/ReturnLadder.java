package io.shortfall.problem;

/**
 * The floors on the return at the points of a frontier: evenly spaced, up to exactly the highest.
 */
public record ReturnLadder(double lowest, double highest, int points) {
  public double floor(int point) {
    double remaining = (points - 1.0 - point) / (points - 1);
    return highest - remaining * Math.max(0, highest - lowest);
  }
}
