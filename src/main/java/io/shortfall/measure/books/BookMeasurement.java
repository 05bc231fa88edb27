package io.shortfall.measure.books;

import io.shortfall.api.Listener;
import io.shortfall.book.BookTree;
import io.shortfall.evaluation.Overlap;
import io.shortfall.evaluation.Quantile;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobSummary;
import io.shortfall.measure.Caveats;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Engine;
import io.shortfall.scenario.Scenarios;
import io.shortfall.scenario.Subsample;
import io.shortfall.scenario.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Measures every book of a tree at each confidence level.
 *
 * <p>The driver brackets each VaR from a subsample. Each {@link BracketPass} then narrows all open
 * brackets, by a factor of up to a thousand, or closes those that hold few enough losses to list.
 * One {@link TailPass} at the exact VaRs gives every figure.
 */
public final class BookMeasurement {
  private final BookTree tree;
  private final Scenarios scenarios;
  private final Summary summary;
  private final Engine engine;
  private final List<Tail> tails;
  private final TreePortfolios portfolios;
  private final Consumer<JobSummary> steps;
  private final Caveats caveats;
  private int jobs;

  /** Takes who hears of each finished job. A job's value is the number of VaRs still unknown. */
  public BookMeasurement(
      BookTree tree,
      double[] betas,
      Scenarios scenarios,
      Engine engine,
      Consumer<JobSummary> steps) {
    this.tree = tree;
    this.scenarios = scenarios;
    this.engine = engine;
    this.steps = steps;
    summary = scenarios.summary();
    tails = Arrays.stream(betas).mapToObj(beta -> Tail.of(beta, summary)).toList();
    portfolios = new TreePortfolios(tree, summary.assets().size());
    caveats = new Caveats(scenarios, "book");
  }

  /** Returns the jobs that have run so far. */
  public int jobs() {
    return jobs;
  }

  /** Warns of the measured figures that rest on little, in a few lines for all books together. */
  public void warn(Listener listener) {
    caveats.tell(listener);
  }

  /** Returns the figures by book and then by confidence level. */
  public List<List<BookFigures>> measure(BracketBudget budget) {
    Bracket[][] brackets =
        new FirstBrackets(portfolios, tails, Subsample.of(scenarios, budget.sampled())).find();
    while (countOpen(brackets) > 0) {
      narrow(brackets, budget);
    }
    double[][] vars = new double[brackets.length][];
    Arrays.setAll(
        vars, portfolio -> Arrays.stream(brackets[portfolio]).mapToDouble(Bracket::low).toArray());
    TreeTotals<BookTail> sums = sumTails(vars);
    List<String> faults = misplacedVars(sums);
    if (!faults.isEmpty()) {
      throw new IllegalStateException("the search ended at a wrong VaR: " + faults.get(0));
    }
    return figures(sums);
  }

  private static int countOpen(Bracket[][] brackets) {
    return (int)
        Arrays.stream(brackets)
            .flatMap(Arrays::stream)
            .filter(bracket -> !bracket.isClosed())
            .count();
  }

  private void narrow(Bracket[][] brackets, BracketBudget budget) {
    int sought = countOpen(brackets);
    List<List<LossBins.Plan>> plans = new ArrayList<>();
    for (Bracket[] own : brackets) {
      plans.add(
          Arrays.stream(own)
              .filter(bracket -> !bracket.isClosed())
              .map(bracket -> budget.plan(bracket, sought))
              .toList());
    }
    Engine.Job<TreeTotals<LossBins>> job = engine.run(new BracketPass(portfolios, plans));
    for (int portfolio = 0; portfolio < brackets.length; portfolio++) {
      Iterator<LossBins> bins = job.totals().of(portfolio).iterator();
      for (int level = 0; level < brackets[portfolio].length; level++) {
        if (!brackets[portfolio][level].isClosed()) {
          brackets[portfolio][level] =
              bins.next()
                  .narrow(
                      tails.get(level), summary.count(), portfolios.lossBound(portfolio, summary));
        }
      }
    }
    report(job, sought, countOpen(brackets));
  }

  private TreeTotals<BookTail> sumTails(double[][] vars) {
    Engine.Job<TreeTotals<BookTail>> job = engine.run(new TailPass(portfolios, vars));
    report(job, Arrays.stream(vars).mapToInt(own -> own.length).sum(), 0);
    return job.totals();
  }

  private void report(Engine.Job<?> job, int points, int open) {
    steps.accept(
        new JobSummary(
            ++jobs,
            job.id(),
            job.seconds(),
            job.bytesRead(),
            job.bytesShuffled(),
            points,
            new double[0],
            0,
            open,
            null,
            null));
  }

  /** Names each VaR that is not the least loss that at most the tail's mass exceeds. */
  private List<String> misplacedVars(TreeTotals<BookTail> sums) {
    List<String> faults = new ArrayList<>();
    for (int portfolio = 0; portfolio < portfolios.count(); portfolio++) {
      for (int level = 0; level < sums.of(portfolio).size(); level++) {
        Quantile quantile = sums.of(portfolio).get(level).quantile();
        if (!quantile.isVar(tails.get(level))) {
          faults.add(
              where(portfolio / 2, level)
                  + (TreePortfolios.isBook(portfolio) ? "VaR" : "its parent's VaR without it")
                  + " is not "
                  + quantile.var());
        }
      }
    }
    return faults;
  }

  private String where(int book, int level) {
    return "for " + tree.books().get(book).name() + " at β = " + tails.get(level).beta() + ", ";
  }

  private List<List<BookFigures>> figures(TreeTotals<BookTail> sums) {
    List<List<Overlap>> overlaps = overlaps(sums);
    List<List<BookFigures>> all = new ArrayList<>();
    for (int book = 0; book < tree.books().size(); book++) {
      List<BookFigures> own = new ArrayList<>();
      for (int level = 0; level < tails.size(); level++) {
        own.add(figures(sums, book, level, overlaps.get(book).get(level)));
      }
      all.add(own);
    }
    return all;
  }

  private List<List<Overlap>> overlaps(TreeTotals<BookTail> sums) {
    List<Overlap.Measured> books = new ArrayList<>();
    for (int book = 0; book < tree.books().size(); book++) {
      double[] vars =
          sums.of(TreePortfolios.ofBook(book)).stream()
              .mapToDouble(own -> own.quantile().var())
              .toArray();
      books.add(new Overlap.Measured(portfolios.form(book)::losses, vars));
    }
    return Overlap.of(scenarios, books);
  }

  private BookFigures figures(TreeTotals<BookTail> sums, int book, int level, Overlap overlap) {
    BookTree.Node node = tree.books().get(book);
    Tail tail = tails.get(level);
    BookFigures.InParent inParent = null;
    if (node.parent() != BookTree.NONE) {
      BookTail parent = sums.of(TreePortfolios.ofBook(node.parent())).get(level);
      Quantile without = sums.of(TreePortfolios.ofParentWithout(book)).get(level).quantile();
      inParent =
          new BookFigures.InParent(
              ExactSum.of(parent.contributions(node.holdings(), tail)),
              without.var(),
              without.cvar(tail));
    }
    BookTail own = sums.of(TreePortfolios.ofBook(book)).get(level);
    Quantile quantile = own.quantile();
    // A book that holds nothing has no risk, however few the scenarios.
    if (Vectors.maxAbs(node.holdings().weights()) > 0) {
      caveats.add(
          node.name(), tail.beta(), overlap.support(quantile.support(summary, tail)), overlap);
    }
    return new BookFigures(
        quantile.var(),
        quantile.cvar(tail),
        overlap.standardError(quantile.standardError(summary, tail)),
        own.contributions(node.holdings(), tail),
        inParent);
  }

  /**
   * Returns every way in which stored figures are not the books'. The search takes no part: one job
   * holds each stored VaR against its definition, and gives all other figures anew.
   */
  public List<String> faults(List<List<BookFigures>> stored) {
    double[][] vars = new double[portfolios.count()][0];
    for (int book = 0; book < tree.books().size(); book++) {
      List<BookFigures> own = stored.get(book);
      vars[TreePortfolios.ofBook(book)] = own.stream().mapToDouble(BookFigures::var).toArray();
      if (portfolios.exists(TreePortfolios.ofParentWithout(book))) {
        vars[TreePortfolios.ofParentWithout(book)] =
            own.stream()
                .mapToDouble(figures -> Objects.requireNonNull(figures.inParent()).varWithout())
                .toArray();
      }
    }
    TreeTotals<BookTail> sums = sumTails(vars);
    List<String> faults = misplacedVars(sums);
    if (faults.isEmpty()) {
      List<List<BookFigures>> found = figures(sums);
      for (int book = 0; book < found.size(); book++) {
        for (int level = 0; level < tails.size(); level++) {
          String where = where(book, level);
          found
              .get(book)
              .get(level)
              .differences(stored.get(book).get(level))
              .forEach(what -> faults.add(where + what));
        }
      }
    }
    return faults;
  }
}
