package io.shortfall.mandate;

import com.google.common.collect.Sets;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Polyhedron.Row;
import io.shortfall.optim.hinge.HingeProgram;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How fast the least value of a linear cost falls as each rule that binds is loosened.
 *
 * <p>One set of Lagrange multipliers would overstate that wherever more rules bind than are needed,
 * as when four weights of at most 0.25 use up the budget. So the linear program is solved again for
 * each rule, from the basis that it ended on.
 */
final class Loosening {
  /** How far a rule is loosened, as a fraction of the portfolio's size. */
  private static final double STEP = 1e-6;

  /** A rate below this fraction of the largest cost is the rounding of a difference. */
  private static final double NOISE = 1e-8;

  private final List<Rule> rules;
  private final Box box;
  private final double[] weights;
  private final double step;

  Loosening(List<Rule> rules, Box box, double[] weights) {
    this.rules = rules;
    this.box = box;
    this.weights = weights;
    step = STEP * (Vectors.maxAbs(weights) > 0 ? Vectors.maxAbs(weights) : 1);
  }

  /** Returns the rate for each rule that binds, besides the budget, by its name. */
  Map<String, Double> gains(double[] slope, AbsoluteSum costs) {
    List<Rule> binding = rules.stream().skip(1).filter(this::binds).toList();
    Map<String, Double> gains = new LinkedHashMap<>();
    if (binding.isEmpty()) {
      return gains;
    }
    // A weight that is let past its bound may cross its holding, and then needs a variable.
    Lifting lifting = new Lifting(boxLoosening(binding), rules, null, costs);
    double[] cost = new Affine(slope, 0).plus(1, lifting.costs()).coefficients();
    HingeProgram program = lifting.program();
    program.moveSides(loosened(lifting, List.of()));
    double[] start = program.minimise(cost).x();
    for (Rule rule : binding) {
      program.moveSides(loosened(lifting, List.of(rule)));
      double rate = Vectors.dot(cost, Vectors.plus(start, -1, program.minimise(cost).x())) / step;
      gains.merge(
          rule instanceof Rule.Holdings ? rule.name() + ".minWeight" : rule.name(),
          rate > NOISE * Vectors.maxAbs(cost) ? rate / unit(rule) : 0,
          Double::sum);
    }
    return gains;
  }

  /** A number of holdings is whole, and so has no rate. */
  private boolean binds(Rule rule) {
    return (rule instanceof Rule.Holdings holdings
            ? holdings.slackInSize(weights)
            : rule.slack(weights))
        <= FeasibleSet.BINDING;
  }

  /** Returns how far a unit of weight can move the rule's value. */
  private static double unit(Rule rule) {
    return rule instanceof Rule.Linear linear && linear.largestCoefficient() > 0
        ? linear.largestCoefficient()
        : 1;
  }

  private Polyhedron loosened(Lifting lifting, List<Rule> some) {
    Polyhedron whole = lifting.polyhedron();
    List<Row> rows = new ArrayList<>(whole.rows());
    for (Rule rule : some) {
      if (rule.match(bounds -> false, linear -> true, distance -> true, holdings -> false)) {
        Row row = rows.get(lifting.rowOf(rule));
        double more = step * unit(rule);
        rows.set(
            lifting.rowOf(rule), new Row(row.coefficients(), row.min() - more, row.max() + more));
      }
    }
    Box bounds = boxLoosening(some);
    double[] lower = whole.lower().clone();
    double[] upper = whole.upper().clone();
    System.arraycopy(bounds.lower(), 0, lower, 0, weights.length);
    System.arraycopy(bounds.upper(), 0, upper, 0, weights.length);
    return new Polyhedron(lower, upper, rows);
  }

  private Box boxLoosening(List<Rule> some) {
    Set<Rule> chosen = Sets.newIdentityHashSet();
    chosen.addAll(some);
    List<Rule> all = new ArrayList<>();
    for (Rule rule : rules) {
      double more = chosen.contains(rule) ? step : 0;
      all.addAll(
          rule.<List<Rule>>match(
              bounds ->
                  List.of(
                      new Rule.Bounds(
                          "", bounds.assets(), bounds.min() - more, bounds.max() + more)),
              linear -> List.of(),
              distance -> List.of(),
              holdings -> sameHoldings(holdings, more)));
    }
    return Box.of(all, weights.length)
        .within(2 * Math.max(Vectors.maxAbs(box.lower()), Vectors.maxAbs(box.upper())) + step);
  }

  /** Returns the bounds that keep each asset held or not, and on its side. */
  private List<Rule> sameHoldings(Rule.Holdings rule, double more) {
    double least = rule.minWeight() > 0 ? rule.minWeight() - more : Double.NEGATIVE_INFINITY;
    return List.of(
        new Rule.Bounds("", withSign(0), 0, 0),
        new Rule.Bounds("", withSign(1), least, Double.POSITIVE_INFINITY),
        new Rule.Bounds("", withSign(-1), Double.NEGATIVE_INFINITY, -least));
  }

  private int[] withSign(int sign) {
    return IntStream.range(0, weights.length)
        .filter(asset -> Math.signum(weights[asset]) == sign)
        .toArray();
  }
}
