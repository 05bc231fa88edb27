package io.shortfall.mandate;

import io.shortfall.api.ShortfallException;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a smallest set of rules that no portfolio meets, and puts it into words.
 *
 * <p>Rules are first dropped for as long as the rest still conflict, which leaves a set that needs
 * each of its members. To find a smaller one: every portfolio breaks some rule of every conflict.
 * So the smallest set that has a broken rule for each portfolio seen so far either is a conflict,
 * or gives a new portfolio. That search is hard in general, and has a limit.
 */
final class Conflict {
  /** How far a weight may go once its bounds are dropped, as a multiple of the rules' own size. */
  private static final double FAR = 1e5;

  private static final int MOST_TRIALS = 300;
  private static final int MOST_BRANCHES = 200_000;
  private static final int MOST_FIGURES = 3;

  private final List<Rule> rules;
  private final int assets;
  private final double far;

  /** For each portfolio seen, the rules that it breaks. */
  private final List<BitSet> broken = new ArrayList<>();

  private int branches;

  /** Takes rules that cannot all be met. */
  Conflict(List<Rule> rules, int assets) {
    this.rules = rules;
    this.assets = assets;
    double size = 1;
    for (Rule rule : rules) {
      if (rule instanceof Rule.Linear linear && rule.name().equals(Rules.BUDGET)) {
        size = Math.max(size, Math.abs(linear.max()));
      }
    }
    far = FAR * size;
  }

  /** Returns the rules in conflict, the last given first. */
  List<Rule> smallest() {
    BitSet best = irreducible();
    int size = 1;
    // Trials cost the cube of the assets, so wide portfolios get fewer.
    int trials = Math.min(MOST_TRIALS, 20 * MOST_TRIALS / assets);
    while (size < best.cardinality() && trials > 0 && branches < MOST_BRANCHES) {
      BitSet candidate = hitting(new BitSet(), size);
      if (candidate == null) {
        size++;
      } else if (conflicts(candidate)) {
        best = candidate;
      } else {
        trials--;
      }
    }
    if (best.cardinality() == 2) {
      best = crossedBounds().orElse(best);
    }
    List<Rule> found = new ArrayList<>();
    best.stream().forEach(index -> found.add(0, rules.get(index)));
    return found;
  }

  /** Of all pairs in conflict, a least weight above a greatest is the plainest to tell. */
  private Optional<BitSet> crossedBounds() {
    Box box = Box.of(rules, assets);
    return IntStream.range(0, assets)
        .filter(asset -> box.lower()[asset] > box.upper()[asset])
        .mapToObj(
            asset -> {
              BitSet pair = new BitSet();
              pair.set(boundOn(asset, bounds -> bounds.min() == box.lower()[asset]));
              pair.set(boundOn(asset, bounds -> bounds.max() == box.upper()[asset]));
              return pair;
            })
        .findFirst();
  }

  private int boundOn(int asset, Predicate<Rule.Bounds> wanted) {
    return IntStream.range(0, rules.size())
        .filter(
            index ->
                rules.get(index) instanceof Rule.Bounds bounds
                    && wanted.test(bounds)
                    && Arrays.stream(bounds.assets()).anyMatch(covered -> covered == asset))
        .findFirst()
        .orElseThrow();
  }

  private BitSet irreducible() {
    BitSet kept = new BitSet();
    kept.set(0, rules.size());
    for (int chunk = Integer.highestOneBit(rules.size()); chunk > 0; chunk /= 2) {
      for (int from = 0; from < rules.size(); from += chunk) {
        BitSet fewer = (BitSet) kept.clone();
        fewer.clear(from, from + chunk);
        if (!fewer.equals(kept) && unhit(fewer) == null && conflicts(fewer)) {
          kept = fewer;
        }
      }
    }
    return kept;
  }

  /** Adds up to {@code more} rules, so that each portfolio seen breaks one of the set. */
  private @Nullable BitSet hitting(BitSet chosen, int more) {
    BitSet missed = unhit(chosen);
    if (missed == null) {
      return chosen;
    }
    for (int rule = missed.nextSetBit(0);
        rule >= 0 && more > 0 && branches++ < MOST_BRANCHES;
        rule = missed.nextSetBit(rule + 1)) {
      BitSet next = (BitSet) chosen.clone();
      next.set(rule);
      BitSet found = hitting(next, more - 1);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Of the portfolios seen that meet these rules, returns the shortest list of broken ones. */
  private @Nullable BitSet unhit(BitSet chosen) {
    BitSet shortest = null;
    for (BitSet set : broken) {
      if (!set.intersects(chosen)
          && (shortest == null || set.cardinality() < shortest.cardinality())) {
        shortest = set;
      }
    }
    return shortest;
  }

  private boolean conflicts(BitSet chosen) {
    RuleSolver.Answer answer = solver(chosen.stream().mapToObj(rules::get).toList()).any();
    double[] weights = answer.weights();
    if (weights == null) {
      return answer.provesConflict();
    }
    BitSet breaches = new BitSet();
    for (int rule = 0; rule < rules.size(); rule++) {
      breaches.set(rule, !chosen.get(rule) && rules.get(rule).slack(weights) < 0);
    }
    broken.add(breaches);
    return false;
  }

  private RuleSolver solver(List<Rule> some) {
    return new RuleSolver(Box.of(some, assets).narrowed(some).within(far), some);
  }

  /** Returns the failure to report: the rules in conflict, and what could be had instead. */
  ShortfallException failure() {
    List<Rule> conflict = smallest();
    List<String> figures = new ArrayList<>();
    for (Rule rule : conflict) {
      // The budget is seldom what the user would change, so it is told last and only if need be.
      boolean wanted = figures.isEmpty() || !rule.name().equals(Rules.BUDGET);
      if (wanted && figures.size() < MOST_FIGURES) {
        reachable(rule).ifPresent(figures::add);
      }
    }
    String named = Wording.list(conflict.stream().map(Wording::rule).toList());
    return ShortfallException.infeasible(
        "No portfolio meets the requirements: "
            + named
            + (conflict.size() == 1 ? " cannot be met." : " are in conflict.")
            + (figures.isEmpty()
                ? ""
                : " Under the other rules, " + String.join("; ", figures) + ".")
            + (conflict.size() == 1 ? " Relax it." : " Relax one of them."));
  }

  /** Says how near a rule can be come to while all the others hold, if they can. */
  private Optional<String> reachable(Rule rule) {
    List<Rule> others = new ArrayList<>(rules);
    others.remove(rule);
    return rule.match(
        bounds -> Optional.empty(),
        linear -> reachable(linear, others),
        distance -> reachable(distance, others),
        holdings -> reachable(holdings, others));
  }

  private Optional<String> reachable(Rule.Distance rule, List<Rule> others) {
    Rule open = new Rule.Distance(rule.name(), rule.centre(), Double.POSITIVE_INFINITY);
    others.add(open);
    return solver(others)
        .extreme(open, 1)
        .optimum()
        .map(nearest -> lowest(rule.name(), rule.value(nearest)));
  }

  private Optional<String> reachable(Rule.Holdings rule, List<Rule> others) {
    IntFunction<RuleSolver.Answer> holding =
        most -> {
          List<Rule> all = new ArrayList<>(others);
          all.add(new Rule.Holdings(most, rule.minWeight()));
          return solver(all).any();
        };
    if (rule.max() >= assets || holding.apply(assets).weights() == null) {
      return Optional.empty();
    }
    int tooFew = rule.max();
    int enough = assets;
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      RuleSolver.Answer answer = holding.apply(middle);
      if (!answer.certain()) {
        return Optional.empty();
      }
      tooFew = answer.provesConflict() ? middle : tooFew;
      enough = answer.provesConflict() ? enough : middle;
    }
    return Optional.of("the fewest holdings are " + enough);
  }

  private Optional<String> reachable(Rule.Linear linear, List<Rule> others) {
    Rule open =
        new Rule.Linear(
            linear.name(),
            linear.function(),
            linear.costs(),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
    others.add(open);
    RuleSolver solver = solver(others);
    String what =
        linear.name().equals(Rules.MIN_RETURN)
            ? "expected return"
            : linear.name().equals(Rules.BUDGET)
                ? "sum of the weights"
                : "value of " + linear.name();
    // With a limit on holdings, the rule may also fall in a gap between the two.
    return solver
        .extreme(open, -1)
        .optimum()
        .map(linear::value)
        .filter(highest -> highest < linear.min())
        .map(
            highest ->
                "the highest " + what + " is " + Wording.reachable(highest, RoundingMode.FLOOR))
        .or(
            () ->
                solver
                    .extreme(open, 1)
                    .optimum()
                    .map(linear::value)
                    .filter(least -> least > linear.max())
                    .map(least -> lowest(what, least)));
  }

  private static String lowest(String what, double value) {
    return "the lowest " + what + " is " + Wording.reachable(value, RoundingMode.CEILING);
  }
}
