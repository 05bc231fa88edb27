package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Choices;
import io.shortfall.api.Method;
import io.shortfall.api.Outcome;
import io.shortfall.book.BookTree;
import io.shortfall.book.Holdings;
import io.shortfall.job.JobSummary;
import io.shortfall.loss.LossSpec;
import io.shortfall.measure.books.BookFigures;
import io.shortfall.measure.books.BookMeasurement;
import io.shortfall.measure.books.BracketBudget;
import io.shortfall.scenario.Engine;
import io.shortfall.scenario.Scenarios;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The risk of every book of a tree: {@code risk --books}. */
final class BookProblem implements Problem {
  private static final int MOST_FAULTS = 50;

  private final Scenarios scenarios;
  private final List<String> assets;
  private final Progress progress;
  private final Settings settings;
  private final BookTree tree;
  private final LimitsAndStress heldAgainst;

  BookProblem(Request request, Scenarios scenarios, Inputs inputs, Progress progress) {
    this.scenarios = scenarios;
    this.progress = progress;
    assets = scenarios.summary().assets();
    settings = new Settings(request, progress);
    refuseWhatIsForOnePortfolio();
    tree = inputs.books(settings.books, assets, progress);
    heldAgainst = LimitsAndStress.read(settings, tree, scenarios.summary(), inputs, progress);
  }

  private void refuseWhatIsForOnePortfolio() {
    String wayOut = "; leave it out, or measure one book with --weights";
    if (!settings.loss.equals(LossSpec.LINEAR.name())) {
      throw badInput(
          "--books takes no other --loss than linear, since a parent's loss must be the sum of its books'"
              + wayOut);
    }
    if (settings.method != Method.DG) {
      throw badInput(
          "--method "
              + Choices.word(settings.method)
              + " measures one portfolio at a time"
              + wayOut);
    }
    if (settings.benchmark != null) {
      throw badInput("--benchmark is that of one portfolio" + wayOut);
    }
    if (settings.tail > 0) {
      throw badInput("--tail lists the scenarios of one portfolio" + wayOut);
    }
  }

  @Override
  public Evidence solve(Engine engine) {
    BookMeasurement measurement =
        new BookMeasurement(tree, settings.betas, scenarios, engine, this::tell);
    List<List<BookFigures>> figures = measurement.measure(BracketBudget.of(assets.size()));
    measurement.warn(progress);
    return new BookEvidence(figures, measurement.jobs());
  }

  private void tell(JobSummary job) {
    long found = job.points() - Math.round(job.value());
    progress.finished(
        job, () -> Digits.grouped(found) + " of " + Digits.count(job.points(), "VaR") + " exact");
  }

  @Override
  public AuditResult audit(Engine engine, Evidence evidence) {
    List<List<BookFigures>> stored = ((BookEvidence) evidence).books();
    if (stored.size() != tree.books().size()
        || stored.stream().anyMatch(book -> book.size() != settings.betas.length)) {
      return AuditResult.of(
          List.of("there are not figures for just the books and the --beta that were asked for"));
    }
    BookMeasurement measurement =
        new BookMeasurement(tree, settings.betas, scenarios, engine, job -> {});
    List<String> faults = measurement.faults(stored);
    if (faults.size() <= MOST_FAULTS) {
      return new AuditResult(faults, List.of(), Progress.warningsOf(measurement::warn));
    }
    List<String> first = new ArrayList<>(faults.subList(0, MOST_FAULTS));
    first.add(Digits.grouped(faults.size() - MOST_FAULTS) + " more figures are wrong");
    return AuditResult.of(first);
  }

  @Override
  public Outcome outcome(Evidence stored) {
    BookEvidence evidence = (BookEvidence) stored;
    List<Book> books = new ArrayList<>();
    for (BookTree.Node node : tree.books()) {
      List<BookRisk> risk = new ArrayList<>();
      for (int level = 0; level < settings.betas.length; level++) {
        risk.add(risk(evidence.books(), books.size(), level));
      }
      Holdings holdings = node.holdings();
      books.add(
          new Book(
              node.name(),
              byAsset(holdings, holdings.weights()),
              risk,
              heldAgainst.stressLosses(holdings::loss)));
    }
    return new Books(
        scenarios.summary().count(),
        evidence.jobs(),
        settings.asOf,
        tree.money(),
        books,
        heldAgainst.limitsOfBooks(books));
  }

  /** Adding zero turns -0.0 into 0.0. */
  private BookRisk risk(List<List<BookFigures>> all, int book, int level) {
    BookTree.Node node = tree.books().get(book);
    BookFigures figures = all.get(book).get(level);
    Double component = null;
    Double incremental = null;
    if (node.parent() != BookTree.NONE) {
      BookFigures.InParent inParent = Objects.requireNonNull(figures.inParent());
      component = inParent.componentCvar() + 0.0;
      incremental = all.get(node.parent()).get(level).cvar() - inParent.cvarWithout() + 0.0;
    }
    return new BookRisk(
        settings.betas[level],
        figures.var() + 0.0,
        figures.cvar() + 0.0,
        figures.standardError(),
        byAsset(node.holdings(), figures.contributions()),
        component,
        incremental);
  }

  /** Names the values of the assets whose weight is not 0. */
  private Map<String, Double> byAsset(Holdings holdings, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int k = 0; k < holdings.assets().length; k++) {
      if (holdings.weights()[k] != 0) {
        named.put(assets.get(holdings.assets()[k]), values[k] + 0.0);
      }
    }
    return named;
  }
}
