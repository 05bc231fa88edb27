package io.shortfall.job;

import io.shortfall.evaluation.Batch;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Point;
import io.shortfall.evaluation.ScenarioNorm;
import io.shortfall.loss.LossSpec;
import io.shortfall.optim.WorkLimit;
import io.shortfall.scenario.Engine;
import io.shortfall.scenario.Summary;
import io.shortfall.text.Digits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A driver's one way to the engine: it submits each batch as a job, counts it and reports it. */
public final class JobRunner {
  private final SolverContext context;
  private final Heartbeat heartbeat;
  private final ScenarioNorm plainNorm;
  private int count;
  private boolean explaining;
  private @Nullable JobSummary unreported;

  public JobRunner(SolverContext context) {
    this(context, 0);
  }

  /** Goes on counting after {@code done} earlier jobs. */
  public JobRunner(SolverContext context, int done) {
    this.context = context;
    heartbeat = new Heartbeat(context.listener(), System::nanoTime);
    plainNorm = ScenarioNorm.of(context.scenarios().summary());
    count = done;
  }

  public SolverContext context() {
    return context;
  }

  public Summary summary() {
    return context.scenarios().summary();
  }

  public LossSpec loss() {
    return context.loss();
  }

  public int count() {
    return count;
  }

  /** Returns a batch whose sketches, if it has any, do not look at the size of a scenario. */
  public Batch batch(List<EvaluationRequest> requests) {
    return batch(requests, plainNorm);
  }

  public Batch batch(List<EvaluationRequest> requests, ScenarioNorm norm) {
    return new Batch(loss(), summary().magnitudes(), norm, requests);
  }

  /** Runs one job, and returns the totals of each request. Follow it with {@link #report}. */
  public List<PartialSums> run(List<EvaluationRequest> requests) {
    return run(batch(requests));
  }

  /** Does the same for a batch that is already made. */
  public List<PartialSums> run(Batch batch) {
    Engine.Job<Batch.Totals> job = context.engine().run(batch);
    Point first = batch.requests().get(0).point();
    unreported =
        new JobSummary(
            ++count,
            job.id(),
            job.seconds(),
            job.bytesRead(),
            job.bytesShuffled(),
            batch.points(),
            first.weights(),
            first.alpha(),
            Double.NaN,
            null,
            null);
    heartbeat.jobEnded();
    return job.totals().list();
  }

  /** Tells the context what came of the last job. */
  public void report(double value, @Nullable Double bound, @Nullable Double gap) {
    JobSummary job = Objects.requireNonNull(unreported, "no job to report");
    unreported = null;
    if (explaining) {
      context
          .listener()
          .note(
              "job "
                  + count
                  + "  CVaR "
                  + Digits.brief(value, 6)
                  + "  (seeking the least in reach)");
    } else {
      context.steps().accept(job.withOutcome(value, bound, gap));
    }
  }

  /**
   * Notes that the problem has no answer, so that further jobs only seek a CVaR for the message.
   */
  public void startExplaining() {
    explaining = true;
  }

  /**
   * Returns the limit for one step of the driver between jobs. A long step tells the user of
   * itself.
   */
  public WorkLimit limit(String activity, double operations) {
    return new WorkLimit(operations, fraction -> heartbeat.working(activity, fraction));
  }
}
