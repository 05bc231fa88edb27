package io.shortfall.mandate;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import io.shortfall.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A node of branch and bound on the holdings: the portfolios that agree with some choices, such as
 * "Gold is not held, and Bunds are held long". An asset with no choice yet is <em>open</em>. With
 * the limit on holdings relaxed for the open assets, these portfolios form a polyhedron.
 *
 * <p>A stored proof names the assets to {@link #split} on, so the children, their order and their
 * polyhedra are part of the run format.
 */
public final class Branch {
  /**
   * HELD counts towards the limit but may have any weight. It serves where no size is asked for.
   */
  private enum Choice {
    OPEN,
    NONE,
    HELD,
    LONG,
    SHORT
  }

  private static final double ROUNDING = 1e-12;

  private final Box given;
  private final int max;
  private final double minWeight;
  private final Choice[] choices;

  private Branch(Box given, int max, double minWeight, Choice[] choices) {
    this.given = given;
    this.max = max;
    this.minWeight = minWeight;
    this.choices = choices;
  }

  /** Returns the branch of all portfolios, or null if these rules do not limit the holdings. */
  static @Nullable Branch root(Box box, List<Rule> rules) {
    for (Rule rule : rules) {
      if (rule instanceof Rule.Holdings holdings) {
        Choice[] choices = new Choice[box.lower().length];
        Branch root = new Branch(box, most(holdings, box, rules), holdings.minWeight(), choices);
        for (int asset = 0; asset < choices.length; asset++) {
          List<Choice> options = root.options(asset);
          // With no option at all, LONG crosses the bounds, so that the branch is empty.
          choices[asset] =
              options.size() > 1 ? Choice.OPEN : Iterables.getFirst(options, Choice.LONG);
        }
        return root;
      }
    }
    return null;
  }

  /** Without short positions, the budget pays for only so many holdings of the least size. */
  private static int most(Rule.Holdings rule, Box box, List<Rule> rules) {
    OptionalDouble budget = Rules.budget(rules);
    return rule.minWeight() > 0 && budget.isPresent() && Doubles.min(box.lower()) >= 0
        ? (int) Math.min(rule.max(), budget.getAsDouble() / rule.minWeight() + 1e-6)
        : rule.max();
  }

  private List<Choice> options(int asset) {
    double lower = given.lower()[asset];
    double upper = given.upper()[asset];
    List<Choice> options = new ArrayList<>();
    if (lower <= 0 && upper >= 0) {
      options.add(Choice.NONE);
    }
    if (minWeight == 0 && (lower < 0 || upper > 0)) {
      options.add(Choice.HELD);
    }
    if (minWeight > 0 && upper >= minWeight) {
      options.add(Choice.LONG);
    }
    if (minWeight > 0 && lower <= -minWeight) {
      options.add(Choice.SHORT);
    }
    return options;
  }

  /** Tells whether this is the index of an asset for which no choice has been made. */
  public boolean isOpen(int asset) {
    return asset >= 0 && asset < choices.length && choices[asset] == Choice.OPEN && room() > 0;
  }

  /** Returns how many more assets may be held. */
  public int room() {
    int room = max;
    for (Choice choice : choices) {
      room -= choice == Choice.OPEN || choice == Choice.NONE ? 0 : 1;
    }
    return room;
  }

  /**
   * Returns branches that together hold every portfolio of this one: first the one without this
   * open asset, and then those with it.
   */
  public List<Branch> split(int asset) {
    List<Branch> children = new ArrayList<>();
    for (Choice option : options(asset)) {
      Choice[] chosen = choices.clone();
      chosen[asset] = option;
      children.add(new Branch(given, max, minWeight, chosen));
    }
    return children;
  }

  /** Returns this branch without the open assets that are not wanted. */
  public Branch only(IntPredicate wanted) {
    return choosing(asset -> wanted.test(asset) ? Choice.OPEN : Choice.NONE);
  }

  /** Returns the branch that holds just the assets of this allowed portfolio, on the same sides. */
  public Branch holding(double[] weights) {
    return choosing(
        asset -> {
          Choice side = weights[asset] > 0 ? Choice.LONG : Choice.SHORT;
          return weights[asset] == 0 ? Choice.NONE : minWeight == 0 ? Choice.HELD : side;
        });
  }

  private Branch choosing(IntFunction<Choice> forOpen) {
    Choice[] chosen = new Choice[choices.length];
    Arrays.setAll(
        chosen, asset -> choices[asset] == Choice.OPEN ? forOpen.apply(asset) : choices[asset]);
    return new Branch(given, max, minWeight, chosen);
  }

  /**
   * Returns the open assets by which a portfolio of this branch's polyhedron breaks the limit on
   * holdings, the largest first: all that it holds if they are too many, and else those too small.
   */
  public List<Integer> offenders(double[] weights) {
    List<Integer> held = new ArrayList<>();
    for (int asset : Vectors.nonZero(weights)) {
      if (choices[asset] == Choice.OPEN) {
        held.add(asset);
      }
    }
    if (held.size() <= room()) {
      held.removeIf(asset -> Math.abs(weights[asset]) >= minWeight - ROUNDING);
    }
    held.sort(Comparator.comparingDouble(asset -> -Math.abs(weights[asset])));
    return held;
  }

  /** Tells whether a portfolio that meets the other rules lies in this branch's polyhedron. */
  public boolean contains(double[] weights) {
    Box box = box();
    return IntStream.range(0, weights.length)
            .allMatch(
                asset ->
                    box.lower()[asset] <= weights[asset] && weights[asset] <= box.upper()[asset])
        && leastCount().map(count -> count.at(weights) <= room()).orElse(true);
  }

  /** Returns the bounds on the weights here. */
  Box box() {
    double[] lower = given.lower().clone();
    double[] upper = given.upper().clone();
    boolean full = room() <= 0;
    for (int asset = 0; asset < choices.length; asset++) {
      Choice choice = full && choices[asset] == Choice.OPEN ? Choice.NONE : choices[asset];
      lower[asset] =
          switch (choice) {
            case NONE -> 0;
            case LONG -> Math.max(lower[asset], minWeight);
            case OPEN -> lower[asset] <= -minWeight ? lower[asset] : 0;
            case HELD, SHORT -> lower[asset];
          };
      upper[asset] =
          switch (choice) {
            case NONE -> 0;
            case SHORT -> Math.min(upper[asset], -minWeight);
            case OPEN -> upper[asset] >= minWeight ? upper[asset] : 0;
            case HELD, LONG -> upper[asset];
          };
    }
    return new Box(lower, upper);
  }

  /**
   * Returns a convex function that is at most the number of open assets held, and so at most {@link
   * #room}: the sum of each one's weight over its bound on that side. It is left out where the
   * bounds alone keep it within that.
   */
  Optional<AbsoluteSum> leastCount() {
    int room = room();
    if (room == 0 || Collections.frequency(Arrays.asList(choices), Choice.OPEN) <= room) {
      return Optional.empty();
    }
    Box box = box();
    double[] up = new double[choices.length];
    double[] down = new double[choices.length];
    for (int asset = 0; asset < choices.length; asset++) {
      if (choices[asset] == Choice.OPEN) {
        up[asset] = box.upper()[asset] > 0 ? 1 / box.upper()[asset] : 0;
        down[asset] = box.lower()[asset] < 0 ? -1 / box.lower()[asset] : 0;
      }
    }
    return Optional.of(new AbsoluteSum(new double[choices.length], up, down));
  }

  /**
   * Returns the least sum of |centre| over the assets that a portfolio here does not hold. With the
   * present holdings as the centre, so much must be sold.
   */
  double leastGivenUp(double[] centre) {
    double chosen = 0;
    double[] open = new double[centre.length];
    for (int asset = 0; asset < centre.length; asset++) {
      chosen += choices[asset] == Choice.NONE ? Math.abs(centre[asset]) : 0;
      open[asset] = choices[asset] == Choice.OPEN ? Math.abs(centre[asset]) : 0;
    }
    Arrays.sort(open);
    return chosen
        + Vectors.sum(Arrays.copyOf(open, Math.max(0, open.length - Math.max(0, room()))));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Branch that && Arrays.equals(choices, that.choices);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(choices);
  }
}
