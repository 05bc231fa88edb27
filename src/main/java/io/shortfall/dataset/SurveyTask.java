package io.shortfall.dataset;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions.Layout;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.dataset.file.Piece;
import io.shortfall.dataset.plan.Plan;
import io.shortfall.dataset.plan.RowReader;
import io.shortfall.engine.TaskContext;
import io.shortfall.engine.TaskJob;
import io.shortfall.table.Census;
import io.shortfall.table.series.Choice;
import io.shortfall.table.series.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/**
 * A first reading of some pieces, for what must be known of the whole before any scenario can be
 * placed: how many rows there are, their order, and the assets' names. Where it can, it reads only
 * the columns that say so.
 */
record SurveyTask(List<Piece> pieces) implements TaskJob.MapTask<Plan, SurveyTask.Result> {
  private static final int MOST_KEYS = 128;

  /**
   * What one piece holds.
   *
   * @param length its rows or lines
   * @param census that of the rows which are kept
   * @param ascending whether each kept row has a greater key than the one before
   */
  record Facts(long length, Census census, long firstKey, long lastKey, boolean ascending)
      implements Serializable {}

  /**
   * What the pieces hold, up to the first with a fault.
   *
   * @param assets their names, in the order of their first rows
   * @param scenarios the names of those that have one, in that order too
   * @param keys every {@code keyStep}-th row's key
   * @param leftOut the rows that a ticker's file did not give
   * @param fault why the piece after the last of {@code facts} is refused, if it is
   */
  record Result(
      List<Facts> facts,
      Set<String> assets,
      Set<String> scenarios,
      TradeSample trades,
      List<Long> keys,
      long keyStep,
      RowReader.Seen seen,
      long leftOut,
      List<String> warnings,
      @Nullable String fault,
      boolean endedInQuotes)
      implements Serializable {}

  /** Tells whether a number such as -999 may be a gap, which only the whole table can show. */
  static boolean readsMarks(Plan plan) {
    return plan.data().isText() && plan.layout() != Layout.VECTORS;
  }

  /** Tells whether the survey must read the numbers too. */
  static boolean readsValues(Plan plan) {
    return readsMarks(plan) || (plan.layout() == Layout.WIDE && Census.needsValues(plan.options()));
  }

  @Override
  public Result run(Plan plan, TaskContext task) {
    return run(plan, plan.data().fileSystem(task.conf()), task);
  }

  /** Reads the pieces, in a task or in the driver. */
  Result run(Plan plan, FileSystem fs, @Nullable TaskContext task) {
    Reading reading = new Reading(plan);
    try (RowReader rows = new RowReader(plan, fs, readsValues(plan), reading)) {
      if (readsMarks(plan)) {
        rows.seeAllMarks();
      }
      if (task != null) {
        rows.reportTo(task);
      }
      try {
        pieces.forEach(piece -> reading.read(rows, piece));
        return reading.result(rows, null);
      } catch (ShortfallException e) {
        if (e.kind() != ShortfallException.Kind.BAD_INPUT) {
          throw e;
        }
        return reading.result(rows, e.getMessage());
      }
    }
  }

  static void checkNames(Plan plan, Set<String> assets, Set<String> scenarios) {
    if (assets.size() > Series.MAX_ASSETS) {
      Choice.checkCount(plan.data().name(), assets.size());
    }
    if (scenarios.size() > Series.MAX_NAMES) {
      throw badInput(
          plan.data().name()
              + ": a long table is limited to "
              + Series.MAX_NAMES
              + " named scenarios. Number them instead.");
    }
  }

  private static final class Reading implements Listener {
    private final Plan plan;
    private final List<Facts> facts = new ArrayList<>();
    private final Set<String> assets = new LinkedHashSet<>();
    private final Set<String> scenarios = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final TradeSample trades = new TradeSample();
    private List<Long> keys = new ArrayList<>();
    private long keyStep = 1;
    private long kept;
    private long leftOut;
    private String file = "";

    Reading(Plan plan) {
      this.plan = plan;
    }

    @Override
    public void warn(String message) {
      warnings.add(message.startsWith(file) ? message : file + ": " + message);
    }

    void read(RowReader rows, Piece piece) {
      file = plan.data().files().get(piece.file()).name();
      boolean wide = plan.layout() == Layout.WIDE;
      boolean withValues = readsValues(plan);
      Census census = Census.begin(wide ? plan.assets().size() : 0, plan.options());
      double[] none = {};
      long firstKey = 0;
      long lastKey = 0;
      boolean ascending = true;
      for (rows.open(piece); rows.next(); lastKey = rows.key()) {
        firstKey = census.rows() == 0 ? rows.key() : firstKey;
        ascending &= census.rows() == 0 || rows.key() > lastKey;
        census.see(withValues ? rows.values() : none);
        sample(rows.key());
        if (plan.trade() >= 0) {
          trades.see(rows.cursor().text(plan.trade()));
        }
        if (!wide) {
          assets.add(rows.name());
          if (rows.isNamed()) {
            scenarios.add(rows.label());
          }
          checkNames(plan, assets, scenarios);
        }
      }
      leftOut += rows.cursor().leftOut();
      facts.add(new Facts(rows.cursor().length(), census, firstKey, lastKey, ascending));
    }

    private void sample(long key) {
      if (kept++ % keyStep == 0) {
        keys.add(key);
      }
      if (keys.size() > MOST_KEYS) {
        List<Long> all = keys;
        keys = new ArrayList<>();
        for (int i = 0; i < all.size(); i += 2) {
          keys.add(all.get(i));
        }
        keyStep *= 2;
      }
    }

    Result result(RowReader rows, @Nullable String fault) {
      return new Result(
          facts,
          assets,
          scenarios,
          trades,
          keys,
          keyStep,
          rows.seen(),
          leftOut,
          warnings,
          fault,
          rows.cursor().endedInQuotes());
    }
  }
}
