package io.shortfall.solver.lp;

import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Polyhedron;

/**
 * The dual of {@link PrimalForm}, with a column for each scenario. It has a row for each variable
 * and one for α, however many scenarios there are, and x and α are the duals of those rows. Each
 * further CVaR term repeats y and the row of α.
 *
 * <pre>
 * maximise   Σ ℓ·y + Σ (min·u - max·v) + lower · s - upper · t
 * such that  Σ y·r + Σ (u - v)·a + s - t = c
 *            Σ y = T
 *            0 ≤ y ≤ m     for each scenario: its mass in the tail
 *            u, v ≥ 0      for each rule's finite sides
 *            s, t ≥ 0
 * </pre>
 *
 * <p>An equality has both u and v. With one free multiplier in their place, HiGHS's interior point
 * method diverges on some large problems.
 */
final class DualForm implements Form {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Terms terms;
  private final Highs highs;

  DualForm(Terms terms, Highs highs) {
    this.terms = terms;
    this.highs = highs;
    Polyhedron rules = terms.rules();
    int variables = rules.dimension();
    int most = terms.lines() + 2 * (rules.rows().size() + variables);
    int otherSides = rules.rows().stream().mapToInt(Terms::entries).sum() + 2 * variables;
    SparseLines columns = new SparseLines(most, terms.entries() + otherSides);
    double[] gains = new double[most];
    for (int line = 0; line < terms.lines(); line++) {
      terms.addLine(line, columns);
      gains[columns.end(0, 0)] = terms.fixedLoss(line);
    }
    for (Polyhedron.Row rule : rules.rows()) {
      if (rule.min() > -INFINITY) {
        columns.add(rule.coefficients());
        gains[columns.end(0, INFINITY)] = rule.min();
      }
      if (rule.max() < INFINITY) {
        columns.add(Vectors.scaled(rule.coefficients(), -1));
        gains[columns.end(0, INFINITY)] = -rule.max();
      }
    }
    for (int variable = 0; variable < variables; variable++) {
      columns.add(variable, 1);
      gains[columns.end(0, INFINITY)] = rules.lower()[variable];
      columns.add(variable, -1);
      gains[columns.end(0, INFINITY)] = -rules.upper()[variable];
    }
    highs.maximise(gains, columns, new double[variables + terms.terms()]);
  }

  @Override
  public Vertex solve(Terms.Costs costs) {
    highs.changeSums(costs.ofVariables());
    highs.changeLimits(costs.ofLines());
    Highs.Answer answer = highs.solve();
    return terms.vertex(answer.duals(), answer.values(), costs);
  }
}
