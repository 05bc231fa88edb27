package io.shortfall.mandate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.ShortfallException;
import io.shortfall.optim.Affine;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

class ConflictTest {
  private static final int ASSETS = 3;

  private final Fund fund = new Fund();

  @Test
  void tellsTheHighestReturnInReach() {
    FeasibleSet allowed = fund.under("groups: [{name: shares, assets: [Tech, Nestlé], max: 0.5}]");

    assertThatThrownBy(() -> allowed.withReturnFloor(0.031))
        .hasMessageContainingAll(
            "min-return (at least 0.031)", "shares (at most 0.5)", "expected return is 0.03;")
        .hasMessageNotContaining("max-weight")
        .isInstanceOfSatisfying(
            ShortfallException.class,
            e -> assertThat(e.kind()).isEqualTo(ShortfallException.Kind.INFEASIBLE));
    assertThat(allowed.withReturnFloor(0.03).plainest())
        .containsExactly(new double[] {0.5, 0, 0.5, 0}, within(1e-9));
  }

  @Test
  void roundsAReachableFigureSoThatItCanBeTyped() {
    FeasibleSet allowed = fund.under("linear: [{coefficients: {Tech: 3}, max: 2}]");

    assertThatThrownBy(() -> allowed.withReturnFloor(0.039))
        .hasMessageContaining("the highest expected return is 0.0366666;");
  }

  @Test
  void namesOptionsByTheirOwnNames() {
    assertThatThrownBy(() -> fund.under(new Requirements(null, 0.2, null, null)))
        .hasMessage(
            "No portfolio meets the requirements: max-weight (at most 0.2) and budget (1) are in"
                + " conflict. Under the other rules, the highest sum of the weights is 0.8. Relax"
                + " one of them.");
    assertThatThrownBy(() -> fund.under(new Requirements(0.3, 0.28, null, null)))
        .hasMessageContaining("min-weight (at least 0.3)");
  }

  @Test
  void tellsTheLeastTurnoverInReach() {
    String mandate =
        """
        bounds: {assets: {Tech: [0, 0.6]}}
        groups: [{name: idle, assets: [NO], max: 0.9}]
        turnover: {from: {Tech: 1}, max: 0.5}
        """;

    assertThatThrownBy(() -> fund.under(mandate))
        .hasMessageContainingAll("turnover (at most 0.5)", "bounds.Tech", "lowest turnover is 0.8")
        .hasMessageNotContaining("idle");
  }

  @Test
  void saysWhenOneRuleIsImpossibleAlone() {
    assertThatThrownBy(() -> fund.under("linear: [{name: odd, coefficients: {NO: 0}, min: 1}]"))
        .hasMessageContainingAll("odd (at least 1) cannot be met", "Relax it.");
  }

  @Test
  void namesTheRulesThatRuleOutALimit() {
    FeasibleSet allowed = fund.under("groups: [{name: safe, assets: [NO], min: 0.3}]");
    double[] onlyLast = {0, 0, 0, 1};

    assertThat(allowed.conflictWith(new Affine(onlyLast, -0.2), 0)).containsExactly("safe");
    assertThat(allowed.conflictWith(new Affine(onlyLast, -0.3), 0)).isEmpty();
  }

  /** The reference tries every subset of the rules, with the simplex solver of Commons Math. */
  @Test
  void findsASmallestConflict() {
    List<Integer> sizes = new ArrayList<>();
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<Rule> rules = IntStream.range(0, 7).mapToObj(k -> rule("r" + k, random)).toList();
      if (!feasible(rules)) {
        int fewest =
            IntStream.range(1, 1 << rules.size())
                .filter(subset -> !feasible(chosen(rules, subset)))
                .map(Integer::bitCount)
                .min()
                .orElseThrow();

        List<Rule> found = new Conflict(rules, ASSETS).smallest();

        assertThat(found).as("seed %d", seed).hasSize(fewest);
        assertThat(feasible(found)).as("seed %d", seed).isFalse();
        sizes.add(fewest);
      }
    }
    assertThat(sizes).contains(2, 3, 4);
  }

  private static Rule rule(String name, Random random) {
    double[] coefficients = random.ints(ASSETS, -1, 2).asDoubleStream().toArray();
    coefficients[random.nextInt(ASSETS)] = random.nextBoolean() ? 1 : -1;
    return new Rule.Linear(
        name, coefficients, random.nextDouble(-0.3, 1), Double.POSITIVE_INFINITY);
  }

  private static List<Rule> chosen(List<Rule> rules, int subset) {
    return IntStream.range(0, rules.size())
        .filter(k -> (subset >> k & 1) == 1)
        .mapToObj(rules::get)
        .toList();
  }

  private static boolean feasible(List<Rule> rules) {
    List<LinearConstraint> rows =
        rules.stream()
            .map(Rule.Linear.class::cast)
            .map(
                rule ->
                    new LinearConstraint(
                        rule.function().coefficients(), Relationship.GEQ, rule.min()))
            .toList();
    try {
      new SimplexSolver()
          .optimize(
              new LinearObjectiveFunction(new double[ASSETS], 0),
              new LinearConstraintSet(rows),
              PivotSelectionRule.BLAND);
      return true;
    } catch (NoFeasibleSolutionException e) {
      return false;
    }
  }
}
