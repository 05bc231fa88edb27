package io.shortfall.optim.hinge;

import io.shortfall.numeric.Vectors;
import java.util.Arrays;

/**
 * The hinges nearest their kinks, copied side by side. A run of steps watches these alone, and
 * takes the rest to stay on their sides; that is checked when the run ends.
 */
final class WorkingSet {
  private static final int DRIFT_SAMPLE = 48;
  private static final int SAMPLE = 1024;

  private final Kinks kinks;
  private final int[] members;
  private final double[][] columns;
  private final double[] weights;
  private final double[] sides;
  private final double[] start;
  private final double[] residuals;
  private final double[] rates;

  /** How far from its kink the nearest hinge that was left out is, at least. */
  private final double radius;

  /** Takes about {@code size} hinges, or all of them where leaving some out would save little. */
  WorkingSet(Kinks kinks, int size) {
    this.kinks = kinks;
    double[] all = kinks.residuals();
    radius = size > all.length / 2 ? Double.POSITIVE_INFINITY : radius(all, size);
    int[] near = new int[all.length];
    int count = 0;
    for (int h = 0; h < all.length; h++) {
      if (Math.abs(all[h]) <= radius || kinks.side(h) == 0) {
        near[count++] = h;
      }
    }
    members = Arrays.copyOf(near, count);
    columns = kinks.hinges().columns().clone();
    for (int j = 0; j < columns.length && !complete(); j++) {
      columns[j] = columns[j].length == 0 ? Dense.ABSENT : gather(columns[j]);
    }
    weights = gather(kinks.hinges().weights());
    start = gather(all);
    residuals = start.clone();
    rates = new double[count];
    sides = new double[count];
    for (int i = 0; i < count; i++) {
      sides[i] = kinks.side(members[i]);
    }
  }

  private static double radius(double[] residuals, int size) {
    Breakpoints sample = new Breakpoints();
    int stride = Math.max(1, Math.min(residuals.length / SAMPLE, size / 32));
    for (int h = 0; h < residuals.length; h += stride) {
      sample.add(Math.abs(residuals[h]), stride, h);
    }
    return sample.step(sample.select(size));
  }

  private double[] gather(double[] values) {
    double[] gathered = new double[members.length];
    for (int i = 0; i < gathered.length; i++) {
      gathered[i] = values[members[i]];
    }
    return gathered;
  }

  private boolean complete() {
    return members.length == kinks.hinges().count();
  }

  int size() {
    return members.length;
  }

  int hinge(int place) {
    return members[place];
  }

  /** Finds how fast each member's argument changes along an edge. */
  void aim(double[] edge) {
    Dense.combine(columns, edge, rates, rates.length);
  }

  /** Adds the steps, below {@code most}, at which a member crosses its kink. */
  void addBreakpoints(Breakpoints breakpoints, double most) {
    for (int i = 0; i < rates.length; i++) {
      double closing = -sides[i] * rates[i];
      double gap = sides[i] * residuals[i];
      if (gap < most * closing && closing > 0) {
        breakpoints.add(gap > 0 ? gap / closing : 0, weights[i] * closing, i);
      }
    }
  }

  /** Estimates how far a hinge will have moved after this step, as a fraction of the radius. */
  double drift(double step) {
    if (complete()) {
      return 0;
    }
    int stride = Math.max(1, members.length / DRIFT_SAMPLE);
    double sum = 0;
    for (int i = 0; i < members.length; i += stride) {
      sum += Math.abs(residuals[i] + step * rates[i] - start[i]);
    }
    return sum == 0 ? 0 : sum * stride / members.length / radius;
  }

  /** Takes a step that passes the first {@code passed} breakpoints. */
  void move(double step, Breakpoints breakpoints, int passed) {
    Vectors.addTo(residuals, step, rates, rates.length);
    int[] places = new int[passed];
    int[] crossed = new int[passed];
    for (int i = 0; i < passed; i++) {
      places[i] = breakpoints.owner(i);
      crossed[i] = members[places[i]];
      sides[places[i]] = -sides[places[i]];
    }
    kinks.flip(crossed, columns, places);
  }

  void setSide(int hinge, int side) {
    sides[Arrays.binarySearch(members, hinge)] = side;
    kinks.setSide(hinge, side);
  }
}
