package io.shortfall.engine.plan;

import io.shortfall.text.Digits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * How a job will run.
 *
 * @param maps each map's work and node
 * @param threads the threads of each map
 * @param atOnce how many maps the queue can run at once
 * @param containers the master alone in uber mode; otherwise the maps and the reducers
 * @param lackingMb if positive, the job may need this much more heap than it could be given
 */
public record JobPlan(
    List<Placement.MapWork> maps,
    int threads,
    int atOnce,
    int reducers,
    Map<Role, Container> containers,
    long lackingMb) {
  /** Says whether the tasks run inside the application master. */
  public boolean uber() {
    return containers.containsKey(Role.MASTER);
  }

  /** Returns the fraction of the bytes that the maps will find on their own nodes. */
  double locality() {
    double bytes = maps.stream().mapToLong(Placement.MapWork::bytes).sum();
    return maps.stream().mapToLong(Placement.MapWork::localBytes).sum() / Math.max(1, bytes);
  }

  /** Puts the plan into a job's settings. What was chosen is in the plan, so it stays as it is. */
  public void applyTo(Configuration job, ChosenSettings chosen) {
    containers.forEach(
        (role, container) -> {
          if (role == Role.MASTER && chosen.heapMb(role).isEmpty()) {
            // Hadoop works out a task's heap from its container, but not the master's.
            job.set(role.optionsKey, chosen.options(role) + " -Xmx" + container.heapMb() + "m");
          }
          job.setLong(role.memoryKey, container.memoryMb());
          job.setInt(role.coresKey, container.cores());
        });
    job.setBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, uber());
    if (uber()) {
      job.setLong(MRJobConfig.JOB_UBERTASK_MAXBYTES, Long.MAX_VALUE);
    }
  }

  /** Returns the plan in one line. */
  public String describe(ChosenSettings chosen) {
    StringBuilder line = new StringBuilder("plan: ").append(Digits.count(maps.size(), "map"));
    if (uber()) {
      line.append(" inside the application master (uber mode), with ").append(size(Role.MASTER));
    } else {
      int waves = (maps.size() + atOnce - 1) / atOnce;
      line.append(" in ").append(Digits.count(waves, "wave"));
      line.append(", each with ").append(size(Role.MAP));
      if (maps.stream().anyMatch(map -> map.host() != null)) {
        line.append(", ").append((int) (100 * locality())).append("% of the bytes local");
      }
      if (reducers > 0) {
        line.append("; ").append(Digits.count(reducers, "reducer"));
        line.append(" with ").append(memory(Role.REDUCE));
      }
    }
    if (lackingMb > 0) {
      line.append("; a task may need ").append(Digits.grouped(lackingMb)).append(" MB more heap");
    }
    if (!chosen.keys().isEmpty()) {
      line.append(" (as set: ").append(String.join(", ", chosen.keys())).append(')');
    }
    return line.toString();
  }

  private String size(Role role) {
    return Digits.count(threads, "thread") + " and " + memory(role);
  }

  private String memory(Role role) {
    return Digits.grouped(Objects.requireNonNull(containers.get(role)).memoryMb()) + " MB";
  }
}
