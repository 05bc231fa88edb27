package io.shortfall.backtest;

import io.shortfall.api.Backtest;
import io.shortfall.api.Backtests;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Every forecast that is tested, with its outcome. All of a backtest's figures follow from it.
 *
 * @param subjects those that the sheets name, in the order of the results
 * @param sheets oldest first
 */
public record Ledger(List<Subject> subjects, List<Sheet> sheets) {
  public Ledger {
    subjects = List.copyOf(subjects);
    sheets = List.copyOf(sheets);
  }

  /** Returns each subject's days, oldest first. */
  public Map<Subject, List<Backtest.Day>> series() {
    Map<Subject, List<Backtest.Day>> series = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      series.put(subject, new ArrayList<>());
    }
    for (Sheet sheet : sheets) {
      for (int k = 0; k < sheet.subjects().size(); k++) {
        Objects.requireNonNull(series.get(sheet.subjects().get(k))).add(sheet.day(k));
      }
    }
    return series;
  }

  /** Returns the tests of each subject. */
  public Backtests judge() {
    List<Backtest> backtests = new ArrayList<>();
    series()
        .forEach(
            (about, days) -> backtests.add(Statistics.judge(about.book(), about.beta(), days)));
    return new Backtests(backtests);
  }
}
