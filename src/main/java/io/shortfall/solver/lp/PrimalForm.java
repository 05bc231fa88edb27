package io.shortfall.solver.lp;

import com.google.common.primitives.Doubles;
import io.shortfall.optim.Polyhedron;
import java.util.Arrays;

/**
 * The paper's A′ and B′, with a row for each scenario. Each further CVaR term repeats α, ε and
 * those rows.
 *
 * <pre>
 * minimise   c · x + T·α + Σ m·ε
 * such that  r · x + α + ε ≥ ℓ,  ε ≥ 0    for each scenario
 *            min ≤ a · x ≤ max            for each rule
 *            lower ≤ x ≤ upper
 * </pre>
 */
final class PrimalForm implements Form {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Terms terms;
  private final Highs highs;

  PrimalForm(Terms terms, Highs highs) {
    this.terms = terms;
    this.highs = highs;
    Polyhedron rules = terms.rules();
    int alpha = rules.dimension();
    int lines = terms.lines();
    int firstExcess = alpha + terms.terms();
    double[] costs = new double[firstExcess + lines];
    double[] lower = Arrays.copyOf(rules.lower(), costs.length);
    double[] upper = Arrays.copyOf(rules.upper(), costs.length);
    Arrays.fill(lower, alpha, firstExcess, -INFINITY);
    Arrays.fill(upper, alpha, upper.length, INFINITY);

    SparseLines rows = new SparseLines(lines + rules.rows().size(), terms.entries() + lines);
    for (int line = 0; line < lines; line++) {
      terms.addLine(line, rows);
      rows.add(firstExcess + line, 1);
      rows.end(terms.fixedLoss(line), INFINITY);
    }
    for (Polyhedron.Row rule : rules.rows()) {
      rows.add(rule.coefficients());
      rows.end(rule.min(), rule.max());
    }
    highs.minimise(costs, lower, upper, rows);
  }

  @Override
  public Vertex solve(Terms.Costs costs) {
    highs.changeCosts(Doubles.concat(costs.ofVariables(), costs.ofLines()));
    Highs.Answer answer = highs.solve();
    return terms.vertex(answer.values(), answer.duals(), costs);
  }
}
