package io.shortfall.measure.books;

import com.google.common.math.IntMath;
import io.shortfall.evaluation.Tail;
import io.shortfall.numeric.Cores;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Subsample;
import io.shortfall.scenario.Summary;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * A first bracket for every VaR, from a subsample that the driver reads itself. Where the subsample
 * is all of the scenarios, the brackets are closed.
 */
final class FirstBrackets {
  /** A bracket reaches so many standard deviations either way, and misses once in a million. */
  private static final double DEVIATIONS = 5;

  private static final int BOOKS_PER_TASK = 32;
  private static final int BINS = 256;

  private final TreePortfolios portfolios;
  private final Summary summary;
  private final List<Tail> tails;
  private final Subsample subsample;
  private final Block sample;

  FirstBrackets(TreePortfolios portfolios, List<Tail> tails, Subsample subsample) {
    this.portfolios = portfolios;
    this.tails = tails;
    this.subsample = subsample;
    summary = subsample.scenarios().summary();
    List<Block> whole = new ArrayList<>();
    int size = Math.toIntExact(subsample.runs() * subsample.length());
    subsample.read(new LongBlocks(portfolios.assets(), size, whole::add)::add);
    sample = whole.get(0);
  }

  /** Returns the brackets by portfolio and then by confidence level. */
  Bracket[][] find() {
    Bracket[][] brackets = new Bracket[portfolios.count()][0];
    int books = portfolios.count() / 2;
    Cores.forEach(
        IntMath.divide(books, BOOKS_PER_TASK, RoundingMode.CEILING),
        (long) BOOKS_PER_TASK * sample.size() * tails.size() * 10,
        task ->
            portfolios.losses(
                sample,
                task * BOOKS_PER_TASK,
                Math.min(books, (task + 1) * BOOKS_PER_TASK),
                portfolio -> true,
                (portfolio, losses) ->
                    brackets[portfolio] =
                        tails.stream()
                            .map(
                                tail ->
                                    bracket(losses, tail, portfolios.lossBound(portfolio, summary)))
                            .toArray(Bracket[]::new)));
    return brackets;
  }

  private Bracket bracket(double[] losses, Tail tail, double lossBound) {
    if (!subsample.isAll()) {
      return estimate(losses, tail.mass() / subsample.dilution(), lossBound);
    }
    Bracket bracket = estimate(losses, tail.mass(), lossBound);
    while (!bracket.isClosed()) {
      LossBins bins =
          new LossBins(new LossBins.Plan(bracket.low(), bracket.high(), BINS, losses.length));
      bins.add(sample, losses);
      bracket = bins.narrow(tail, losses.length, lossBound);
    }
    return bracket;
  }

  /**
   * Brackets the loss that scenarios of the given mass exceed in the sample. The count k of those
   * scenarios is nearly Poisson, so its square root has a standard deviation of a half. With
   * unequal masses, k is Kish's effective count.
   */
  private Bracket estimate(double[] losses, double mass, double lossBound) {
    SampleLosses worst = new SampleLosses(losses, sample.masses());
    double count = summary.weighted() ? worst.effectiveCountWithin(mass) : mass;
    double reach = DEVIATIONS / 2 / Math.sqrt(count);
    double low = worst.keepWorst(mass * (1 + reach) * (1 + reach)).orElse(-lossBound);
    double high =
        reach < 1
            ? worst.exceededBy(mass * (1 - reach) * (1 - reach)).orElse(lossBound)
            : lossBound;
    return new Bracket(low, high, Math.round(worst.countUpTo(high) * subsample.dilution()), false);
  }
}
