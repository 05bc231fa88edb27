package io.shortfall.measure.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import io.shortfall.InMemory;
import io.shortfall.Shortfall;
import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Options;
import io.shortfall.api.Risk;
import io.shortfall.book.BookTree;
import io.shortfall.engine.DirectEngine;
import io.shortfall.scenario.ArrayScenarios;
import io.shortfall.scenario.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookMeasurementTest {
  private static final double[] BETAS = {0.5, 0.9, 0.975, 0.999};

  /** A seeded market, and a tree of books on it. */
  private static final class Firm {
    final Random random;
    final List<String> assets;
    final double[][] rows;
    final double[] masses;
    final boolean weighted;
    final List<BookTree.Row> positions = new ArrayList<>();
    final BookTree tree;
    final Scenarios scenarios;

    Firm(int seed) {
      random = new Random(1_000_003L * seed + 17);
      assets = IntStream.range(0, 1 + random.nextInt(7)).mapToObj(asset -> "A" + asset).toList();
      rows = drawScenarios(1 + random.nextInt(random.nextBoolean() ? 30 : 1500), seed % 5);
      weighted = random.nextInt(3) == 0;
      masses = new double[rows.length];
      // Sums of these are exact, so brute force needs no allowance for rounding at the tail's edge.
      Arrays.setAll(
          masses,
          row -> weighted && row > 0 ? random.nextInt(4) * Math.scalb(1.0, -random.nextInt(9)) : 1);
      addBooks(List.of());
      Collections.shuffle(positions, random);
      tree = BookTree.of(positions, false);
      scenarios = new ArrayScenarios(assets, rows, weighted ? masses : null);
    }

    private double[][] drawScenarios(int count, int kind) {
      double[][] drawn = new double[count][assets.size()];
      for (int row = 0; row < count; row++) {
        double trend = (double) row / count;
        Arrays.setAll(
            drawn[row],
            asset ->
                switch (kind) {
                  case 0 -> random.nextInt(5) - 2; // Ties everywhere.
                  case 1 -> random.nextInt(40) == 0 ? -1 : 0; // Rare defaults.
                  case 2 -> random.nextGaussian() / random.nextDouble(); // A very heavy tail.
                  case 3 ->
                      Math.sin(40 * trend) + 0.01 * random.nextGaussian(); // Misleads a subsample.
                  default -> random.nextGaussian();
                });
        if (row > 0 && random.nextInt(4) == 0) {
          drawn[row] = drawn[random.nextInt(row)];
        }
      }
      return drawn;
    }

    private void addBooks(List<String> parent) {
      int children = parent.isEmpty() ? 1 + random.nextInt(3) : random.nextInt(5 - parent.size());
      for (int child = 0; child < children; child++) {
        List<String> book = new ArrayList<>(parent);
        book.add("b" + child);
        positions.add(new BookTree.Row(book, BookTree.NONE, 0));
        for (int left = random.nextInt(4); left > 0; left--) {
          // Few values, so that books often cancel within their parent.
          positions.add(
              new BookTree.Row(book, random.nextInt(assets.size()), (random.nextInt(7) - 3) / 2.0));
        }
        addBooks(book);
      }
    }

    double[] weights(Predicate<String> inBook) {
      double[] weights = new double[assets.size()];
      for (BookTree.Row position : positions) {
        if (position.asset() != BookTree.NONE
            && inBook.test(String.join("/", position.book()) + "/")) {
          weights[position.asset()] += position.weight();
        }
      }
      return weights;
    }

    double[] weights(String book) {
      return weights(name -> name.startsWith(book + "/"));
    }

    BruteForce brute(double[] weights, double beta) {
      return BruteForce.of(BruteForce.losses(rows, weights), masses, beta);
    }

    BookMeasurement measurement() {
      return new BookMeasurement(tree, BETAS, scenarios, new DirectEngine(scenarios), job -> {});
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 100));
  }

  /** Most budgets are so small that brackets miss, lists overflow and several jobs are needed. */
  @ParameterizedTest
  @MethodSource("seeds")
  void everyBookOfARandomTreeAgreesWithBruteForce(int seed) {
    Firm firm = new Firm(seed);
    BracketBudget budget =
        seed % 4 == 0
            ? BracketBudget.of(firm.assets.size())
            : new BracketBudget(8 << firm.random.nextInt(6), 1, 1);
    List<List<BookFigures>> measured = firm.measurement().measure(budget);

    double size =
        Arrays.stream(firm.scenarios.summary().magnitudes()).sum() * firm.positions.size();
    for (int book = 0; book < measured.size(); book++) {
      for (int level = 0; level < BETAS.length; level++) {
        assertAgrees(
            firm,
            firm.tree.books().get(book),
            BETAS[level],
            measured.get(book).get(level),
            within(1e-13 * size));
      }
    }
    assertThat(firm.measurement().faults(measured)).isEmpty();
  }

  private static void assertAgrees(
      Firm firm, BookTree.Node book, double beta, BookFigures figures, Offset<Double> rounding) {
    double[] weights = firm.weights(book.name());
    BruteForce alone = firm.brute(weights, beta);
    assertThat(book.holdings().dense(weights.length)).isEqualTo(weights);
    assertThat(figures.var()).as(book.name()).isEqualTo(alone.var());
    assertThat(figures.cvar()).as(book.name()).isCloseTo(alone.cvar(), rounding);
    for (int k = 0; k < figures.contributions().length; k++) {
      double[] one = new double[weights.length];
      one[book.holdings().assets()[k]] = weights[book.holdings().assets()[k]];
      assertThat(figures.contributions()[k])
          .isCloseTo(alone.overTail(BruteForce.losses(firm.rows, one)), rounding);
    }
    if (!book.name().contains("/")) {
      assertThat(figures.inParent()).isNull();
      return;
    }
    String parent = book.name().substring(0, book.name().lastIndexOf('/'));
    double[] rest =
        firm.weights(name -> name.startsWith(parent + "/") && !name.startsWith(book.name() + "/"));
    assertThat(figures.inParent().componentCvar())
        .isCloseTo(
            firm.brute(firm.weights(parent), beta).overTail(BruteForce.losses(firm.rows, weights)),
            rounding);
    assertThat(figures.inParent().cvarWithout()).isCloseTo(firm.brute(rest, beta).cvar(), rounding);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14})
  void eachBookHasTheBitsOfThatBookMeasuredAlone(int seed) {
    Firm firm = new Firm(seed);
    InMemory memory = Shortfall.of(firm.assets, firm.rows);
    InMemory market =
        firm.weighted
            ? memory.probabilities(firm.random.doubles(firm.rows.length).toArray())
            : memory;
    Map<String, Map<String, Double>> given = new HashMap<>();
    for (BookTree.Row position : firm.positions) {
      Map<String, Double> own =
          given.computeIfAbsent(String.join("/", position.book()), name -> new HashMap<>());
      if (position.asset() != BookTree.NONE) {
        own.put(firm.assets.get(position.asset()), firm.random.nextGaussian());
      }
    }
    given.put("Never empty", Map.of("A0", 0.1));
    Options options = Options.defaults().beta(BETAS);

    for (Book book : market.books(given, options).books()) {
      Map<String, Double> weights = book.weights().isEmpty() ? Map.of("A0", 0.0) : book.weights();
      List<Risk> alone = market.risk(weights, options).risk();
      for (int level = 0; level < BETAS.length; level++) {
        BookRisk risk = book.risk().get(level);
        Risk expected = alone.get(level);
        assertThat(List.of(risk.var(), risk.cvar(), risk.standardError()))
            .isEqualTo(List.of(expected.var(), expected.cvar(), expected.standardError()));
        assertThat(risk.contributions())
            .isEqualTo(Maps.filterKeys(expected.contributions(), book.weights()::containsKey));
      }
    }
  }

  @Test
  void aSubsampleThatIsAllOfTheScenariosLeavesOneJob() {
    Firm firm = new Firm(4);
    BookMeasurement measurement = firm.measurement();
    measurement.measure(BracketBudget.of(firm.assets.size()));
    assertThat(measurement.jobs()).isEqualTo(1);
  }

  /** The budget is cut in step with the scenarios, so the counts are those of 10⁶ and 10⁷. */
  @ParameterizedTest
  @CsvSource({"30000, 0, 2", "300000, 0, 3", "300000, 1000, 2"})
  void tenTimesTheScenariosAddAJobUnlessTheyRepeatAHistory(int count, int days, int jobs) {
    Random random = new Random(count);
    double[][] rows = new double[count][];
    Arrays.setAll(
        rows,
        row ->
            days > 0 && row >= days
                ? rows[random.nextInt(days)]
                : new double[] {random.nextGaussian(), random.nextGaussian()});
    List<BookTree.Row> positions = new ArrayList<>();
    for (int book = 0; book < 10; book++) {
      positions.add(new BookTree.Row(List.of("b" + book), 0, 1));
      positions.add(new BookTree.Row(List.of("b" + book), 1, book - 5));
    }
    Scenarios scenarios = new ArrayScenarios(List.of("A", "B"), rows, null);
    BookMeasurement measurement =
        new BookMeasurement(
            BookTree.of(positions, false),
            new double[] {0.99},
            scenarios,
            new DirectEngine(scenarios),
            job -> {});
    measurement.measure(new BracketBudget(8_000, 5_000, 6_000));
    assertThat(measurement.jobs()).isEqualTo(jobs);
  }
}
