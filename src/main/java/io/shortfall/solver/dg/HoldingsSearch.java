package io.shortfall.solver.dg;

import io.shortfall.api.Status;
import io.shortfall.certificate.Cut;
import io.shortfall.certificate.Finding;
import io.shortfall.certificate.LowerBound;
import io.shortfall.certificate.OptimalityGap;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.evaluation.Evaluation;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.mandate.Branch;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.measure.SketchBudget;
import io.shortfall.optim.WorkLimit;
import io.shortfall.problem.Candidate;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.SearchSpace;
import io.shortfall.solver.dg.HoldingsGuide.Relaxation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for the best portfolio under a limit on holdings, by branch and bound.
 *
 * <p>The driver grows the tree on a {@link HoldingsGuide}. If that holds every scenario, its bounds
 * are true, and one job measures the best portfolio. If not, a first job corrects the guide. The
 * jobs after it solve the most promising sets of holdings, and bound every leaf, all at once.
 */
final class HoldingsSearch implements JobClient {

  /** So many sets of holdings are solved over all scenarios, as a sample may rank them wrongly. */
  private static final int FINALISTS = 8;

  private static final int MOST_SEARCHES_IN_A_JOB = 128;

  /** Up to so many searches in a job, each may plan as many further cuts as if it were alone. */
  private static final int UNSHARED = 4;

  /** The searches' gaps and the cutoff's must add up to less than the gap that was asked for. */
  private static final double PART_OF_GAP = 1.0 / 3;

  private final JobRunner jobs;
  private final SamplingPlanner planner;
  private final SearchSpace space;
  private final SketchBudget budget;
  private final Branch root;
  private final List<Tail> tails;

  /** What the searches for single sets of holdings have found over all scenarios. */
  private final Shortlist found;

  private final Map<Branch, Search> finalists = new LinkedHashMap<>();

  /** The finalist that has found the best portfolio, which may not have been measured yet. */
  private @Nullable Branch leader;

  private HoldingsGuide guide;
  private @Nullable StepRequests survey;
  private @Nullable HoldingsTree tree;
  private @Nullable LeafSearches leaves;
  private List<Search> active = List.of();
  private SharedJob job = new SharedJob();
  private double value;

  HoldingsSearch(JobRunner jobs, SamplingPlanner planner, SearchSpace space, SketchBudget budget) {
    this.jobs = jobs;
    this.planner = planner;
    this.space = space;
    this.budget = budget;
    root = space.allowed().branch().orElseThrow();
    tails = space.tails();
    found = new Shortlist(space, 1);
    guide = guideBy(term -> new SurrogateModel(jobs, tails.get(term), planner.start()));
  }

  private HoldingsGuide guideBy(IntFunction<SurrogateModel> model) {
    return new HoldingsGuide(
        jobs,
        space,
        IntStream.range(0, space.spec().terms().size()).mapToObj(model).toList(),
        planner.scales());
  }

  @Override
  public boolean prepare(int jobsLeft) {
    if (tree == null && !guide.isExact()) {
      return true;
    }
    if (tree == null) {
      plant(List.of());
    }
    active = new ArrayList<>();
    boolean pastLimit = jobsLeft <= 0;
    if (!pastLimit || champion().isEmpty()) {
      finalists.entrySet().stream()
          .filter(entry -> isWorthGoingOn(entry.getKey(), entry.getValue()))
          .map(Map.Entry::getValue)
          .filter(search -> search.prepare(jobsLeft))
          .forEach(active::add);
    }
    Iterator<Search> others =
        leaves == null || pastLimit ? Collections.emptyIterator() : leaves.searches();
    while (others.hasNext()
        && (active.isEmpty()
            || (active.size() < MOST_SEARCHES_IN_A_JOB && rowsNeeded(budget) < budget.perJob()))) {
      Optional.of(others.next()).filter(search -> search.prepare(jobsLeft)).ifPresent(active::add);
    }
    return !active.isEmpty();
  }

  private boolean isWorthGoingOn(Branch holdings, Search search) {
    LowerBound bound = search.pool().bound();
    return bound == null || bound.signedBound() < found.cutoff() || holdings.equals(leader);
  }

  /** Grows the tree on the guide, and starts the searches for its best holdings. */
  private void plant(List<List<Cut>> cuts) {
    Relaxation relaxed = guide.relax(root, null, true);
    Shortlist shortlist = new Shortlist(space, guide.isExact() ? 1 : FINALISTS);
    HoldingsHeuristics heuristics = new HoldingsHeuristics(guide, shortlist);
    heuristics.round(relaxed);
    heuristics.improve(relaxed);
    HoldingsTree planted = new HoldingsTree(guide, relaxed, cuts);
    planted.grow(shortlist, jobs);
    tree = planted;
    shortlist.entries().forEach(entry -> pursue(entry.portfolio()));
    if (!guide.isExact()) {
      leaves = new LeafSearches(planted, space, this::start);
      leaves.add(planted.leaves());
    }
  }

  private void pursue(Candidate portfolio) {
    finalists.computeIfAbsent(
        root.holding(portfolio.weights()), holdings -> start(holdings, portfolio));
  }

  private Search start(Branch branch, Candidate near) {
    ProblemSpec closer = space.spec().withGap(PART_OF_GAP * space.spec().gap());
    Search search =
        new Search(
            jobs, planner, new SearchSpace(space.allowed().within(branch), jobs.summary(), closer));
    search.startFrom(guide.models(), near);
    return search;
  }

  @Override
  public long rowsNeeded(SketchBudget sketches) {
    return tree == null
        ? (long) space.spec().terms().size() * sketches.needed(space.allowed().assets())
        : active.stream().mapToLong(search -> search.rowsNeeded(sketches)).sum();
  }

  @Override
  public List<EvaluationRequest> requests(
      SketchBudget sketches, long rowsNeededByAll, int jobsLeft) {
    if (tree == null) {
      int rows = sketches.rows(sketches.needed(space.allowed().assets()), rowsNeededByAll);
      survey =
          StepRequests.at(
              firstGuess(),
              guide.models(),
              space,
              planner,
              jobs.loss(),
              new StepRequests.Sketching(rows, StepRequests.Purpose.SURVEY, false));
      return survey.requests();
    }
    job = new SharedJob();
    for (Search search : active) {
      search.shareCuts(Math.max(1, active.size() / UNSHARED));
      job.add(search, search.requests(sketches, rowsNeededByAll, jobsLeft));
    }
    return job.requests();
  }

  /** Returns weights near the optimum, where a corrected guide will be at its best. */
  private double[] firstGuess() {
    Relaxation relaxed = guide.relax(root, null, false);
    Shortlist shortlist = new Shortlist(space, 1);
    new HoldingsHeuristics(guide, shortlist).round(relaxed);
    return shortlist
        .best()
        .map(Shortlist.Entry::portfolio)
        .or(() -> Optional.ofNullable(relaxed.best()))
        .map(Candidate::weights)
        .orElseThrow();
  }

  @Override
  public void learn(List<PartialSums> sums) {
    StepRequests asked = survey;
    survey = null;
    if (asked != null) {
      learnFromSurvey(asked, sums);
      return;
    }
    job.deliver(sums);
    finalists.forEach(
        (holdings, search) ->
            search
                .estimate()
                .ifPresent(
                    estimate -> {
                      if (found
                          .best()
                          .map(best -> space.signedValue(estimate) < best.value())
                          .orElse(true)) {
                        found.offer(estimate);
                        leader = holdings;
                      }
                    }));
    value = found.best().map(best -> space.value(best.portfolio())).orElse(active.get(0).value());
    if (leaves != null) {
      leaves.review(found.cutoff(), this::pursue);
    }
  }

  /** Corrects the guide. The job's cuts bound each leaf until its own search does better. */
  private void learnFromSurvey(StepRequests asked, List<PartialSums> sums) {
    List<Evaluation> evaluations =
        IntStream.range(0, sums.size())
            .mapToObj(term -> new Evaluation(sums.get(term), jobs.summary(), tails.get(term)))
            .toList();
    Candidate reached =
        space.candidate(
            asked.iterate(), term -> evaluations.get(term).value(), space.firstPrices());
    value = space.value(reached);
    guide =
        guideBy(
            term ->
                new SurrogateModel(jobs, evaluations.get(term), asked.gradients().get(term), 0));
    WorkLimit work =
        jobs.limit("minimising the lower model", WorkLimit.ample(space.domain().dimension()));
    List<Cut> lower =
        new LowerModel(jobs.loss(), evaluations)
            .minimise(space, reached, planner.scales(), work)
            .orElseThrow()
            .cuts();
    plant(
        IntStream.range(0, sums.size())
            .mapToObj(
                term ->
                    List.of(
                        Cut.touching(sums.get(term), tails.get(term), jobs.loss()),
                        lower.get(term)))
            .toList());
  }

  /** Returns the search that has measured the best portfolio. */
  private Optional<Search> champion() {
    return finalists.values().stream()
        .filter(search -> search.measured().isPresent())
        .min(
            Comparator.comparingDouble(
                search -> space.signedValue(search.measured().orElseThrow().candidate())));
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public @Nullable Bounds bounds() {
    Candidate best = found.best().map(Shortlist.Entry::portfolio).orElse(null);
    return tree == null || best == null
        ? null
        : OptimalityGap.ofWeakest(tree.prove().weakest(), best.weights(), best.cvar());
  }

  @Override
  public Finding finding() {
    HoldingsTree grown = Objects.requireNonNull(tree, "no job has run");
    HoldingsTree.Proven proven = grown.prove();
    Search champion = champion().orElse(null);
    if (champion == null) {
      if (proven.weakest().rulesOut()) {
        return new Finding(null, grown.nodes() == 1 ? proven.weakest() : null);
      }
      throw Incumbent.noneYet(grown.isFull() ? "nodes" : "jobs");
    }
    Incumbent.Best best = champion.measured().orElseThrow();
    double[] weights = best.candidate().weights();
    // The optimum may hold fewer assets than its search was allowed.
    LowerBound own = champion.pool().provenIn(space.within(root.holding(weights)));
    Solution solution =
        Solution.proven(own, weights, best.risk(), jobs.count(), Status.STOPPED)
            .boundedBy(
                proven.proof(),
                OptimalityGap.ofWeakest(proven.weakest(), weights, best.candidate().cvar()),
                space.spec().gap());
    return new Finding(solution, null);
  }
}
