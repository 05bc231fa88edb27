package io.shortfall.dataset;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions.Layout;
import io.shortfall.api.ImportOptions.RepeatedDates;
import io.shortfall.api.ShortfallException;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.plan.Plan;
import io.shortfall.dataset.plan.ScenarioKeys;
import io.shortfall.numeric.ExactSums;
import io.shortfall.numeric.Vectors;
import io.shortfall.table.Census;
import io.shortfall.table.series.Observation;
import io.shortfall.text.Shell;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Gathers the values of one scenario after another. Their order makes no difference. */
final class ScenarioRow implements Cells.Reader {
  private static final long NONE = Long.MAX_VALUE;

  private final Plan plan;
  private final int assets;
  private final boolean grouped;
  private final RepeatedDates policy;
  private final double[] values;

  /** The position of the row that each value is from; in a group, that of its first gap. */
  private final long[] positions;

  /** The least position of the other rows for the same value. */
  private final long[] rivals;

  private final ExactSums sums;
  private final boolean[] summed;
  private final long[] rowsAdded;
  private final long[] fewestRows;
  private final long[] mostRows;
  private String label = "";
  private long labelPosition;
  private long repeats;

  ScenarioRow(Plan plan) {
    this.plan = plan;
    assets = plan.assets().size();
    grouped = plan.grouped();
    policy = plan.options().repeatedDates();
    values = new double[assets + (plan.weighted() ? 1 : 0)];
    positions = new long[values.length];
    rivals = new long[values.length];
    sums = new ExactSums(grouped ? assets : 0);
    summed = new boolean[grouped ? assets : 0];
    rowsAdded = new long[summed.length];
    mostRows = new long[summed.length];
    fewestRows = new long[summed.length];
    Arrays.fill(fewestRows, NONE);
  }

  void clear() {
    Arrays.fill(values, Double.NaN);
    Arrays.fill(positions, NONE);
    Arrays.fill(rivals, NONE);
    Arrays.fill(summed, false);
    Arrays.fill(rowsAdded, 0);
    sums.clear();
    labelPosition = NONE;
  }

  /** 7 and 007 are one scenario, and its first row labels it. */
  @Override
  public void label(String text, long position) {
    if (position < labelPosition) {
      label = text;
      labelPosition = position;
    }
  }

  @Override
  public void run(int firstAsset, int count, int rows, long position, ByteBuffer run) {
    if (firstAsset == assets) {
      weigh(run.getDouble(), position);
    } else if (grouped) {
      for (int asset = firstAsset; asset < firstAsset + count; asset++) {
        add(asset, run.getDouble(), rows, position);
      }
    } else {
      repeats += positions[firstAsset] == NONE ? 0 : 1;
      for (int cell = firstAsset; cell < firstAsset + count; cell++) {
        put(cell, run.getDouble(), position);
      }
    }
  }

  private void add(int asset, double value, int rows, long position) {
    if (Double.isNaN(value)) {
      positions[asset] = Math.min(positions[asset], position);
    } else {
      sums.add(asset, value);
      summed[asset] = true;
    }
    rowsAdded[asset] += rows;
  }

  private void put(int cell, double value, long position) {
    long held = positions[cell];
    boolean replaces = held == NONE || (policy == RepeatedDates.LAST) == (position > held);
    rivals[cell] = Math.min(rivals[cell], replaces ? held : position);
    if (replaces) {
      values[cell] = value;
      positions[cell] = position;
    }
  }

  private void weigh(double probability, long position) {
    if (positions[assets] != NONE && probability != values[assets]) {
      throw badInput(
          plan.data().place(Math.max(position, positions[assets]))
              + ": "
              + label
              + " has another probability in "
              + plan.data().place(Math.min(position, positions[assets]))
              + ". Make them agree.");
    }
    values[assets] = probability;
    positions[assets] = Math.min(position, positions[assets]);
  }

  /** Returns the scenario's row, with NaN for an asset that has no value in it. */
  Observation finish(long key) {
    for (int asset = 0; asset < assets; asset++) {
      if (grouped) {
        values[asset] = summed[asset] && positions[asset] == NONE ? sums.value(asset) : Double.NaN;
        mostRows[asset] = Math.max(mostRows[asset], rowsAdded[asset]);
        fewestRows[asset] =
            Math.min(fewestRows[asset], rowsAdded[asset] == 0 ? NONE : rowsAdded[asset]);
      } else if (rivals[asset] != NONE && policy == RepeatedDates.REFUSE) {
        throw repeated(asset);
      }
    }
    return new Observation(key, line(), label, values);
  }

  /**
   * Returns the row that a refusal of this scenario should name, or 0 if no one row is to blame.
   */
  private long line() {
    if (plan.layout() == Layout.WIDE) {
      return positions[0];
    }
    int gap = Vectors.firstNaN(values, assets);
    return gap == assets || positions[gap] == NONE || Census.needsValues(plan.options())
        ? 0
        : positions[gap];
  }

  private ShortfallException repeated(int asset) {
    Dataset data = plan.data();
    boolean wide = plan.layout() == Layout.WIDE;
    String name = plan.assets().get(asset);
    String column = data.title(wide ? plan.keys().columns()[0] : plan.names()[0]);
    return badInput(
        data.place(rivals[asset])
            + (data.byTicker() ? "" : ", column " + column)
            + ": "
            + (wide
                ? "the scenario " + label
                : plan.layout() == Layout.LONG ? name + " at " + label : name)
            + " appears twice; it is also in "
            + data.place(positions[asset])
            + ". "
            + (wide
                ? otherReading()
                : "If another column tells such rows apart, name it with --asset-column"
                    + (plan.layout() == Layout.LONG ? " or --label-column. " : ". ")
                    + "If they are to be added up, give --group-by. Else remove one, keep some with --where,")
            + " or choose with --repeated-dates first or last.");
  }

  /** Returns the advice for a wide table, in the order of what its other columns make likely. */
  private String otherReading() {
    int unread =
        plan.data().columns().size() - plan.keys().columns().length - plan.values().count();
    String byColumn =
        unread == 0
            ? ""
            : "If a row holds one asset's value, give --layout long. If another column labels the scenarios, name it with --label-column. ";
    // Each part may number its own scenarios from the start, but has no dates of its own.
    return unread == 0 && plan.keys().order() == ScenarioKeys.Order.DATES
        ? "Remove one,"
        : byColumn
            + "To keep every row as a scenario, give --label-column none --ignore-columns "
            + Shell.word(plan.data().title(plan.keys().columns()[0]))
            + ". Else remove one,";
  }

  /** Returns the number of values or rows that lost to another for the same scenario and asset. */
  long repeats() {
    return repeats;
  }

  long[] fewestRows() {
    return fewestRows;
  }

  long[] mostRows() {
    return mostRows;
  }
}
