package io.shortfall.solver.paper;

import io.shortfall.certificate.Cut;
import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.PartialSums;
import io.shortfall.evaluation.Tail;
import io.shortfall.job.JobRunner;
import io.shortfall.numeric.Vectors;
import io.shortfall.optim.BatchObjective;
import io.shortfall.optim.Walk;
import io.shortfall.problem.Slope;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** F over the whole archive: each batch that the method asks for is one job. */
final class ArchiveObjective implements BatchObjective {
  private static final int CUTS = 200;

  private final JobRunner jobs;
  private final Tail tail;
  private final Scaling scaling;
  private final Deque<Cut> cuts = new ArrayDeque<>();

  ArchiveObjective(JobRunner jobs, Tail tail, Scaling scaling) {
    this.jobs = jobs;
    this.tail = tail;
    this.scaling = scaling;
  }

  @Override
  public Values along(Walk walk) {
    boolean linear = jobs.context().loss().isLinear();
    PartialSums partialSums =
        jobs.run(List.of(new EvaluationRequest(scaling.points(walk), linear, null))).get(0);
    double value = partialSums.value(tail);
    jobs.report(value, null, null);
    if (linear) {
      remember(Cut.touching(partialSums, tail, jobs.loss()));
    }
    return new Values(
        value / scaling.loss(), Vectors.scaled(partialSums.changes(tail), 1 / scaling.loss()));
  }

  /** Returns a linear loss's latest cuts. The method has no use for them, but they give a bound. */
  List<Cut> cuts() {
    return List.copyOf(cuts);
  }

  private void remember(Cut cut) {
    if (cuts.isEmpty() || !isParallel(cuts.getLast().slope(), cut.slope())) {
      cuts.add(cut);
    }
    if (cuts.size() > CUTS) {
      cuts.remove();
    }
  }

  private static boolean isParallel(Slope one, Slope other) {
    return one.alpha() == other.alpha() && Arrays.equals(one.weights(), other.weights());
  }
}
