package io.shortfall.optim.hinge;

/**
 * The function {@code sum_i weights[i] * max(a_i . x + offsets[i], 0)}. The arrays are not copied,
 * and only {@link HingeProgram#reweigh} modifies one.
 *
 * @param columns the a_i, by variable and then by hinge; empty where a variable takes no part
 * @param offsets each hinge's constant
 * @param weights each hinge's factor, at least 0
 */
public record Hinges(double[][] columns, double[] offsets, double[] weights) {
  public Hinges {
    if (weights.length != offsets.length) {
      throw new IllegalArgumentException("each hinge needs one offset and one weight");
    }
    for (double[] column : columns) {
      if (column.length != 0 && column.length < offsets.length) {
        throw new IllegalArgumentException("a column must be empty or cover every hinge");
      }
    }
  }

  /** Returns no hinges at all, which leaves a plain linear program. */
  public static Hinges none(int dimension) {
    return new Hinges(new double[dimension][0], new double[0], new double[0]);
  }

  public int count() {
    return offsets.length;
  }
}
