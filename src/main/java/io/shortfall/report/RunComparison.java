package io.shortfall.report;

import io.shortfall.api.Risk;
import io.shortfall.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The runs on a page, and what they must share to be read side by side.
 *
 * @param assets every run's assets, in the order of their first appearance
 * @param loss the unit of losses
 * @param weight the unit of weights
 */
record RunComparison(List<Exhibit> exhibits, List<String> assets, Unit loss, Unit weight) {
  static RunComparison of(List<Run> runs) {
    List<Exhibit> exhibits = new ArrayList<>();
    double gross = 0;
    double largest = 0;
    for (Run run : runs) {
      Exhibit exhibit = new Exhibit(run, exhibits.size(), name(run, runs), level(run, runs));
      exhibits.add(exhibit);
      gross = Math.max(gross, Unit.gross(exhibit.result().weights().values()));
      gross = Math.max(gross, Unit.gross(exhibit.basis().benchmark().values()));
      Risk risk = exhibit.risk();
      largest = Math.max(largest, Math.max(Math.abs(risk.var()), Math.abs(risk.cvar())));
    }
    boolean shares = Unit.areShares(gross);
    return new RunComparison(
        exhibits,
        exhibits.stream().flatMap(e -> e.result().weights().keySet().stream()).distinct().toList(),
        Unit.showing(largest, 4, shares && Unit.isReturn(largest)),
        (shares ? new Unit(true, 2) : Unit.showing(gross, 5, false))
            .resolving(leastPeak(exhibits, exhibit -> exhibit.result().weights()), 3));
  }

  boolean isComparison() {
    return exhibits.size() > 1;
  }

  List<String> styles() {
    return exhibits.stream().map(Exhibit::style).toList();
  }

  /** Returns the heading of one run's part of a section; nothing, if it is the only run. */
  Element heading(Exhibit exhibit) {
    return isComparison()
        ? Element.of("h3", exhibit.badge(), Element.of("bdi", exhibit.name()))
        : Element.group();
  }

  /**
   * Returns sentences, each after a space, that say on what basis each run's {@code figures} are.
   */
  String bases(String figures) {
    if (exhibits.stream().map(exhibit -> exhibit.basis().words()).distinct().count() == 1) {
      return exhibits.get(0).basis().sentence("The " + figures + " are");
    }
    return exhibits.stream()
        .map(exhibit -> exhibit.basis().sentence(exhibit.letter() + "’s " + figures + " are"))
        .collect(Collectors.joining());
  }

  /** Returns the unit of contributions, each of which is small where there are many assets. */
  Unit contribution() {
    return loss.resolving(leastPeak(exhibits, exhibit -> exhibit.risk().contributions()), 3);
  }

  /** Returns the unit of expected returns, which are often far smaller than losses. */
  Unit gain() {
    return loss.finer(1);
  }

  /** Returns the least of the runs' largest values, so that none is shown as zeros alone. */
  private static double leastPeak(
      List<Exhibit> exhibits, Function<Exhibit, Map<String, Double>> byAsset) {
    return exhibits.stream()
        .mapToDouble(e -> byAsset.apply(e).values().stream().mapToDouble(Math::abs).max().orElse(0))
        .filter(size -> size > 0)
        .min()
        .orElse(0);
  }

  /** Returns as few of the path's last folders as tell it from the others. */
  static String name(Run run, List<Run> runs) {
    int parts = 1;
    for (Run other : runs) {
      while (parts < run.path().depth()
          && !other.path().equals(run.path())
          && end(other, parts).equals(end(run, parts))) {
        parts++;
      }
    }
    return end(run, parts);
  }

  private static String end(Run run, int parts) {
    List<String> folders = Arrays.asList(run.path().toUri().getPath().split("/", -1));
    return String.join("/", folders.subList(Math.max(0, folders.size() - parts), folders.size()));
  }

  /** Returns the place in {@code run} of the first confidence level that all runs have, else 0. */
  private static int level(Run run, List<Run> runs) {
    for (Risk risk : risks(runs.get(0))) {
      if (runs.stream().allMatch(other -> find(other, risk.beta()) >= 0)) {
        return find(run, risk.beta());
      }
    }
    return 0;
  }

  private static int find(Run run, double beta) {
    List<Risk> risks = risks(run);
    return IntStream.range(0, risks.size())
        .filter(i -> risks.get(i).beta() == beta)
        .findFirst()
        .orElse(-1);
  }

  private static List<Risk> risks(Run run) {
    return run.outcome().points().get(0).risk();
  }
}
