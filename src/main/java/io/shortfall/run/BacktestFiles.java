package io.shortfall.run;

import com.google.common.base.Strings;
import io.shortfall.api.Backtest;
import io.shortfall.api.Backtests;
import io.shortfall.backtest.Subject;
import io.shortfall.table.CsvWriter;
import io.shortfall.text.JsonObject;
import io.shortfall.text.MalformedJsonException;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * A backtest's {@code result.json} and {@code days.csv}, as {@code docs/run-format.md} has them.
 */
final class BacktestFiles {
  static final String DAYS = "days.csv";

  private BacktestFiles() {}

  /** Leaves the days out: there can be a million. */
  static JsonObject write(Backtests results) {
    return new JsonObject().with("backtests", results.backtests(), BacktestFiles::writeBacktest);
  }

  private static JsonObject writeBacktest(Backtest test) {
    return new JsonObject()
        .with("book", test.book())
        .with("beta", test.beta())
        .with("from", test.daily().get(0).date())
        .with("to", test.daily().get(test.days() - 1).date())
        .with("days", test.days())
        .with("exceptions", test.exceptions())
        .with("expected", test.expected())
        .with("zone", test.zone())
        .with("zoneDays", test.zoneDays())
        .with("zoneExceptions", test.zoneExceptions())
        .with("z2", test.z2())
        .with("z2Limit", test.z2Limit())
        .with("kupiec", writeTest(test.kupiec()))
        .with("independence", writeTest(test.independence()))
        .with("conditionalCoverage", writeTest(test.conditionalCoverage()));
  }

  private static JsonObject writeTest(Backtest.Test test) {
    return new JsonObject().with("statistic", test.statistic()).with("pValue", test.pValue());
  }

  /** Reads the figures, and gives each backtest its days from the evidence. */
  static Backtests read(JsonObject json, Evidence evidence) {
    if (!(evidence instanceof BacktestEvidence found)) {
      throw new MalformedJsonException(Evidence.FILE + " is not that of a backtest");
    }
    Map<Subject, List<Backtest.Day>> series = found.ledger().series();
    return new Backtests(json.objects("backtests", test -> readBacktest(test, series)));
  }

  private static Backtest readBacktest(JsonObject json, Map<Subject, List<Backtest.Day>> series) {
    Subject subject = BacktestEvidence.readSubject(json);
    List<Backtest.Day> days = series.get(subject);
    if (days == null || days.size() != json.integer("days")) {
      throw new MalformedJsonException("it tests other days than " + Evidence.FILE + " lists");
    }
    return new Backtest(
        subject.book(),
        subject.beta(),
        json.integer("exceptions"),
        json.number("expected"),
        json.choice("zone", Backtest.Zone.values(), Backtest.Zone::toString),
        json.numberIfAny("z2"),
        readTest(json.object("kupiec")),
        readTest(json.object("independence")),
        readTest(json.object("conditionalCoverage")),
        days);
  }

  private static Backtest.Test readTest(JsonObject json) {
    return new Backtest.Test(json.number("statistic"), json.number("pValue"));
  }

  static void writeDays(Backtests results, CsvWriter out) throws IOException {
    for (String heading : List.of("book", "beta", "date", "pnl", "var", "cvar", "exception")) {
      out.text(heading);
    }
    out.endRow();
    for (Backtest test : results.backtests()) {
      for (Backtest.Day day : test.daily()) {
        out.text(Strings.nullToEmpty(test.book())).number(test.beta()).text(day.date());
        out.number(day.pnl()).number(day.var()).numberIfAny(day.cvar());
        out.integer(day.exception() ? 1 : 0).endRow();
      }
    }
  }
}
