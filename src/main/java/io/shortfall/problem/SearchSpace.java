package io.shortfall.problem;

import io.shortfall.api.Objective;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.Tail;
import io.shortfall.mandate.Branch;
import io.shortfall.mandate.CvarTerm;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.numeric.Selection;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.Affine;
import io.shortfall.optim.Polyhedron;
import io.shortfall.scenario.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The variables of the driver's linear programs, and their domain. They are the weights, then those
 * that the requirements add to make absolute values linear, then an α for each CVaR term. Only this
 * class knows that order: all others speak of an {@link Iterate}.
 */
public final class SearchSpace {
  /** Sums of a few thousand doubles agree to about this fraction of their terms. */
  private static final double ROUNDING = 1e-13;

  /** Every limit on CVaR is promised to within twice this. */
  private static final double PROMISED = 5e-10;

  private final FeasibleSet allowed;
  private final Summary summary;
  private final ProblemSpec spec;
  private final int assets;
  private final int firstAlpha;

  /** No allowed portfolio's linear loss reaches this in any scenario, so it bounds each α. */
  private final double lossLimit;

  private final Polyhedron domain;

  /** For each asset, the greatest size of its weight in a benchmark. */
  private final double[] benchmarked;

  private @Nullable ObjectiveFunction objective;

  public SearchSpace(FeasibleSet allowed, Summary summary, ProblemSpec spec) {
    this(allowed, summary, spec, 0);
  }

  private SearchSpace(FeasibleSet allowed, Summary summary, ProblemSpec spec, double leastLimit) {
    this.allowed = allowed;
    this.summary = summary;
    this.spec = spec;
    assets = summary.assets().size();
    Polyhedron rules = allowed.polyhedron();
    firstAlpha = rules.dimension();
    benchmarked = new double[assets];
    for (CvarTerm term : spec.terms()) {
      for (int asset : Vectors.nonZero(term.benchmark())) {
        benchmarked[asset] = Math.max(benchmarked[asset], Math.abs(term.benchmark()[asset]));
      }
    }
    double limit = 0;
    for (int asset = 0; asset < assets; asset++) {
      double heaviest = Math.max(Math.abs(rules.lower()[asset]), Math.abs(rules.upper()[asset]));
      limit += (heaviest + benchmarked[asset]) * summary.magnitudes()[asset];
    }
    lossLimit = Math.max(leastLimit, limit > 0 ? 2 * limit : 1);
    domain = rules.extended(spec.terms().size(), lossLimit);
  }

  /** Returns this space with room for α up to ±{@code loss}, for a loss that is not linear. */
  public SearchSpace reaching(double loss) {
    return new SearchSpace(allowed, summary, spec, Math.max(lossLimit, loss));
  }

  /**
   * Returns the part of this space in which the holdings are those of a branch. It may be empty.
   */
  public SearchSpace within(Branch branch) {
    return new SearchSpace(allowed.within(branch), summary, spec, lossLimit);
  }

  public FeasibleSet allowed() {
    return allowed;
  }

  public Summary summary() {
    return summary;
  }

  public ProblemSpec spec() {
    return spec;
  }

  public Polyhedron domain() {
    return domain;
  }

  /** Returns each term's tail. */
  public List<Tail> tails() {
    return spec.terms().stream().map(term -> Tail.of(term.beta(), summary)).toList();
  }

  /** Returns the index of a term's α among the variables. */
  public int alphaIndex(int term) {
    return firstAlpha + term;
  }

  /** Returns how near two figures of this portfolio must be to differ by rounding alone. */
  public double rounding(double[] weights) {
    double[] sizes = Vectors.plus(Arrays.stream(weights).map(Math::abs).toArray(), 1, benchmarked);
    double rounding =
        ROUNDING * (summary.lossSize(sizes) + allowed.netReturn().costs().size(weights));
    // Holding nothing has no terms, but its proof still has those of the bounds.
    return Vectors.maxAbs(sizes) > 0 ? rounding : Math.max(rounding, ROUNDING / 10 * lossLimit);
  }

  /**
   * Returns a size for a CVaR that is 0 though its losses are not small, as that of holding the
   * benchmark is.
   */
  double leastCvarSize(double[] weights) {
    return rounding(weights) / ROUNDING / 100;
  }

  /** Returns how far past a term's limit still counts as meeting it. */
  private double limitSlack(int term) {
    double max = Math.abs(spec.terms().get(term).max());
    double smallestLoss = summary.leastMagnitude() + allowed.netReturn().costs().largestRate();
    return PROMISED * Math.min(1, max)
        + ROUNDING * (max + smallestLoss * Math.max(1, Vectors.maxAbs(benchmarked)));
  }

  /** Returns the least such slack of any limit. */
  public double limitSlack() {
    return Arrays.stream(spec.limited()).mapToDouble(this::limitSlack).min().orElse(0);
  }

  /** Returns a term's limit, drawn in to where no CVaR can reach if it lies even further from 0. */
  double effectiveLimit(int term) {
    double reach = lossLimit + allowed.costFunction().reach(domain);
    return Math.max(-reach, Math.min(reach, spec.terms().get(term).max()));
  }

  /** Returns the names of the limits that these CVaRs, one for each term, are over. */
  public List<String> exceeded(double[] cvars) {
    return Arrays.stream(spec.limited())
        .filter(term -> !(cvars[term] <= spec.terms().get(term).max() + limitSlack(term)))
        .mapToObj(term -> spec.terms().get(term).name())
        .toList();
  }

  /**
   * Tells whether a portfolio whose CVaRs are at most these may be the best of the domain, which
   * may hold portfolios that break a limit on holdings. Fails if it shows that there is no best.
   */
  public boolean admits(double[] weights, double[] cvars) {
    if (!allowed.meetsConvexRules(weights) || !isWithinLimits(weights, cvars)) {
      return false;
    }
    if (allowed.breaches(weights).isEmpty() && isUnbounded(weights, cvars[0])) {
      throw BestRatio.unbounded();
    }
    return true;
  }

  /** Tells whether a portfolio meets the limits on CVaR, and what the objective itself asks. */
  private boolean isWithinLimits(double[] weights, double[] cvars) {
    return exceeded(cvars).isEmpty() && objective().admits(expectedReturn(weights));
  }

  /** Tells whether a portfolio that the objective admits is infinitely good, but for rounding. */
  public boolean isUnbounded(double[] weights, double cvar) {
    return spec.objective() == Objective.MAX_RATIO && cvar <= rounding(weights);
  }

  /**
   * Returns the objective's value with the sign that makes less better; infinite beyond the limits.
   */
  public double signedValue(Candidate candidate) {
    if (!isWithinLimits(candidate.weights(), candidate.cvars())) {
      return Double.POSITIVE_INFINITY;
    }
    return isUnbounded(candidate.weights(), candidate.cvar())
        ? Double.NEGATIVE_INFINITY
        : objective().sign() * value(candidate);
  }

  /** Returns the objective. */
  public ObjectiveFunction objective() {
    if (objective == null) {
      objective =
          switch (spec.objective()) {
            case MIN_CVAR -> new LeastCvar();
            case MAX_RETURN ->
                new MostReturn(spec, allowed.highestReturn(), allowed.netReturn().typical());
            case MAX_RATIO -> new BestRatio(spec.gap(), allowed);
            case RISK_PARITY ->
                throw new IllegalStateException("risk parity is not on the frontier");
          };
    }
    return objective;
  }

  /**
   * Returns a model's best portfolio within the limits on CVaR, or else the one nearest to them.
   */
  public Candidate best(Lagrangian model) {
    return best(model, firstPrices(), 0);
  }

  /**
   * Does the same, faster, given prices near the right ones.
   *
   * @param margin how far inside each limit to stay, where there is room for that
   */
  public Candidate best(Lagrangian model, Prices hint, double margin) {
    return objective()
        .solve(new Tradeoff(this, model, hint, margin), hint.ofRisk() > 0 ? hint.ofReturn() : 0);
  }

  /** Returns the prices to start from where none are known. */
  public Prices firstPrices() {
    return spec.pricesReturnAgainstCvar() ? Prices.of(spec, 1, 0) : Prices.of(spec, 0, 1);
  }

  /** Returns the objective's value for a candidate. */
  public double value(Candidate candidate) {
    return objective().value(candidate.cvar(), candidate.expectedReturn());
  }

  /** Returns what the gap of a portfolio with this CVaR is relative to. */
  public double gapScale(double[] weights, double cvar) {
    double meanReturn =
        Vectors.dot(summary.means(), spec.terms().get(0).active(weights)) - costs(weights);
    return objective().scale(cvar, expectedReturn(weights), meanReturn);
  }

  /** Returns the costs of trading into these weights. */
  private double costs(double[] weights) {
    return allowed.netReturn().costs().at(weights);
  }

  public double expectedReturn(double[] weights) {
    return allowed.netReturn().at(weights);
  }

  /** Returns each term's CVaR with the costs of trading, given those without. */
  public double[] withCosts(double[] weights, IntToDoubleFunction cvarOfTerm) {
    double costs = costs(weights);
    double[] cvars = new double[spec.terms().size()];
    Arrays.setAll(cvars, term -> cvarOfTerm.applyAsDouble(term) + costs);
    return cvars;
  }

  /** Does the same from exact figures, which never hold the costs. */
  public double[] withCosts(double[] weights, List<Figures> risk) {
    return withCosts(weights, term -> risk.get(term).cvar());
  }

  /** Returns the candidate at an iterate whose CVaRs, before the costs of trading, are known. */
  public Candidate candidate(Iterate iterate, IntToDoubleFunction cvarOfTerm, Prices prices) {
    double[] weights = iterate.weights();
    return new Candidate(iterate, withCosts(weights, cvarOfTerm), expectedReturn(weights), prices);
  }

  /** Returns the point (w - b, α) of one term, where b is its benchmark. */
  public Point point(Iterate iterate, int term) {
    return new Point(spec.terms().get(term).active(iterate.weights()), iterate.alphas()[term]);
  }

  /** Returns the variables that stand for an iterate. */
  public double[] variables(Iterate iterate) {
    double[] variables = Arrays.copyOf(allowed.lift(iterate.weights()), domain.dimension());
    System.arraycopy(iterate.alphas(), 0, variables, firstAlpha, iterate.alphas().length);
    return variables;
  }

  /** Returns the iterate in a solver's variables. Further ones of the solver's own may follow. */
  public Iterate iterate(double[] variables) {
    return new Iterate(
        Arrays.copyOf(variables, assets),
        Arrays.copyOfRange(variables, firstAlpha, domain.dimension()));
  }

  /** Returns the iterate with each weight that is all but on a bound put exactly there. */
  public Iterate clean(Iterate iterate) {
    return new Iterate(allowed.clean(iterate.weights()), iterate.alphas());
  }

  /** Does the same for a candidate, whose CVaRs that changes only by rounding. */
  public Candidate clean(Candidate candidate) {
    Iterate iterate = clean(candidate.iterate());
    return new Candidate(
        iterate, candidate.cvars(), expectedReturn(iterate.weights()), candidate.prices());
  }

  /**
   * Returns the cost at some prices, as a function of the variables.
   *
   * @param cvarOfTerm each term's CVaR before the costs of trading, likewise
   */
  public Affine cost(Prices prices, IntFunction<Affine> cvarOfTerm) {
    Affine cost =
        new Affine(new double[domain.dimension()], 0)
            .plus(-prices.ofReturn(), allowed.returnFunction())
            .plus(prices.ofLoss(), allowed.costFunction());
    for (int term : Vectors.nonZero(prices.ofCvars())) {
      cost = cost.plus(prices.ofCvars()[term], cvarOfTerm.apply(term));
    }
    return cost;
  }

  /** Returns {@code constant + slope · (w - b, α)} for one term, as a function of the variables. */
  public Affine function(int term, double constant, Slope slope) {
    double[] coefficients = Arrays.copyOf(slope.weights(), domain.dimension());
    coefficients[alphaIndex(term)] = slope.alpha();
    return new Affine(
        coefficients, constant - Vectors.dot(spec.terms().get(term).benchmark(), slope.weights()));
  }

  /**
   * Returns how much a unit of each variable moves a typical loss, given that of each weight.
   * Distances in these units do not depend on the units of the assets.
   */
  public double[] scales(double[] ofAssets) {
    double[] scales = Arrays.copyOf(ofAssets, domain.dimension());
    Arrays.fill(scales, assets, firstAlpha, Selection.smallest(ofAssets.clone(), assets / 2));
    Arrays.fill(scales, firstAlpha, scales.length, 1);
    return scales;
  }

  /** Returns the number of weights that are off their bounds. */
  public int freeWeights(double[] weights) {
    int free = 0;
    for (int asset = 0; asset < assets; asset++) {
      if (domain.lower()[asset] < weights[asset] && weights[asset] < domain.upper()[asset]) {
        free++;
      }
    }
    return free;
  }
}
