package io.shortfall.optim.hinge;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The polyhedron's bounds and then its rows, by id, and where the point stands to each. */
final class Limits {
  /** Where a value stands. A variable that is held at a hint, off its bounds, is inside. */
  enum Side {
    BELOW,
    AT_MIN,
    INSIDE,
    AT_MAX,
    ABOVE
  }

  /** A miss of this relative size is put down to the rounding of the data. */
  private static final double FORGIVEN = 1e-11;

  /** One bound or row. */
  private static final class Limit {
    final double[] coefficients;

    /** The largest size that the value can have within the box. */
    final double reach;

    double givenMin;
    double givenMax;
    double min;
    double max;
    double value;
    double rate;
    double tolerance;
    double give;
    Side side = Side.INSIDE;

    Limit(double[] coefficients, double min, double max, double reach) {
      this.coefficients = coefficients;
      this.reach = reach > 0 ? reach : 1;
      givenMin = min;
      givenMax = max;
    }

    double miss() {
      return Math.max(0, Math.max(min - value, value - max));
    }

    boolean missed() {
      return side == Side.BELOW || side == Side.ABOVE;
    }

    /** Returns the step at which the value would leave its range, having been or come inside. */
    double exit() {
      if (rate > 0 && side != Side.ABOVE) {
        return Math.max(0, max - value) / rate;
      }
      return rate < 0 && side != Side.BELOW
          ? Math.max(0, value - min) / -rate
          : Double.POSITIVE_INFINITY;
    }
  }

  private final int dimension;
  private final List<Limit> limits = new ArrayList<>();
  private final double[] units;

  /** The rows once more, by variable and then by row. */
  private final double[][] columns;

  private final double[] scratch;

  /** The limit that the present edge breaks on purpose, or -1. */
  private int broken = -1;

  Limits(Polyhedron polyhedron) {
    dimension = polyhedron.dimension();
    units = new double[dimension];
    scratch = new double[polyhedron.rows().size()];
    columns = new double[dimension][scratch.length];
    for (int j = 0; j < dimension; j++) {
      double min = polyhedron.lower()[j];
      double max = polyhedron.upper()[j];
      limits.add(new Limit(Dense.ABSENT, min, max, Math.max(Math.abs(min), Math.abs(max))));
      units[j] = limits.get(j).reach;
    }
    polyhedron.rows().forEach(this::add);
  }

  private void add(Polyhedron.Row row) {
    int index = rowCount();

    double[] coefficients = Arrays.copyOf(row.coefficients(), dimension);
    for (int j = 0; j < dimension; j++) {
      columns[j][index] = coefficients[j];
    }
    limits.add(new Limit(coefficients, row.min(), row.max(), Dense.magnitude(coefficients, units)));
  }

  void moveSides(Polyhedron moved) {
    for (int id = 0; id < dimension + moved.rows().size(); id++) {
      Limit limit = limits.get(id);
      limit.givenMin = id < dimension ? moved.lower()[id] : moved.rows().get(id - dimension).min();
      limit.givenMax = id < dimension ? moved.upper()[id] : moved.rows().get(id - dimension).max();
    }
  }

  int rowCount() {
    return limits.size() - dimension;
  }

  /** Returns the largest size of each variable, which is never 0. */
  double[] units() {
    return units;
  }

  /** Returns the largest size that a value can have within the box, which is never 0. */
  double reach(int id) {
    return limits.get(id).reach;
  }

  /** Says whether some limit's min is above its max, so that nothing can meet it. */
  boolean crossed() {
    for (Limit limit : limits) {
      if (limit.givenMin > limit.givenMax) {
        return true;
      }
    }
    return false;
  }

  /** Moves each inequality outward by about this fraction of its reach, each by another amount. */
  void perturb(double fraction) {
    for (int id = 0; id < limits.size(); id++) {
      Limit limit = limits.get(id);
      double shift = isEquality(id) ? 0 : limit.give + fraction * limit.reach * Dense.jitter(id);
      limit.min = limit.givenMin - shift;
      limit.max = limit.givenMax + shift;
    }
  }

  /** Moves each inequality row outward for good, to this fraction of its terms at {@code x}. */
  void widen(double fraction, double[] x) {
    for (int id = dimension; id < limits.size(); id++) {
      Limit limit = limits.get(id);
      double more = fraction * Dense.magnitude(limit.coefficients, x) - limit.give;
      if (more > 0 && !isEquality(id)) {
        limit.give += more;
        limit.min -= more;
        limit.max += more;
      }
    }
  }

  /** Lets go of all rows, and holds each variable at the bound that it has reached, if any. */
  void startAt(double[] x) {
    for (Limit limit : limits) {
      limit.side = Side.INSIDE;
    }
    for (int j = 0; j < dimension; j++) {
      Limit limit = limits.get(j);
      if (x[j] <= limit.givenMin) {
        limit.side = Side.AT_MIN;
      } else if (x[j] >= limit.givenMax) {
        limit.side = Side.AT_MAX;
      }
    }
  }

  private boolean isEquality(int id) {
    return limits.get(id).givenMin == limits.get(id).givenMax;
  }

  /** Says whether a limit in the basis lets its value move up (+1) or down (-1). */
  boolean allows(int id, int sign) {
    return !isEquality(id) && limits.get(id).side != (sign > 0 ? Side.AT_MAX : Side.AT_MIN);
  }

  /** Returns the value at which a limit in the basis is held, given that it now has this one. */
  double level(int id, double value) {
    Limit limit = limits.get(id);
    return switch (limit.side) {
      case BELOW, AT_MIN -> limit.min;
      case AT_MAX, ABOVE -> limit.max;
      case INSIDE -> Math.max(limit.min, Math.min(limit.max, value));
    };
  }

  double[] coefficients(int id) {
    if (id >= dimension) {
      return limits.get(id).coefficients;
    }
    double[] unit = new double[dimension];
    unit[id] = 1;
    return unit;
  }

  /** Finds every value afresh, given how far off each variable may be. */
  void measure(double[] x, double[] errors) {
    int rows = rowCount();
    Dense.combine(columns, x, scratch, rows);
    double[] tolerances = new double[rows];
    for (int j = 0; j < dimension; j++) {
      Dense.addMagnitudes(tolerances, errors[j], columns[j], rows);
    }
    for (int id = 0; id < limits.size(); id++) {
      Limit limit = limits.get(id);
      limit.value = id < dimension ? x[id] : scratch[id - dimension];
      limit.tolerance = id < dimension ? errors[id] : tolerances[id - dimension];
      if (limit.side != Side.AT_MIN && limit.side != Side.AT_MAX) {
        Side outside = limit.value < limit.min ? Side.BELOW : Side.ABOVE;
        limit.side = limit.miss() > limit.tolerance ? outside : Side.INSIDE;
      }
    }
  }

  /** Returns the sum of the misses, each as a fraction of its reach: 0 at a feasible point. */
  double infeasibility() {
    double sum = 0;
    for (Limit limit : limits) {
      if (limit.missed()) {
        sum += limit.miss() / limit.reach;
      }
    }
    return sum;
  }

  double[] infeasibilityGradient() {
    double[] gradient = new double[dimension];
    for (int id = 0; id < limits.size(); id++) {
      Limit limit = limits.get(id);
      if (limit.missed()) {
        double sign = limit.side == Side.ABOVE ? 1 : -1;
        Vectors.addTo(gradient, sign / limit.reach, coefficients(id), dimension);
      }
    }
    return gradient;
  }

  /** If every miss is a matter of rounding, moves those limits for good and returns true. */
  boolean forgive(double[] x) {
    for (Limit limit : limits) {
      double rounding = FORGIVEN * Dense.magnitude(limit.coefficients, x) + 500 * limit.tolerance;
      if (limit.missed() && limit.miss() > rounding) {
        return false;
      }
    }
    for (Limit limit : limits) {
      if (limit.side == Side.BELOW) {
        limit.givenMin -= limit.miss();
        limit.min = limit.value;
      } else if (limit.side == Side.ABOVE) {
        limit.givenMax += limit.miss();
        limit.max = limit.value;
      }
    }
    return true;
  }

  /** Finds how fast each value changes along an edge that frees {@code leaving}. */
  void aim(double[] edge, int leaving, int sign) {
    Dense.combine(columns, edge, scratch, rowCount());
    for (int id = 0; id < limits.size(); id++) {
      Limit limit = limits.get(id);
      boolean held = (limit.side == Side.AT_MIN || limit.side == Side.AT_MAX) && id != leaving;
      double rate = id < dimension ? edge[id] : scratch[id - dimension];
      limit.rate = held ? 0 : rate;
    }
    broken = leaving >= 0 && !allows(leaving, sign) ? leaving : -1;
  }

  /** Returns the id of the limit that the edge would break first, or -1. */
  int firstInTheWay() {
    int first = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int id = 0; id < limits.size(); id++) {
      double step = id == broken ? Double.POSITIVE_INFINITY : limits.get(id).exit();
      if (step < least || (step == least && first >= 0 && pace(id) > pace(first))) {
        least = step;
        first = id;
      }
    }
    return first;
  }

  double stepTo(int id) {
    return limits.get(id).exit();
  }

  /** Returns the fraction of its reach that a value moves by in a unit step. */
  double pace(int id) {
    return Math.abs(limits.get(id).rate) / limits.get(id).reach;
  }

  /** Takes it that the present edge leaves this value as it is. */
  void ignore(int id) {
    limits.get(id).rate = 0;
  }

  /** Adds the steps, up to {@code most}, at which a missed limit comes to be met. */
  void addBreakpoints(Breakpoints breakpoints, double most) {
    for (int id = 0; id < limits.size(); id++) {
      Limit limit = limits.get(id);
      boolean nearing = limit.rate > 0 ? limit.side == Side.BELOW : limit.side == Side.ABOVE;
      if (nearing && limit.rate != 0 && limit.miss() / Math.abs(limit.rate) <= most) {
        breakpoints.add(limit.miss() / Math.abs(limit.rate), pace(id), id);
      }
    }
  }

  void move(double step) {
    for (Limit limit : limits) {
      limit.value += step * limit.rate;
    }
  }

  void release(int id) {
    limits.get(id).side = Side.INSIDE;
  }

  /** Lets a value go up (1) or down (-1), be that into its range or out of it. */
  void release(int id, int sign) {
    Side outside = sign > 0 ? Side.ABOVE : Side.BELOW;
    limits.get(id).side = allows(id, sign) ? Side.INSIDE : outside;
  }

  /** Holds a value at the limit that the edge has brought it to, from inside or from outside. */
  void hold(int id) {
    Limit limit = limits.get(id);
    boolean atMax = limit.missed() ? limit.side == Side.ABOVE : limit.rate > 0;
    hold(id, atMax ? Side.AT_MAX : Side.AT_MIN);
  }

  void hold(int id, Side side) {
    Limit limit = limits.get(id);
    limit.side = side;
    limit.value = side == Side.AT_MAX ? limit.max : limit.min;
  }

  /** Returns the limit that a row is at, to this fraction of its terms; else {@code INSIDE}. */
  Side sideOfRow(int id, double[] x, double fraction) {
    Limit limit = limits.get(id);
    double value = Vectors.dot(limit.coefficients, x);
    double near = fraction * Dense.magnitude(limit.coefficients, x);
    if (Math.abs(value - limit.givenMin) <= near) {
      return Side.AT_MIN;
    }
    return Math.abs(value - limit.givenMax) <= near ? Side.AT_MAX : Side.INSIDE;
  }

  /** Returns a row's dual, or 0 where rounding has given it the sign of the other side. */
  double multiplier(int id, double dual) {
    return allows(id, dual > 0 ? -1 : 1) ? 0 : dual;
  }
}
