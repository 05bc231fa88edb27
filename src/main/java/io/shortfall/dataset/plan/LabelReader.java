package io.shortfall.dataset.plan;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions;
import io.shortfall.dataset.file.Cursor;
import io.shortfall.table.cell.Moment;
import io.shortfall.table.cell.Names;
import io.shortfall.table.series.Choice;
import io.shortfall.table.series.Series;
import java.util.HashMap;
import java.util.Map;

/** Reads each row's label and key. For one thread. */
final class LabelReader {
  /** A long table has each date many times, and a look-up is quicker than reading it again. */
  private static final int MOST_REMEMBERED = 1 << 16;

  private record Date(long key, String label, boolean chosen) {}

  private final ScenarioKeys keys;
  private final ImportOptions options;
  private final Map<String, Date> dates = new HashMap<>();
  private final boolean alone;
  private String label = "";
  private long key;
  private boolean named;
  private boolean sawTime;

  LabelReader(Plan plan) {
    keys = plan.keys();
    options = plan.options();
    alone = plan.alone();
  }

  /** Reads the present row, and tells whether {@code --from} and {@code --to} keep it. */
  boolean read(Cursor row) {
    int[] columns = keys.columns();
    label = columns.length == 0 ? "" : row.text(columns[0]);
    for (int c = 1; c < columns.length; c++) {
      label += keys.joint() + row.text(columns[c]);
    }
    if (label.indexOf('\uFFFD') >= 0) {
      Choice.checkDecoded(row.place(columns[0]), label);
    }
    key = row.position();
    if (keys.order() == ScenarioKeys.Order.FILE) {
      return true;
    }
    label = label.strip();
    if (label.isEmpty()) {
      throw badInput(
          row.place(columns[0]) + ": the scenario's date, number or name is missing. Fill it in.");
    }
    if (keys.order() == ScenarioKeys.Order.DATES) {
      return readDate(row);
    }
    named = !(alone ? Series.isScenarioNumber(label) : ScenarioKeys.isNumber(label));
    if (named && keys.order() == ScenarioKeys.Order.NUMBERS) {
      throw badInput(
          row.place(columns[0])
              + ": "
              + Names.quote(label)
              + " is not a whole number, as the first rows' labels are. Correct it.");
    }
    key = named ? ScenarioKeys.ofRank(keys.ranks().getOrDefault(label, 0)) : Long.parseLong(label);
    return true;
  }

  private boolean readDate(Cursor row) {
    Date date = dates.get(label);
    if (date == null) {
      Moment moment = keys.read(label);
      if (moment == null) {
        throw badInput(
            row.place(keys.columns()[0])
                + ": "
                + Names.quote(label)
                + " is not a date that fits its column. Correct it, or give the dates' spelling"
                + " with --date-format, and any language as in dmy,pl.");
      }
      sawTime |= moment.hasTime();
      date =
          new Date(
              moment.key(keys.timed()),
              moment.label(keys.timed()),
              ScenarioKeys.isChosen(moment, options));
      if (dates.size() == MOST_REMEMBERED) {
        dates.clear();
      }
      dates.put(label, date);
    }
    key = date.key();
    label = date.label();
    return date.chosen();
  }

  String label() {
    return label;
  }

  long key() {
    return key;
  }

  boolean isNamed() {
    return named;
  }

  boolean sawTime() {
    return sawTime;
  }
}
