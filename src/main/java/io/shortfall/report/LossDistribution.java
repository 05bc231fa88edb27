package io.shortfall.report;

import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Figures.Histogram;
import io.shortfall.report.Chart.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each run's histogram of losses, on one axis, with the tail marked. */
final class LossDistribution {
  /** More bars than this across the page would run together. */
  private static final int MOST_BARS = 200;

  private record Bin(double from, double to, double probability) {}

  private LossDistribution() {}

  static Element of(RunComparison comparison) {
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    for (Exhibit exhibit : comparison.exhibits()) {
      for (Bin bin : bins(exhibit, 0)) {
        from = Math.min(from, bin.from());
        to = Math.max(to, bin.to());
      }
      from = Math.min(from, exhibit.risk().var());
      to = Math.max(to, exhibit.risk().cvar());
    }
    Axis losses = Axis.around(from, to, 10, comparison.loss().percent());
    Element section =
        Element.section(
            "Loss distribution",
            "Gains lie to the left and losses to the right. The tail beyond VaR is red; CVaR is its"
                + " mean.");
    for (Exhibit exhibit : comparison.exhibits()) {
      section.add(
          Element.of(
              "figure." + exhibit.style(),
              comparison.heading(exhibit),
              chart(comparison, exhibit, losses),
              caption(comparison.loss(), exhibit.figures(exhibit.level()))));
    }
    return section;
  }

  private static Element chart(RunComparison comparison, Exhibit exhibit, Axis losses) {
    Unit unit = comparison.loss();
    List<Bin> bins = bins(exhibit, (losses.to() - losses.from()) / MOST_BARS);
    double tallest = bins.stream().mapToDouble(Bin::probability).max().orElse(1);
    Chart chart =
        new Chart(
            Chart.WIDE,
            comparison.isComparison() ? 200 : 290,
            losses,
            exhibit.basis().qualify("Loss"),
            Axis.over(0, tallest, 4, true),
            "Probability");
    double var = exhibit.risk().var();
    for (Bin bin : bins) {
      String note =
          unit.format(bin.from())
              + " to "
              + unit.format(bin.to())
              + ": probability "
              + Unit.showing(bin.probability(), 2, true).format(bin.probability());
      // A rare loss keeps a visible bar, and a lone value a visible width.
      double height = Math.max(bin.probability(), tallest / 80);
      double end = Math.max(bin.to(), bin.from() + (losses.to() - losses.from()) / 400);
      double cut = Math.max(bin.from(), Math.min(end, var));
      if (cut > bin.from()) {
        chart.box("body", new Point(bin.from(), 0), new Point(cut, height), note);
      }
      if (cut < end) {
        chart.box("tail", new Point(cut, 0), new Point(end, height), note);
      }
    }
    double cvar = exhibit.risk().cvar();
    chart.flag("var", var, 0, "VaR " + unit.format(var));
    chart.flag("cvar", cvar, 1, "CVaR " + unit.format(cvar));
    return chart.element();
  }

  /** Returns the bins that hold anything, joined where they are too thin or too sparsely filled. */
  private static List<Bin> bins(Exhibit exhibit, double leastWidth) {
    Histogram histogram = exhibit.figures(exhibit.level()).histogram();
    double[] stored = histogram.probabilities();
    double width = (histogram.to() - histogram.from()) / stored.length;
    int forWidth = (int) Math.min(stored.length, Math.ceil(leastWidth / width));
    int joined = Math.max(forWidth, exhibit.result().scenarios() < 2000 ? 2 : 1);
    List<Bin> bins = new ArrayList<>();
    for (int first = 0; first < stored.length; first += joined) {
      int end = Math.min(stored.length, first + joined);
      double probability = Arrays.stream(stored, first, end).sum();
      if (probability > 0) {
        bins.add(
            new Bin(histogram.from() + first * width, histogram.from() + end * width, probability));
      }
    }
    return bins;
  }

  private static Element caption(Unit loss, Figures figures) {
    Histogram histogram = figures.histogram();
    List<String> outside = new ArrayList<>();
    if (histogram.above() > 0) {
      outside.add(probability(histogram.above()) + " above " + loss.format(histogram.to()));
    }
    if (histogram.below() > 0) {
      outside.add(probability(histogram.below()) + " below " + loss.format(histogram.from()));
    }
    return outside.isEmpty()
        ? Element.group()
        : Element.of(
            "figcaption", "Not drawn: probability " + String.join(", and ", outside) + ".");
  }

  private static String probability(double value) {
    return Unit.showing(value, 2, true).format(value);
  }
}
