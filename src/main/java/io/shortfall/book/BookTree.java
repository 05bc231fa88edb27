package io.shortfall.book;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Books within books. A book holds its own rows and all that the books below it hold.
 *
 * @param books each parent, followed by the books below it, in the order of their first rows
 * @param money whether the weights are amounts of money
 */
public record BookTree(List<Node> books, boolean money) {
  /** The parent of a top book. */
  public static final int NONE = -1;

  /** A decimal of so many digits can be told from its double. */
  private static final MathContext FAITHFUL_DIGITS = new MathContext(15);

  /**
   * One book.
   *
   * @param name its full name, as {@code Firm/Rates}
   * @param parent the index of the book that it lies in, or {@link #NONE}
   * @param holdings names every asset that a book below it names, even where their weights cancel
   */
  public record Node(String name, int parent, Holdings holdings) {}

  /**
   * One row of a books file.
   *
   * @param book the names from the top book down; none is empty or holds a slash
   * @param asset the asset's index, or {@link #NONE} for a row that only names an empty book
   */
  public record Row(List<String> book, int asset, double weight) {}

  public BookTree {
    books = List.copyOf(books);
  }

  /** Adds up the rows. The sums are rounded once, so the rows' order changes no weight. */
  public static BookTree of(List<Row> rows, boolean money) {
    Branch root = new Branch();
    for (Row row : rows) {
      Branch branch = root;
      for (String name : row.book()) {
        branch = branch.children.computeIfAbsent(name, absent -> new Branch());
        if (row.asset() != NONE) {
          branch.rows.add(row);
        }
      }
    }
    List<Node> books = new ArrayList<>();
    root.listChildren("", NONE, books);
    return new BookTree(books, money);
  }

  private static final class Branch {
    private final Map<String, Branch> children = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();

    void listChildren(String prefix, int index, List<Node> books) {
      children.forEach(
          (name, child) -> {
            books.add(new Node(prefix + name, index, child.holdings()));
            child.listChildren(prefix + name + "/", books.size() - 1, books);
          });
    }

    private Holdings holdings() {
      SortedMap<Integer, List<Double>> terms = new TreeMap<>();
      for (Row row : rows) {
        terms.computeIfAbsent(row.asset(), absent -> new ArrayList<>()).add(row.weight());
      }
      return new Holdings(
          Ints.toArray(terms.keySet()),
          terms.values().stream().map(Doubles::toArray).mapToDouble(BookTree::net).toArray());
    }
  }

  /**
   * Adds up one asset's rows. Those that cancel as they were written, such as 0.1, 0.2 and -0.3,
   * give 0: their doubles' remainder would give a flat book a risk, and breach a limit of 0.
   */
  private static double net(double[] weights) {
    double sum = ExactSum.of(weights);
    if (Math.abs(sum) > weights.length * Math.ulp(Vectors.maxAbs(weights))) {
      return sum;
    }
    BigDecimal written = BigDecimal.ZERO;
    for (double weight : weights) {
      BigDecimal decimal = new BigDecimal(weight, FAITHFUL_DIGITS);
      if (decimal.doubleValue() != weight) {
        return sum;
      }
      written = written.add(decimal);
    }
    return written.signum() == 0 ? 0 : sum;
  }
}
