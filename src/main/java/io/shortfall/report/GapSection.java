package io.shortfall.report;

import io.shortfall.api.Objective;
import io.shortfall.api.Result;
import io.shortfall.api.RunOption;
import io.shortfall.api.Status;
import io.shortfall.job.JobSummary;
import io.shortfall.report.Chart.Point;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How each optimisation went, job by job, and the bound that it ended with. */
final class GapSection {
  private static final int MOST_ROWS = 8;
  private static final int MOST_DOTS = 40;
  private static final int HEIGHT = 230;

  /** A gap this far below the goal is drawn on the chart's bottom, as zero must be. */
  private static final int DECADES_BELOW_GOAL = 3;

  private final Exhibit exhibit;
  private final List<JobSummary> jobs;
  private final Objective sought;
  private final String objective;
  private final Unit unit;

  private GapSection(RunComparison comparison, Exhibit exhibit) {
    this.exhibit = exhibit;
    jobs = exhibit.run().record().jobs();
    sought = Objects.requireNonNull(exhibit.result().objective());
    // Such a frontier spends jobs on finding its highest return, and the record does not say which.
    boolean mixed =
        exhibit.isFrontier()
            && (!exhibit.result().cvarLimits().isEmpty() || exhibit.tree().isPresent());
    objective =
        sought.quantity().substring(0, 1).toUpperCase(Locale.ROOT)
            + sought.quantity().substring(1)
            + (mixed ? " or return" : "");
    unit =
        switch (sought) {
          case MIN_CVAR, MAX_RETURN, RISK_PARITY -> comparison.loss().finer(2);
          case MAX_RATIO -> new Unit(false, 6);
        };
  }

  static Element of(RunComparison comparison) {
    List<Element> parts = new ArrayList<>();
    for (Exhibit exhibit : comparison.exhibits()) {
      if (exhibit.result().status() != Status.MEASURED) {
        GapSection search = new GapSection(comparison, exhibit);
        parts.add(
            Element.of("div.part", comparison.heading(exhibit), search.verdict(), search.steps()));
      }
    }
    return parts.isEmpty()
        ? Element.group()
        : Element.section(
                "Closing the gap",
                "Each job is one pass over the scenarios. The gap is the relative distance from the"
                    + " best portfolio so far to a bound that none can beat."
                    + comparison.bases("values and bounds"))
            .add(parts)
            .add(
                Element.of("p.note", "The method and each job’s figures are as recorded, and")
                    .add(Verified.unchecked())
                    .text(". A replay checks them; verify checks the last bound."));
  }

  private Element verdict() {
    Result result = exhibit.result();
    Element verdict =
        Element.of("p", "Method " + result.method() + " took ")
            .text(Digits.count(exhibit.run().outcome().jobs(), "job") + ". ");
    String none = "No portfolio that meets the rules has ";
    if (sought == Objective.RISK_PARITY) {
      verdict.text(ParitySection.verdict(result));
    } else if (result.upperBound() != null) {
      verdict.text(none + "a " + sought.quantity() + " above ");
      verdict.add(exhibit.figure("strong", "upperBound", unit.format(result.upperBound())));
    } else if (result.lowerBound() != null && !sought.isMaximised()) {
      verdict.text(none + "a CVaR below ");
      verdict.add(exhibit.figure("strong", "lowerBound", unit.format(result.lowerBound())));
    } else {
      verdict.text(
          result.status() == Status.OPTIMAL ? "Its solver proved the optimum" : "It gave no bound");
    }
    return verdict.text(".").text(branching());
  }

  private String branching() {
    Result result = exhibit.result();
    String subject =
        result.lowerBound() == null && result.upperBound() == null
            ? " It searched the holdings by"
            : " The bound is from";
    return exhibit
        .tree()
        .map(
            tree ->
                subject
                    + " branch and bound on "
                    + Digits.count(tree.splits().length, "node")
                    + ".")
        .orElse("");
  }

  private Element steps() {
    if (jobs.isEmpty()) {
      return Element.group();
    }
    if (jobs.size() == 1) {
      return Element.of("div.columns", table());
    }
    boolean bounded = jobs.stream().anyMatch(job -> job.gap() != null);
    Chart chart = bounded ? gaps() : values();
    return Element.of("div.columns", Element.of("figure", chart.element()), table());
  }

  private Chart gaps() {
    double goal =
        StrictMath.log10(Double.parseDouble(exhibit.run().record().request().text(RunOption.GAP)));
    int bottom = (int) Math.floor(goal) - DECADES_BELOW_GOAL;
    List<JobSummary> bounded = jobs.stream().filter(job -> job.gap() != null).toList();
    List<Point> points = new ArrayList<>();
    for (JobSummary job : bounded) {
      double gap = Math.max(0, Objects.requireNonNull(job.gap()));
      points.add(new Point(job.number(), Math.max(bottom, StrictMath.log10(gap))));
    }
    double top = points.stream().mapToDouble(Point::y).reduce(goal + 1, Math::max);
    Axis numbers = numbers();
    String title = exhibit.isFrontier() ? "Widest gap of any point" : "Gap";
    Chart chart =
        new Chart(
            Chart.HALF, HEIGHT, numbers, "Job", Axis.ofPowers(bottom, (int) Math.ceil(top)), title);
    chart.line("goal", List.of(new Point(numbers.from(), goal), new Point(numbers.to(), goal)));
    chart.label("goal", new Point(numbers.from(), goal), -6, "goal");
    plot(chart, points);
    Point last = points.get(points.size() - 1);
    boolean underGoalLine = last.y() <= goal && last.y() > goal - 1;
    chart.label(
        exhibit.style(), last, underGoalLine ? 16 : -9, gap(bounded.get(bounded.size() - 1).gap()));
    return chart;
  }

  /** Without a bound there is no gap, so the chart shows the best value so far. */
  private Chart values() {
    List<Point> points = new ArrayList<>();
    double best = jobs.get(0).value();
    for (JobSummary job : jobs) {
      best = !sought.isMaximised() ? Math.min(best, job.value()) : Math.max(best, job.value());
      points.add(new Point(job.number(), best));
    }
    double first = jobs.get(0).value();
    Axis range = Axis.around(Math.min(first, best), Math.max(first, best), 4, unit.percent());
    Chart chart =
        new Chart(Chart.HALF, HEIGHT, numbers(), "Job", range, objective + ", best so far");
    plot(chart, points);
    return chart;
  }

  private Axis numbers() {
    return Axis.counting(jobs.get(0).number(), jobs.get(jobs.size() - 1).number());
  }

  private void plot(Chart chart, List<Point> points) {
    chart.line(exhibit.style(), points);
    if (points.size() <= MOST_DOTS) {
      points.forEach(point -> chart.dot(exhibit.style(), point, "Job " + (int) point.x()));
    }
  }

  private Element table() {
    boolean bounded = sought != Objective.RISK_PARITY;
    HtmlTable table = new HtmlTable().words("Job").numbers(objective);
    (bounded ? table.numbers("Bound") : table).numbers("Gap", "Seconds");
    int skipped = Math.max(0, jobs.size() - MOST_ROWS);
    if (skipped > 0) {
      Element earlier =
          HtmlTable.name(Digits.count(skipped, "earlier job")).set("colspan", bounded ? "5" : "4");
      table.row(Element.of("tr.quiet", earlier));
    }
    for (JobSummary job : jobs.subList(skipped, jobs.size())) {
      table.row(
          List.of(
              HtmlTable.name(Digits.grouped(job.number())),
              HtmlTable.cell(unit.format(job.value())),
              bounded
                  ? HtmlTable.cell(job.bound() == null ? "–" : unit.format(job.bound()))
                  : Element.group(),
              HtmlTable.cell(gap(job.gap())),
              Element.of("td.quiet", Digits.fixed(job.seconds(), 2))));
    }
    return table.element();
  }

  static String gap(@Nullable Double gap) {
    return gap == null ? "–" : Digits.exponential(gap, 2).replace('-', '−');
  }
}
