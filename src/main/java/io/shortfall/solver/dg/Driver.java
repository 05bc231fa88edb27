package io.shortfall.solver.dg;

import io.shortfall.certificate.Finding;
import io.shortfall.certificate.Solution;
import io.shortfall.certificate.Solution.Bounds;
import io.shortfall.certificate.UnreachableLimits;
import io.shortfall.job.JobRunner;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.measure.SamplingPlanner;
import io.shortfall.measure.SketchBudget;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.problem.ReturnLadder;
import io.shortfall.problem.SearchSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The driver's loop, for every loss and for one portfolio or many. Each turn is one job: the
 * searches plan a batch, the engine totals it over all scenarios, and the totals give each search
 * its next step and a better bound.
 */
public final class Driver {
  /** The most jobs for each portfolio, unless the user sets a limit on all of them. */
  private static final int DEFAULT_MAX_JOBS = 60;

  private final JobRunner jobs;
  private final ProblemSpec spec;
  private final SketchBudget budget;
  private final SamplingPlanner planner;
  private final List<JobClient> searches = new ArrayList<>();

  /** For each search that has begun, in order, the jobs that had run by then. */
  private final List<Integer> begunAfter = new ArrayList<>();

  private Driver(JobRunner jobs, ProblemSpec spec, SketchBudget budget, int startSize) {
    this.jobs = jobs;
    this.spec = spec;
    this.budget = budget;
    planner = new SamplingPlanner(jobs, startSize);
  }

  /** Finds the best allowed portfolio: the paper's problem B. */
  public static Solution optimize(
      JobRunner jobs, FeasibleSet allowed, ProblemSpec spec, SketchBudget budget) {
    return new UnreachableLimits(
            allowed,
            other -> {
              jobs.startExplaining();
              return spec.jobLimit(Integer.MAX_VALUE) > jobs.count()
                  ? Optional.of(find(jobs, allowed, other, budget))
                  : Optional.empty();
            })
        .orExplain(spec, find(jobs, allowed, spec, budget));
  }

  private static Finding find(
      JobRunner jobs, FeasibleSet allowed, ProblemSpec spec, SketchBudget budget) {
    Optional<WarmStart> warmStart =
        allowed.branch().isPresent() ? Optional.empty() : WarmStart.ifWorthIt(jobs, budget.usual());
    int startSize =
        warmStart.map(warm -> warm.startSize(spec, budget.usual())).orElse(budget.usual());
    Driver driver = new Driver(jobs, spec, budget, startSize);
    if (warmStart.isPresent()) {
      driver.addSearch(allowed).warmUp(warmStart.get(), budget.usual());
    } else {
      driver.add(allowed);
    }
    driver.run(() -> {});
    return driver.searches.get(0).finding();
  }

  /** Finds the best portfolio under each set of requirements. All share their jobs. */
  public static List<Finding> findEach(
      JobRunner jobs, List<FeasibleSet> sets, ProblemSpec spec, SketchBudget budget) {
    Driver driver = new Driver(jobs, spec, budget, budget.usual());
    sets.forEach(driver::add);
    driver.run(() -> {});
    return driver.searches.stream().map(JobClient::finding).toList();
  }

  /** Finds the portfolio in which each asset bears its share of CVaR. */
  public static Solution balance(
      JobRunner jobs, FeasibleSet allowed, ProblemSpec spec, SketchBudget budget) {
    Optional<WarmStart> warmStart = WarmStart.ifWorthIt(jobs, budget.usual());
    Driver driver = new Driver(jobs, spec, budget, budget.usual());
    ParitySearch search = new ParitySearch(jobs, driver.planner, allowed, spec);
    warmStart.ifPresent(warm -> search.warmUp(warm, budget.usual()));
    driver.searches.add(search);
    driver.run(() -> {});
    return Objects.requireNonNull(search.finding().best());
  }

  /**
   * Finds the portfolios of least CVaR at evenly spaced floors on the return, from that of the
   * safest portfolio to the highest that the rules allow. The safest one's return is not known
   * until it is found, so the other floors follow its steps. Neither CVaR nor the holdings may be
   * limited.
   */
  public static List<Solution> frontier(
      JobRunner jobs, FeasibleSet allowed, ProblemSpec spec, int points, SketchBudget budget) {
    Driver driver = new Driver(jobs, spec, budget, budget.usual());
    List<Search> searches =
        IntStream.range(0, points).mapToObj(point -> driver.addSearch(allowed)).toList();
    @Nullable Double[] floors = new Double[points];
    driver.run(
        () -> {
          ReturnLadder ladder =
              new ReturnLadder(
                  allowed.netReturn().at(searches.get(0).weights()),
                  allowed.highestReturn(),
                  points);
          for (int point = 1; point < points; point++) {
            Double floor = ladder.floor(point);
            if (!floor.equals(floors[point])) {
              floors[point] = floor;
              searches.get(point).require(allowed.withReturnFloor(floor));
            }
          }
        });
    return IntStream.range(0, points)
        .mapToObj(
            point ->
                Objects.requireNonNull(searches.get(point).finding().best())
                    .onFrontier(floors[point], jobs.count()))
        .toList();
  }

  private void add(FeasibleSet allowed) {
    if (allowed.branch().isPresent()) {
      searches.add(
          new HoldingsSearch(
              jobs, planner, new SearchSpace(allowed, jobs.summary(), spec), budget));
    } else {
      addSearch(allowed);
    }
  }

  private Search addSearch(FeasibleSet allowed) {
    Search search = new Search(jobs, planner, new SearchSpace(allowed, jobs.summary(), spec));
    searches.add(search);
    return search;
  }

  /**
   * Runs jobs until no search wants another.
   *
   * @param follower runs once the first search has planned its part of a job, and before the others
   */
  private void run(Runnable follower) {
    while (true) {
      boolean leads = searches.get(0).prepare(jobsLeft(0));
      if (searches.size() > 1 && jobsLeft(0) > 0) {
        follower.run();
      }
      List<Integer> active = admit(leads);
      if (active.isEmpty()) {
        return;
      }
      runJob(active);
    }
  }

  private int jobsLeft(int search) {
    int begun = search < begunAfter.size() ? begunAfter.get(search) : jobs.count();
    return spec.jobLimit(begun + DEFAULT_MAX_JOBS) - jobs.count();
  }

  /**
   * Returns the searches of the next job. One begins only when there is memory for its sketches.
   */
  private List<Integer> admit(boolean firstIsActive) {
    List<Integer> active = new ArrayList<>();
    for (int index = 0; index < searches.size(); index++) {
      if (index == 0 ? firstIsActive : searches.get(index).prepare(jobsLeft(index))) {
        active.add(index);
      }
      if (index == begunAfter.size()) {
        if (active.size() > 1 && rowsNeeded(active) > budget.mostPerJob()) {
          return active.subList(0, active.size() - 1);
        }
        begunAfter.add(jobs.count());
      }
    }
    return active;
  }

  private long rowsNeeded(List<Integer> active) {
    return active.stream().mapToLong(index -> searches.get(index).rowsNeeded(budget)).sum();
  }

  private void runJob(List<Integer> active) {
    long needed = rowsNeeded(active);
    SharedJob job = new SharedJob();
    for (int index : active) {
      job.add(searches.get(index), searches.get(index).requests(budget, needed, jobsLeft(index)));
    }
    job.deliver(jobs.run(planner.batch(job.requests())));
    List<@Nullable Bounds> all = new ArrayList<>();
    Double widestGap = 0.0;
    for (int index : active) {
      Bounds bounds = searches.get(index).bounds();
      all.add(bounds);
      Double gap = bounds == null ? null : bounds.gap();
      widestGap = widestGap == null || gap == null ? null : (Double) Math.max(widestGap, gap);
    }
    Bounds first = all.get(0);
    jobs.report(
        searches.get(active.get(0)).value(),
        first == null ? null : first.on(spec.objective()),
        widestGap);
  }
}
