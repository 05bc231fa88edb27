package io.shortfall.mandate;

import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Polyhedron.Row;
import io.shortfall.optim.hinge.HingeProgram;
import io.shortfall.optim.hinge.Hinges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rules as a polyhedron over the weights and, after them, the variables that make absolute values
 * linear: |w - c| = 2 max(w - c, 0) - (w - c), with a variable for the max. Only a weight that may
 * fall on either side of c needs one.
 *
 * <p>A stored proof has a multiplier for each row, so their order is part of the run format. Rows
 * follow the rules' order, each rule's own row after those of the variables that it adds.
 */
final class Lifting {
  /** A variable that is at least {@code max(w[asset] - centre, 0)}. */
  private record Excess(int asset, double centre) {}

  /** A rule's own row, and the function that it limits. */
  private record Posed(int row, Affine value) {}

  private final Box box;
  private final int assets;
  private final List<Excess> excesses = new ArrayList<>();
  private final Map<Excess, Integer> variables = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final IdentityHashMap<Rule, Posed> posed = new IdentityHashMap<>();
  private final Affine costs;
  private final Polyhedron polyhedron;

  /**
   * Takes the bounds from {@code box}, which must be finite, and the rest from {@code rules}.
   *
   * @param branch where the rules limit the holdings, the part of that limit to pose; its bounds
   *     take the place of the box
   * @param tradeCosts what {@link #costs} is to give
   */
  Lifting(Box box, List<Rule> rules, @Nullable Branch branch, AbsoluteSum tradeCosts) {
    this.box = branch == null ? box : branch.box();
    assets = box.lower().length;
    for (Rule rule : rules) {
      rule.<Optional<Posed>>match(
              bounds -> Optional.empty(),
              linear -> Optional.of(pose(linear)),
              distance -> Optional.of(pose(distance)),
              holdings -> Optional.ofNullable(branch).flatMap(this::pose))
          .ifPresent(row -> posed.put(rule, row));
    }
    costs = linear(tradeCosts, true);
    double[] upper = Arrays.copyOf(this.box.upper(), assets + excesses.size());
    for (int i = 0; i < excesses.size(); i++) {
      upper[assets + i] = upper[excesses.get(i).asset()] - excesses.get(i).centre();
    }
    polyhedron = new Polyhedron(Arrays.copyOf(this.box.lower(), upper.length), upper, rows);
  }

  private Posed pose(Rule.Linear rule) {
    return pose(rule.function().plus(-1, linear(rule.costs(), true)), rule.min(), rule.max());
  }

  /** Turnover and leverage never share a variable, as the proofs of release 0.1.0 count on. */
  private Posed pose(Rule.Distance rule) {
    Affine distance = linear(AbsoluteSum.distanceFrom(rule.centre()), false);
    return pose(distance, Double.NEGATIVE_INFINITY, rule.max());
  }

  private Optional<Posed> pose(Branch branch) {
    return branch
        .leastCount()
        .map(count -> pose(linear(count, true), Double.NEGATIVE_INFINITY, branch.room()));
  }

  private Posed pose(Affine value, double min, double max) {
    rows.add(value.between(min, max));
    return new Posed(rows.size() - 1, value);
  }

  /** Returns a sum as a linear function, and adds the variables and rows that this needs. */
  private Affine linear(AbsoluteSum sum, boolean shares) {
    if (sum.isNone()) {
      return Affine.ZERO;
    }
    double[] coefficients = new double[2 * assets + excesses.size()];
    double constant = 0;
    for (int asset = 0; asset < assets; asset++) {
      double centre = sum.centre()[asset] + 0.0;
      double bend = sum.up()[asset] + sum.down()[asset];
      coefficients[asset] = box.lower()[asset] >= centre ? sum.up()[asset] : -sum.down()[asset];
      constant -= coefficients[asset] * centre;
      if (bend > 0 && box.lower()[asset] < centre && centre < box.upper()[asset]) {
        Excess excess = new Excess(asset, centre);
        Integer known = shares ? variables.get(excess) : null;
        coefficients[known != null ? known : add(excess)] = bend;
      }
    }
    return new Affine(Arrays.copyOf(coefficients, assets + excesses.size()), constant);
  }

  private int add(Excess excess) {
    int variable = assets + excesses.size();
    excesses.add(excess);
    variables.putIfAbsent(excess, variable);
    rows.add(
        Affine.variable(excess.asset())
            .plus(-1, Affine.variable(variable))
            .atMost(excess.centre()));
    return variable;
  }

  Box box() {
    return box;
  }

  Polyhedron polyhedron() {
    return polyhedron;
  }

  /** Returns the costs of trading, which are exact where the further variables are least. */
  Affine costs() {
    return costs;
  }

  /** Returns the function that a linear rule or a distance limits. */
  Affine valueOf(Rule rule) {
    return Objects.requireNonNull(posed.get(rule)).value();
  }

  /** Returns the index of that rule's own row. */
  int rowOf(Rule rule) {
    return Objects.requireNonNull(posed.get(rule)).row();
  }

  /** Returns the weights, followed by the least values that the further variables can take. */
  double[] lift(double[] weights) {
    double[] x = Arrays.copyOf(weights, polyhedron.dimension());
    for (int i = 0; i < excesses.size(); i++) {
      Excess excess = excesses.get(i);
      x[assets + i] = Math.max(0, weights[excess.asset()] - excess.centre());
    }
    return x;
  }

  /** Returns a linear program over the polyhedron, which starts where there is no excess. */
  HingeProgram program() {
    HingeProgram program = new HingeProgram(polyhedron, Hinges.none(polyhedron.dimension()));
    double[] start = new double[assets];
    for (Excess excess : excesses) {
      start[excess.asset()] += excess.centre();
    }
    program.startNear(lift(start));
    return program;
  }
}
