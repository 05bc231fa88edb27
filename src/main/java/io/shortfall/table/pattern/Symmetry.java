package io.shortfall.table.pattern;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a matrix of covariances or correlations from scenarios. */
public final class Symmetry {
  private Symmetry() {}

  /**
   * Tells whether the leading square of a table is symmetric, or one of its triangles, and has a
   * positive diagonal. A stress test that lowers each asset in turn has a negative one.
   *
   * @param labelled whether the rows are labelled as the columns are. If not, it takes more.
   */
  public static boolean isMatrix(List<Numbers> columns, boolean labelled) {
    int size = Math.min(columns.size(), columns.get(0).rows());
    Set<Double> mirrored = new HashSet<>();
    for (int i = 0; i < size; i++) {
      if (!(columns.get(i).at(i) >= 0)) {
        return false;
      }
      for (int j = 0; j < i; j++) {
        double below = columns.get(j).at(i);
        double above = columns.get(i).at(j);
        if (Math.abs(below - above) > 1e-5 * Math.abs(below)
            || (!labelled && Double.isNaN(below + above))) {
          return false;
        }
        if (below != 0 && mirrored.size() < 3) {
          mirrored.add(below);
        }
      }
    }
    return labelled ? !mirrored.isEmpty() : mirrored.size() == 3;
  }
}
