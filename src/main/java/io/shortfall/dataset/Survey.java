package io.shortfall.dataset;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.ImportOptions.Layout;
import io.shortfall.api.Listener;
import io.shortfall.dataset.file.Piece;
import io.shortfall.dataset.plan.Plan;
import io.shortfall.dataset.plan.RowReader;
import io.shortfall.dataset.plan.ScenarioKeys;
import io.shortfall.engine.TaskJob;
import io.shortfall.table.Census;
import io.shortfall.table.cell.Names;
import io.shortfall.table.series.Choice;
import io.shortfall.table.series.GapMarks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What the whole dataset holds, from the files' own counts or from a job of {@link SurveyTask}s.
 */
final class Survey {
  /** A piece that keeps some rows. */
  record Kept(Piece piece, SurveyTask.Facts facts) {}

  /**
   * Each part's task would parse a packed file from its start. Past about two parts, it is cheaper
   * to parse it once and send its rows through the shuffle.
   */
  private static final long MOST_VALUES_REREAD = 1L << 27;

  private final Jobs jobs;
  private final Listener listener;
  private final List<Kept> kept = new ArrayList<>();
  private List<SurveyTask.Result> results = List.of();
  private List<Piece> pieces;
  private Plan plan;

  private Survey(Jobs jobs, Plan plan, List<Piece> pieces, Listener listener) {
    this.jobs = jobs;
    this.plan = plan;
    this.pieces = pieces;
    this.listener = listener;
  }

  /** Surveys the pieces, and completes the plan. */
  static Survey of(Jobs jobs, Plan plan, List<Piece> pieces, Listener listener) {
    boolean wide = plan.layout() == Layout.WIDE;
    Survey survey =
        new Survey(
            jobs, wide ? plan.withListLength(jobs.fileSystem(), pieces) : plan, pieces, listener);
    if (wide
        && plan.keys().order() == ScenarioKeys.Order.FILE
        && plan.filter().isByFolders(plan.data())
        && !SurveyTask.readsValues(plan)
        && pieces.stream().allMatch(piece -> piece.rows() != Piece.UNKNOWN)) {
      survey.count();
    } else {
      survey.read();
    }
    survey.conclude();
    return survey;
  }

  Plan plan() {
    return plan;
  }

  /** Returns the pieces that keep any row, in the files' order. */
  List<Kept> kept() {
    return kept;
  }

  long rowsKept() {
    return kept.stream().mapToLong(piece -> piece.facts().census().rows()).sum();
  }

  long rowsRead() {
    return results.isEmpty()
        ? rowsKept()
        : results.stream().mapToLong(result -> result.seen().rowsRead() + result.leftOut()).sum();
  }

  /** Returns the pieces in the scenarios' order, if that takes no sorting of rows. */
  Optional<List<Kept>> inOrder() {
    long mostValues =
        kept.stream().mapToLong(piece -> piece.facts().census().rows()).max().orElse(0)
            * plan.assets().size();
    if (plan.layout() != Layout.WIDE || (plan.data().isText() && mostValues > MOST_VALUES_REREAD)) {
      return Optional.empty();
    }
    if (plan.keys().order() == ScenarioKeys.Order.FILE) {
      return Optional.of(kept);
    }
    List<Kept> sorted =
        kept.stream().sorted(Comparator.comparingLong(piece -> piece.facts().firstKey())).toList();
    for (int i = 0; i < sorted.size(); i++) {
      SurveyTask.Facts facts = sorted.get(i).facts();
      if (!facts.ascending()
          || (i > 0 && sorted.get(i - 1).facts().lastKey() >= facts.firstKey())) {
        return Optional.empty();
      }
    }
    return Optional.of(sorted);
  }

  /** Returns the keys that cut the scenarios into at most so many ranges of about equal size. */
  long[] boundaries(int ranges) {
    int count =
        plan.layout() == Layout.VECTORS ? plan.values().count() : plan.keys().ranks().size();
    LongStream cuts;
    if (count > 0) {
      long first = plan.layout() == Layout.VECTORS ? 0 : ScenarioKeys.ofRank(0);
      cuts = LongStream.range(1, ranges).map(range -> first + range * count / ranges);
    } else {
      TreeMap<Long, Long> rows = new TreeMap<>();
      results.forEach(
          result -> result.keys().forEach(key -> rows.merge(key, result.keyStep(), Long::sum)));
      long size = rows.values().stream().mapToLong(Long::longValue).sum() / ranges + 1;
      LongStream.Builder keys = LongStream.builder();
      long before = 0;
      long next = size;
      for (Map.Entry<Long, Long> key : rows.entrySet()) {
        if (before >= next) {
          keys.add(key.getKey());
          next = (before / size + 1) * size;
        }
        before += key.getValue();
      }
      cuts = keys.build();
    }
    return cuts.distinct().toArray();
  }

  private void count() {
    for (Piece piece : pieces) {
      if (piece.rows() > 0) {
        kept.add(
            new Kept(
                piece,
                new SurveyTask.Facts(piece.rows(), Census.ofRows(piece.rows()), 0, 0, true)));
      }
    }
  }

  /** Surveys again whenever the whole shows that the first rows gave the wrong idea of it. */
  private void read() {
    while (!runJob()) {
      jobs.note("some cells hold line breaks, so each file is read by one task");
      pieces = plan.data().pieces(jobs.fileSystem(), Long.MAX_VALUE);
    }
    boolean times =
        !plan.keys().timed() && results.stream().anyMatch(result -> result.seen().timed());
    if (times) {
      plan = plan.with(plan.keys().withTimes());
    }

    boolean newMarks = false;
    if (SurveyTask.readsMarks(plan)) {
      GapMarks marks = new GapMarks(plan.options());
      results.forEach(result -> marks.add(result.seen().marks()));
      plan = plan.with(marks);
      marks.tell(listener);
      newMarks = marks.matter() && plan.options().missingMarks().isEmpty();
    }
    if (times || (newMarks && plan.layout() == Layout.WIDE && Census.needsValues(plan.options()))) {
      runJob();
    }
  }

  /** Returns false if a file was cut within a quoted cell. */
  private boolean runJob() {
    TaskJob<Plan> job = jobs.begin("survey", plan);
    List<List<Piece>> shares = jobs.share(pieces);
    List<Supplier<SurveyTask.Result>> pending =
        shares.stream().map(share -> job.map(new SurveyTask(share), jobs.ranges(share))).toList();
    jobs.run(job);
    results = pending.stream().map(Supplier::get).toList();
    kept.clear();
    long rowsBefore = 0;
    for (int task = 0; task < shares.size(); task++) {
      SurveyTask.Result result = results.get(task);
      for (int i = 0; i < shares.get(task).size(); i++) {
        Piece listed = shares.get(task).get(i);
        Piece piece = listed.rowsBefore() == Piece.UNKNOWN ? listed.after(rowsBefore) : listed;
        if (i == result.facts().size()) {
          if (result.endedInQuotes()
              && piece.offset() + piece.bytes() < plan.data().files().get(piece.file()).bytes()) {
            return false;
          }
          throw badInput(fault(listed.equals(piece) ? result : again(piece), result));
        }
        SurveyTask.Facts facts = result.facts().get(i);
        rowsBefore = piece.rowsBefore() + facts.length();
        if (facts.census().rows() > 0) {
          kept.add(new Kept(piece, facts));
        }
      }
    }
    return true;
  }

  /** A task could not know its rows' numbers in the file. Now they are known, for the message. */
  private SurveyTask.Result again(Piece piece) {
    return new SurveyTask(List.of(piece)).run(plan, jobs.fileSystem(), null);
  }

  private static String fault(SurveyTask.Result numbered, SurveyTask.Result original) {
    return String.valueOf(numbered.fault() != null ? numbered.fault() : original.fault());
  }

  private void conclude() {
    results.stream()
        .flatMap(result -> result.warnings().stream())
        .distinct()
        .limit(50)
        .forEach(listener::warn);
    Set<String> met = new HashSet<>();
    results.forEach(result -> met.addAll(result.seen().conditionsMet()));
    List<String> unmet = plan.filter().unmet(plan.data(), met);
    if (!unmet.isEmpty()) {
      String fault = "--where: no row of " + plan.data().name() + " has " + Names.some(unmet) + ".";
      if (kept.isEmpty()) {
        throw badInput(fault + " Check the value's spelling and letter case.");
      }
      listener.warn(fault);
    }
    if (plan.layout() != Layout.WIDE) {
      nameAssets();
    }
    if (kept.isEmpty()) {
      throw badInput(
          plan.data().name()
              + " has no rows that "
              + (plan.options().where().isEmpty()
                  ? "--from and --to"
                  : "--where, --from and --to all")
              + " keep. Widen them.");
    }
    if (plan.layout() == Layout.VECTORS) {
      plan = plan.withListLength(jobs.fileSystem(), kept.stream().map(Kept::piece).toList());
    }
    if (plan.data().byTicker() && plan.assets().size() > 1) {
      checkOverlap();
    }
    if (plan.trade() >= 0) {
      TradeSample trades = new TradeSample();
      results.forEach(result -> trades.add(result.trades()));
      trades.warnOfRepeats(plan.data().title(plan.trade()), listener);
    }
  }

  /** Sorts the names, since the order of a cluster's rows can differ from one night to the next. */
  private void nameAssets() {
    Set<String> assets = new LinkedHashSet<>();
    Set<String> scenarios = new LinkedHashSet<>();
    Set<String> others = new TreeSet<>();
    for (SurveyTask.Result result : results) {
      assets.addAll(result.assets());
      scenarios.addAll(result.scenarios());
      others.addAll(result.seen().otherAssets());
      SurveyTask.checkNames(plan, assets, scenarios);
    }
    List<String> names = new ArrayList<>();
    Set<String> distinct = new HashSet<>();
    for (String parts : assets) {
      String name = parts.replace(RowReader.JOINT, '/');
      if (!distinct.add(name)) {
        throw badInput(
            "--group-by gives two groups of "
                + plan.data().name()
                + " the name "
                + Names.quote(name)
                + ", since a value has a / in it. Change that value, or the order of the columns.");
      }
      names.add(name);
    }
    if (plan.grouped() || (plan.layout() == Layout.LONG && !plan.alone())) {
      Collections.sort(names);
    }
    warnOfTwins(names);
    List<Integer> found = IntStream.range(0, names.size()).boxed().toList();
    names.addAll(others);
    if (!names.isEmpty()) {
      List<Integer> chosen = Choice.assets(plan.data().name(), names, found, plan.options());
      plan =
          plan.withAssets(chosen.stream().map(names::get).toList())
              .with(plan.keys().withNames(scenarios));
    }
  }

  private void warnOfTwins(List<String> names) {
    Map<String, String> folded = new HashMap<>();
    for (String name : names) {
      String twin = folded.putIfAbsent(Names.fold(name), name);
      if (twin != null) {
        listener.warn(
            Names.quote(twin)
                + " and "
                + Names.quote(name)
                + " are spelled almost alike, but are kept as two assets.");
        return;
      }
    }
  }

  /**
   * Files that follow each other in time are one asset's years, and not one file for each ticker.
   */
  private void checkOverlap() {
    List<SurveyTask.Facts> spans =
        kept.stream()
            .map(Kept::facts)
            .sorted(Comparator.comparingLong(SurveyTask.Facts::firstKey))
            .toList();
    if (IntStream.range(1, spans.size())
        .allMatch(i -> spans.get(i - 1).lastKey() < spans.get(i).firstKey())) {
      throw badInput(
          "No two files of "
              + plan.data().name()
              + " cover the same dates, so they cannot be joined as one file for each ticker. If"
              + " they are parts of one history, give --layout wide.");
    }
    if (plan.keys().timed()) {
      listener.warn(
          "The files' dates have times of day, and are joined only where those agree too. If they"
              + " are days stamped in different time zones, write them as dates.");
    }
  }
}
