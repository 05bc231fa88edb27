package io.shortfall.dataset;

import io.shortfall.dataset.plan.Plan;
import io.shortfall.engine.TaskContext;
import io.shortfall.engine.TaskJob;
import io.shortfall.table.Census;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A reducer of the shuffle: makes a row of each scenario in its range, and spools the rows. */
record GatherTask() implements TaskJob.ReduceTask<Plan, GatherTask.Result> {
  /**
   * What a reducer wrote and met.
   *
   * @param repeats the rows that {@code --repeated-dates} dropped
   * @param fewestRows for each group, the fewest rows that were added up for one scenario
   * @param mostRows and the most
   */
  record Result(
      List<Spool.Range> ranges,
      List<Census> censuses,
      long repeats,
      long[] fewestRows,
      long[] mostRows)
      implements Serializable {}

  @Override
  public Result run(Plan plan, TaskJob.SortedValues messages, TaskContext task) throws IOException {
    ScenarioRow row = new ScenarioRow(plan);
    try (Spool.Writer spool = new Spool.Writer(plan, task)) {
      for (boolean more = messages.next(); more; ) {
        long key = messages.key();
        row.clear();
        for (; more && messages.key() == key; more = messages.next()) {
          Cells.read(messages.value(), row);
        }
        spool.add(row.finish(key));
        task.progress();
      }
      spool.endRange();
      return new Result(
          spool.ranges(), spool.censuses(), row.repeats(), row.fewestRows(), row.mostRows());
    }
  }
}
