package io.shortfall.run;

import io.shortfall.backtest.History;
import io.shortfall.backtest.Ledger;
import io.shortfall.backtest.Sheet;
import io.shortfall.backtest.Subject;
import io.shortfall.text.JsonObject;
import io.shortfall.text.MalformedJsonException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The evidence of a backtest, and its keys as {@code docs/run-format.md} lists them.
 *
 * @param runs the stored runs that were read, newest first; none for the other forms
 */
record BacktestEvidence(Ledger ledger, List<StoredRun> runs) implements Evidence {
  /** The key that no other kind of evidence has. */
  static final String DAYS = "days";

  @Override
  public JsonObject json() {
    Map<Subject, Integer> indices = new HashMap<>();
    ledger.subjects().forEach(subject -> indices.put(subject, indices.size()));
    return new JsonObject()
        .with(
            "subjects",
            ledger.subjects(),
            subject -> new JsonObject().with("book", subject.book()).with("beta", subject.beta()))
        .with(
            "runs",
            runs,
            run ->
                new JsonObject()
                    .with("path", run.path())
                    .with("digest", run.digest())
                    .with("asOf", run.asOf().toString()))
        .with(DAYS, ledger.sheets(), sheet -> writeSheet(sheet, indices));
  }

  private static JsonObject writeSheet(Sheet sheet, Map<Subject, Integer> indices) {
    return new JsonObject()
        .with("date", sheet.date())
        .with("run", sheet.run())
        .with("subjects", sheet.subjects().stream().map(indices::get).toList())
        .with("pnl", sheet.pnl())
        .with("var", sheet.var())
        .with("cvar", sheet.cvar());
  }

  static BacktestEvidence read(JsonObject json) {
    List<Subject> subjects = json.objects("subjects", BacktestEvidence::readSubject);
    List<Sheet> sheets = json.objects(DAYS, sheet -> readSheet(sheet, subjects));
    Set<Subject> tested = new HashSet<>();
    sheets.forEach(sheet -> tested.addAll(sheet.subjects()));
    if (tested.size() != subjects.size()) {
      throw new MalformedJsonException("one of its subjects is listed twice, or has no day");
    }
    return new BacktestEvidence(
        new Ledger(subjects, sheets), json.objects("runs", BacktestEvidence::readRun));
  }

  static Subject readSubject(JsonObject json) {
    return new Subject(json.has("book") ? json.text("book") : null, json.number("beta"));
  }

  private static Sheet readSheet(JsonObject json, List<Subject> subjects) {
    long[] indices = json.wholes("subjects");
    double[] pnl = json.numbers("pnl");
    double[] var = json.numbers("var");
    double[] cvar = json.numbers("cvar");
    if (Stream.of(pnl, var, cvar).anyMatch(column -> column.length != indices.length)
        || Arrays.stream(indices).anyMatch(index -> index < 0 || index >= subjects.size())) {
      throw new MalformedJsonException("the lists for " + json.text("date") + " do not match");
    }
    return new Sheet(
        json.text("date"),
        json.has("run") ? json.text("run") : null,
        Arrays.stream(indices).mapToObj(index -> subjects.get((int) index)).toList(),
        pnl,
        var,
        cvar);
  }

  private static StoredRun readRun(JsonObject json) {
    return new StoredRun(
        json.text("path"),
        json.text("digest"),
        History.date(json.text("asOf"))
            .orElseThrow(() -> new MalformedJsonException("a run's asOf is not a date")));
  }
}
