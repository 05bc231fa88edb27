package io.shortfall.certificate;

import com.google.common.primitives.Doubles;
import io.shortfall.evaluation.Point;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import io.shortfall.optim.WorkLimit;
import io.shortfall.optim.hinge.HingeProgram;
import io.shortfall.optim.hinge.Hinges;
import io.shortfall.optim.hinge.Optimum;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.Iterate;
import io.shortfall.problem.Lagrangian;
import io.shortfall.problem.Prices;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Kelley's cutting-plane model: for each CVaR term, the greatest of its cuts. It lies below that
 * term's F, so its minimum is a lower bound, and the dual of that linear program is a proof.
 */
public final class CuttingPlaneModel implements Lagrangian {
  private static final int HALVINGS = 80;

  private final SearchSpace space;
  private final List<List<Cut>> cuts;
  private final int firstHeight;
  private final HingeProgram program;

  /**
   * The model's minimum.
   *
   * @param used the cuts that the bound rests on
   * @param minimiser where the model is least
   */
  public record Minimum(LowerBound bound, List<Cut> used, Iterate minimiser) {}

  /** Takes at least one cut for each term. */
  public CuttingPlaneModel(SearchSpace space, List<List<Cut>> cuts) {
    this(space, cuts, WorkLimit.orFail(space.domain().dimension()));
  }

  /** Does the same. At the limit on work the bound is weaker than it could be, but still true. */
  public CuttingPlaneModel(SearchSpace space, List<List<Cut>> cuts, WorkLimit work) {
    this.space = space;
    this.cuts = cuts;
    // Each term has one more variable, its height, which is held above each of its cuts.
    Polyhedron domain = space.domain();
    firstHeight = domain.dimension();
    double limit = 0;
    List<Polyhedron.Row> rows = new ArrayList<>();
    for (int term = 0; term < cuts.size(); term++) {
      for (Cut cut : cuts.get(term)) {
        Affine plane = cut.in(space, term);
        limit = Math.max(limit, plane.reach(domain));
        rows.add(height(term).plus(-1, plane).between(0, Double.POSITIVE_INFINITY));
      }
    }
    Polyhedron above = domain.extended(cuts.size(), limit > 0 ? 2 * limit : 1).with(rows);
    program = new HingeProgram(above, Hinges.none(above.dimension()), work);
  }

  private Affine height(int term) {
    return Affine.variable(firstHeight + term);
  }

  @Override
  public Candidate minimise(Prices prices) {
    double[] x = solve(prices).x();
    Iterate iterate = space.iterate(x);
    return space.candidate(
        iterate,
        term ->
            space.spec().hasCvarLimits() || prices.ofRisk() == 0
                ? leastHeight(iterate, term)
                : height(term).at(x),
        prices);
  }

  private Optimum solve(Prices prices) {
    return program.minimise(space.cost(prices, this::height).coefficients());
  }

  /** The program leaves a term that has no price anywhere, so its best α is found by bisection. */
  private double leastHeight(Iterate iterate, int term) {
    Point origin = new Point(space.point(iterate, term).weights(), 0);
    double[] heights = cuts.get(term).stream().mapToDouble(cut -> cut.at(origin)).toArray();
    double[] slopes = cuts.get(term).stream().mapToDouble(cut -> cut.slope().alpha()).toArray();
    double high = space.domain().upper()[space.alphaIndex(term)];
    double low = -high;
    double least = Double.POSITIVE_INFINITY;
    for (int left = HALVINGS; left > 0; left--) {
      double alpha = low / 2 + high / 2;
      double[] there = Vectors.plus(heights, alpha, slopes);
      int highest = Doubles.indexOf(there, Doubles.max(there));
      least = Math.min(least, there[highest]);
      if (slopes[highest] > 0) {
        high = alpha;
      } else {
        low = alpha;
      }
    }
    return least;
  }

  /** Returns the best proof that these cuts hold for the objective, given prices near its own. */
  public Minimum prove(Prices hint) {
    Candidate lowest = space.best(this, hint, 0);
    Minimum proven = proveAt(lowest.prices());
    return new Minimum(proven.bound, proven.used, lowest.iterate());
  }

  /** Returns the best proof that they hold at these prices. */
  public Minimum proveAt(Prices prices) {
    Optimum optimum = solve(prices);
    int rules = space.domain().rows().size();
    List<Proof.Term> terms = new ArrayList<>();
    List<List<Cut>> used = new ArrayList<>();
    int first = rules;
    for (int k = 0; k < cuts.size(); k++) {
      List<Cut> all = cuts.get(k);
      double price = prices.ofCvars()[k];
      double[] duals = Arrays.copyOfRange(optimum.multipliers(), first, first + all.size());
      if (Arrays.stream(duals).noneMatch(dual -> dual > 0)) {
        // The program was cut short. Any mixture gives a true bound, so take the newest cut.
        duals[duals.length - 1] = price;
      }
      int[] binding =
          IntStream.range(0, duals.length).filter(cut -> duals[cut] > 0 && price > 0).toArray();
      used.add(Arrays.stream(binding).mapToObj(all::get).toList());
      terms.add(
          new Proof.Term(
              space.spec().terms().get(k).beta(),
              price,
              used.get(k).stream().map(Cut::fractions).toList(),
              Arrays.stream(binding).mapToDouble(cut -> duals[cut] / price).toArray()));
      first += all.size();
    }
    Proof proof = new Proof(terms, prices.ofReturn(), Arrays.copyOf(optimum.multipliers(), rules));
    return new Minimum(
        LowerBound.of(proof, used, space),
        used.stream().flatMap(List::stream).toList(),
        space.iterate(optimum.x()));
  }
}
