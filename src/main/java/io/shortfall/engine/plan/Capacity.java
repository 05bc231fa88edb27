package io.shortfall.engine.plan;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a YARN queue can run at once.
 *
 * @param nodes the size of each node that the queue may use, by host name
 * @param guaranteed the queue's own part of the cluster
 * @param ceiling the most that it may have by borrowing from idle queues
 * @param used what its applications hold now
 * @param forMasters how much of it the application masters may take, besides any that holds this
 *     driver; null if the scheduler does not tell
 * @param largest the largest container that YARN grants
 * @param stepMb YARN rounds a container's memory up to a multiple of this
 */
public record Capacity(
    Map<String, Resources> nodes,
    Resources guaranteed,
    Resources ceiling,
    Resources used,
    @Nullable Resources forMasters,
    Resources largest,
    int stepMb) {
  /**
   * Returns what a job may count on. A busy queue counts as half free, since others' containers end
   * too: a second wave of maps costs seconds, and too few maps could cost hours.
   */
  private Resources room() {
    return guaranteed.minus(used).atLeast(guaranteed.times(0.5));
  }

  /**
   * Returns this, for jobs whose containers are to have one core and a master of the usual size.
   */
  public Capacity modest() {
    return new Capacity(
        nodes, guaranteed, ceiling, used, null, new Resources(largest.memoryMb(), 1), stepMb);
  }

  /** Returns the memory that YARN takes for a container that asks for so much. */
  public long rounded(long memoryMb) {
    return (memoryMb + stepMb - 1) / stepMb * stepMb;
  }

  /** Returns the largest container that the nodes of middle size, and all larger ones, can run. */
  Resources largestUseful() {
    return medianNode().atMost(largest).atLeast(new Resources(1, 1));
  }

  /** Returns the largest map that needs neither an idle node nor the room of its own master. */
  Resources easilyFound(Container master) {
    return medianNode()
        .times(0.5)
        .atMost(largest)
        .atMost(room().minus(taken(master)))
        .atLeast(new Resources(1, 1));
  }

  private Resources medianNode() {
    if (nodes.isEmpty()) {
      return Resources.UNLIMITED;
    }
    int middle = nodes.size() / 2;
    return new Resources(
        nodes.values().stream().mapToLong(Resources::memoryMb).sorted().toArray()[middle],
        nodes.values().stream().mapToLong(Resources::cores).sorted().toArray()[middle]);
  }

  /** Returns how many such containers each node can run, for the nodes that can run any. */
  Map<String, Long> slots(Container container) {
    Map<String, Long> slots = new TreeMap<>();
    nodes.forEach((host, size) -> slots.put(host, size.holds(taken(container))));
    slots.values().removeIf(count -> count == 0);
    return slots;
  }

  /** Returns how many such containers run at once beside the job's master; at least 1. */
  int atOnce(Container container, Container master) {
    long byQueue = room().minus(taken(master)).holds(taken(container));
    long byNodes = slots(container).values().stream().mapToLong(Long::longValue).sum() - 1;
    // A cluster that starts its nodes on demand has none to show.
    return (int) Math.max(1, nodes.isEmpty() ? byQueue : Math.min(byQueue, byNodes));
  }

  /** Returns how many such containers would run at once if idle queues lent; 0 if none may. */
  long onLoan(Container container) {
    return ceiling.equals(guaranteed) ? 0 : ceiling.holds(taken(container));
  }

  private Resources taken(Container container) {
    return new Resources(rounded(container.memoryMb()), container.cores());
  }
}
