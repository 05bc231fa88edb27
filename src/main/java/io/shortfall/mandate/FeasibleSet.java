package io.shortfall.mandate;

import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.Projection;
import io.shortfall.optim.hinge.HingeProgram;
import io.shortfall.table.cell.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The portfolios that meet every rule on the weights. Rules in conflict are refused when the set is
 * made, with a {@link ShortfallException} that names them. The limits on CVaR depend on the
 * scenarios, so this class only carries them.
 *
 * <p>With a limit on holdings the set is not convex. Its {@link #polyhedron} is then that of one
 * {@link Branch}, and has portfolios that break the limit too.
 */
public final class FeasibleSet {
  /** How far a rule may be missed, in units of weight. */
  private static final double TOLERANCE = 1e-9;

  static final double BINDING = 1e-7;

  /** A weight this near a bound, relative to the gross weight, is at it but for rounding. */
  private static final double ROUNDING = 2e-14;

  private final List<Rule> rules;
  private final List<CvarTerm> cvarLimits;
  private final NetReturn netReturn;
  private final Box box;
  private final @Nullable Branch branch;
  private final Lifting lifting;
  private double highestReturn = Double.NaN;

  private FeasibleSet(
      List<Rule> rules,
      List<CvarTerm> cvarLimits,
      NetReturn netReturn,
      Box box,
      @Nullable Branch branch) {
    this.rules = rules;
    this.cvarLimits = cvarLimits;
    this.netReturn = netReturn;
    this.box = box;
    this.branch = branch;
    lifting = new Lifting(box, rules, branch, netReturn.costs());
  }

  /** Reads the mandate, if there is one, and joins it to the options. */
  public static FeasibleSet of(
      List<String> assets, double[] expectedReturns, Requirements asked, Listener listener) {
    Rules.Stated stated = Rules.of(assets, asked, listener);
    List<Rule> rules = stated.rules();
    Box box = Box.of(rules, assets.size()).narrowed(rules);
    if (box.unbounded() >= 0) {
      throw ShortfallException.badInput(
          "Nothing limits the weight of "
              + Names.quote(assets.get(box.unbounded()))
              + ". Give it finite bounds, or limit the leverage.");
    }
    NetReturn netReturn = new NetReturn(expectedReturns, asked.benchmark(), stated.costs());
    return new FeasibleSet(rules, stated.cvarLimits(), netReturn, box, Branch.root(box, rules))
        .checked();
  }

  /** Returns the portfolios whose weights lie in [minWeight, maxWeight] and add up to budget. */
  public static FeasibleSet of(
      double[] expectedReturns, double minWeight, double maxWeight, double budget) {
    List<String> assets =
        IntStream.rangeClosed(1, expectedReturns.length).mapToObj(asset -> "A" + asset).toList();
    Requirements asked = new Requirements(minWeight, maxWeight, budget, null);
    return of(assets, expectedReturns, asked, Listener.SILENT);
  }

  private FeasibleSet checked() {
    if (new RuleSolver(box, rules).any().provesConflict()) {
      throw new Conflict(rules, assets()).failure();
    }
    return this;
  }

  /**
   * Returns those of these portfolios that are expected to return at least {@code floor}. The floor
   * is the last rule, and takes the place of an earlier one that was lower.
   */
  public FeasibleSet withReturnFloor(double floor) {
    List<Rule> more = new ArrayList<>(rules);
    double min = floor;
    if (rules.get(rules.size() - 1) instanceof Rule.Linear last
        && last.name().equals(Rules.MIN_RETURN)) {
      min = Math.max(floor, last.min());
      more.remove(last);
    }
    more.add(netReturn.atLeast(min));
    FeasibleSet floored = new FeasibleSet(more, cvarLimits, netReturn, box, branch);
    floored.highestReturn = highestReturn();
    return min <= highestReturn() && branch == null ? floored : floored.checked();
  }

  /** Returns the branch whose polyhedron this is, if the holdings are limited. */
  public Optional<Branch> branch() {
    return Optional.ofNullable(branch);
  }

  /** Returns the part of this set that lies in a branch. It may be {@linkplain #isEmpty empty}. */
  public FeasibleSet within(Branch part) {
    return new FeasibleSet(rules, cvarLimits, netReturn, box, part);
  }

  public boolean isEmpty() {
    return !lifting.program().feasible();
  }

  /** Returns some portfolio that meets every rule, if one is found with little work. */
  public Optional<double[]> anyPortfolio() {
    return Optional.ofNullable(new RuleSolver(box, rules).any().weights());
  }

  /** Returns the set over the weights and, after them, what absolute values need. */
  public Polyhedron polyhedron() {
    return lifting.polyhedron();
  }

  public List<CvarTerm> cvarLimits() {
    return cvarLimits;
  }

  public NetReturn netReturn() {
    return netReturn;
  }

  /** Returns the costs of trading, as a function of the polyhedron's variables. */
  public Affine costFunction() {
    return lifting.costs();
  }

  /** Returns the expected return, likewise. */
  public Affine returnFunction() {
    return netReturn.atLeast(0).function().plus(-1, costFunction());
  }

  public int assets() {
    return box.lower().length;
  }

  /** Returns the highest return in the polyhedron, which knows nothing of the limits on CVaR. */
  public synchronized double highestReturn() {
    if (Double.isNaN(highestReturn)) {
      HingeProgram program = lifting.program();
      highestReturn =
          branch != null && !program.feasible()
              ? Double.NEGATIVE_INFINITY
              : netReturn.at(
                  Arrays.copyOf(
                      program.minimise(Vectors.scaled(returnFunction().coefficients(), -1)).x(),
                      assets()));
    }
    return highestReturn;
  }

  /** Returns the polyhedron's point for these weights. It is inside if they meet the rules. */
  public double[] lift(double[] weights) {
    return lifting.lift(weights);
  }

  /** Returns allowed weights near the given ones. */
  public double[] nearest(double[] weights) {
    return clean(
        Projection.nearest(polyhedron(), lift(weights))
            .orElseGet(() -> lifting.program().minimise(new double[0]).x()));
  }

  /** Returns the allowed weights that are most evenly spread. */
  public double[] plainest() {
    return nearest(new double[assets()]);
  }

  /** Returns how large a portfolio is: its budget, or its widest bound if that may be nothing. */
  public double size() {
    double invested = gross(plainest());
    double widest = widestBound();
    return invested > BINDING * widest ? invested : widest > 0 ? widest : 1;
  }

  private static double gross(double[] weights) {
    return Vectors.sum(Arrays.stream(weights).map(Math::abs).toArray());
  }

  private double widestBound() {
    return Math.max(Vectors.maxAbs(box.lower()), Vectors.maxAbs(box.upper()));
  }

  /** Returns the weights in a solver's point, with each that is all but at a bound put there. */
  public double[] clean(double[] x) {
    double[] weights = Arrays.copyOf(x, assets());
    if (isEmptyButForRounding(weights)) {
      return new double[weights.length];
    }
    double rounding = ROUNDING * gross(weights);
    List<double[]> marks = marks();
    Box bounds = lifting.box();
    for (int asset = 0; asset < weights.length; asset++) {
      double weight = weights[asset];
      for (double[] mark : marks) {
        weight = Math.abs(weight - mark[asset]) <= rounding ? mark[asset] : weight;
      }
      if (weight <= bounds.lower()[asset] + rounding) {
        weight = bounds.lower()[asset];
      } else if (weight >= bounds.upper()[asset] - rounding) {
        weight = bounds.upper()[asset];
      }
      weights[asset] = weight + 0.0;
    }
    return weights;
  }

  /** An asset that is not traded keeps exactly its holding, or its 0, or its benchmark's weight. */
  private List<double[]> marks() {
    List<double[]> marks = new ArrayList<>();
    marks.add(new double[branch == null ? 0 : assets()]);
    marks.add(netReturn.benchmark());
    cvarLimits.forEach(limit -> marks.add(limit.benchmark()));
    marks.add(netReturn.costs().centre());
    for (Rule rule : rules) {
      if (rule instanceof Rule.Distance distance) {
        marks.add(distance.centre());
      }
    }
    marks.removeIf(mark -> mark.length == 0);
    return marks;
  }

  /** With a budget of 0 the best may be to hold nothing, which has no size to round against. */
  private boolean isEmptyButForRounding(double[] weights) {
    if (!(Vectors.maxAbs(weights) <= ROUNDING * widestBound())) {
      return false;
    }
    double[] nothing = new double[weights.length];
    return rules.stream().allMatch(rule -> rule.slack(nothing) >= 0);
  }

  /** Returns the names of the rules that these weights miss by more than 1e-9. */
  public List<String> breaches(double[] weights) {
    return rules.stream()
        .filter(rule -> !(rule.slack(weights) >= -TOLERANCE))
        .map(Rule::name)
        .toList();
  }

  /** Tells whether these weights meet every rule but, perhaps, the limit on holdings. */
  public boolean meetsConvexRules(double[] weights) {
    return rules.stream()
        .allMatch(rule -> rule instanceof Rule.Holdings || rule.slack(weights) >= -TOLERANCE);
  }

  /**
   * Returns the names of the rules, besides the budget, that are met with nothing to spare. A
   * stored run must give the same list again, so turnover and leverage keep the absolute tolerance
   * of release 0.1.0 unless they are known to have a price.
   */
  public List<String> binding(double[] weights, String... priced) {
    return rules.stream()
        .skip(1)
        .filter(
            rule ->
                rule instanceof Rule.Distance sum
                    ? sum.max() - sum.value(weights) <= BINDING
                        || List.of(priced).contains(sum.name())
                    : rule.slack(weights) <= BINDING)
        .map(Rule::name)
        .toList();
  }

  /**
   * Returns how fast the least value of {@code slope . w + costFactor · costs} falls as each rule
   * that binds at these weights is loosened, while the same assets are held.
   */
  public Map<String, Double> gainsFromSlack(double[] weights, double[] slope, double costFactor) {
    return new Loosening(rules, box, weights).gains(slope, netReturn.costs().scaled(costFactor));
  }

  /**
   * Returns the names of a smallest set of rules that rule out {@code function(w) + costFactor ·
   * costs <= 0}; none if it can be met, or if it is impossible by itself.
   */
  public List<String> conflictWith(Affine function, double costFactor) {
    Rule cut =
        new Rule.Linear(
            "",
            Affine.ZERO.plus(-1, function),
            netReturn.costs().scaled(costFactor),
            0,
            Double.POSITIVE_INFINITY);
    List<Rule> all = new ArrayList<>(rules);
    all.add(cut);
    if (!new RuleSolver(box, all).any().provesConflict()) {
      return List.of();
    }
    List<Rule> conflict = new Conflict(all, assets()).smallest();
    return conflict.stream().filter(rule -> !rule.equals(cut)).map(Rule::name).toList();
  }
}
