package io.shortfall.solver.dg;

import io.shortfall.evaluation.EvaluationRequest;
import io.shortfall.evaluation.PartialSums;
import java.util.ArrayList;
import java.util.List;

/** The requests of several searches in one job, and the way back from its totals to each. */
final class SharedJob {
  private final List<JobClient> clients = new ArrayList<>();
  private final List<Integer> ends = new ArrayList<>();
  private final List<EvaluationRequest> requests = new ArrayList<>();

  void add(JobClient client, List<EvaluationRequest> own) {
    clients.add(client);
    requests.addAll(own);
    ends.add(requests.size());
  }

  List<EvaluationRequest> requests() {
    return requests;
  }

  /** Gives each search its part of the totals. */
  void deliver(List<PartialSums> sums) {
    for (int k = 0; k < clients.size(); k++) {
      clients.get(k).learn(sums.subList(k == 0 ? 0 : ends.get(k - 1), ends.get(k)));
    }
  }
}
