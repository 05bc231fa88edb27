package io.shortfall.report;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Backtests;
import io.shortfall.api.Books;
import io.shortfall.api.Result;
import io.shortfall.api.Status;
import io.shortfall.run.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The runs on a page, sorted by the part that each plays.
 *
 * @param named the runs as the user gave them
 * @param nights the runs of risk that the morning's sections are about, books first
 * @param history the earlier runs, which are there only to be compared with
 */
record Briefing(List<Run> named, List<Night> nights, List<Sheet> history) {

  /**
   * Sorts the runs.
   *
   * @param previous finds the night before a run, if that was asked for
   */
  static Briefing of(List<Run> runs, @Nullable Function<Run, Optional<Run>> previous) {
    List<Night> nights = new ArrayList<>();
    List<Sheet> history = new ArrayList<>();
    List<Sheet> trees = treesLatestFirst(runs);
    for (int i = 0; i < trees.size(); i++) {
      Sheet tree = trees.get(i);
      if (trees.subList(0, i).stream().anyMatch(later -> supersedes(later, tree))) {
        history.add(tree);
      } else {
        Optional<Sheet> earlier =
            trees.stream().skip(i + 1L).filter(other -> shareBooks(tree, other)).findFirst();
        nights.add(new Night(tree, earlier.orElse(null), false));
      }
    }
    for (Run run : runs) {
      if (run.outcome() instanceof Result result
          && result.status() == Status.MEASURED
          && (isForTheMorning(result) || (previous != null && nights.isEmpty()))) {
        nights.add(new Night(Sheet.of(run, RunComparison.name(run, runs)), null, false));
      }
    }
    if (previous != null) {
      if (nights.isEmpty()) {
        throw badInput("--previous compares runs of risk, and none is named. Name one as a RUN");
      }
      Sheet now = nights.get(0).now();
      Optional<Sheet> earlier =
          previous.apply(now.run()).map(run -> Sheet.of(run, RunComparison.name(run, runs)));
      nights.set(0, new Night(now, earlier.orElse(null), true));
      earlier
          .filter(sheet -> runs.stream().noneMatch(run -> run.path().equals(sheet.run().path())))
          .ifPresent(history::add);
    }
    return new Briefing(runs, nights, history);
  }

  /** Whether the page leads with the morning's sections. */
  boolean isMorning() {
    return !nights.isEmpty() || !backtests().isEmpty();
  }

  List<Run> backtests() {
    return named.stream().filter(run -> run.outcome() instanceof Backtests).toList();
  }

  /** Returns the runs of one portfolio, and the frontiers. */
  List<Run> portfolios() {
    return named.stream().filter(run -> !run.outcome().points().isEmpty()).toList();
  }

  boolean isComparedWith(Sheet sheet) {
    return nights.stream()
        .anyMatch(n -> n.earlier() != null && n.earlier().run().path().equals(sheet.run().path()));
  }

  String name(Run run) {
    return RunComparison.name(run, named);
  }

  /** Returns the heading of one run's part of a section; nothing, if it is the only such run. */
  Element heading(Night night) {
    return nights.size() > 1 ? Element.of("h3.run", night.now().label()) : Element.group();
  }

  /** Orders runs of books by their dates if all have one, and else as they were named. */
  private static List<Sheet> treesLatestFirst(List<Run> runs) {
    List<Sheet> trees = new ArrayList<>();
    for (Run run : runs) {
      if (run.outcome() instanceof Books) {
        trees.add(Sheet.of(run, RunComparison.name(run, runs)));
      }
    }
    if (trees.stream().allMatch(tree -> tree.asOf() != null)) {
      trees.sort(Comparator.comparing(tree -> Objects.requireNonNull(tree.asOf())));
    }
    Collections.reverse(trees);
    return trees;
  }

  /** Two runs of one day, as by two models, both stand: the breaches of each need action. */
  private static boolean supersedes(Sheet later, Sheet earlier) {
    return shareBooks(later, earlier)
        && (later.asOf() == null || !later.asOf().equals(earlier.asOf()));
  }

  private static boolean shareBooks(Sheet one, Sheet other) {
    return !Collections.disjoint(one.books().keySet(), other.books().keySet());
  }

  private static boolean isForTheMorning(Result result) {
    return result.asOf() != null || !result.limits().isEmpty() || !result.stress().isEmpty();
  }
}
