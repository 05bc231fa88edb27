package io.shortfall.measure.books;

import io.shortfall.book.BookTree;
import io.shortfall.book.Holdings;
import io.shortfall.loss.LinearForm;
import io.shortfall.numeric.Wire;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Summary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The portfolios that a tree of books calls for: each book and, for incremental CVaR, its parent
 * without it. Book b is portfolio 2b, and its parent without it is portfolio 2b + 1.
 */
final class TreePortfolios {
  private final int assets;
  private final int[] parents;
  private final Holdings[] holdings;
  private final LinearForm[] forms;
  private final int[] depths;

  /** Takes each portfolio's losses in turn. The array is filled anew for the next. */
  interface Visitor {
    void visit(int portfolio, double[] losses);
  }

  TreePortfolios(BookTree tree, int assets) {
    this(
        assets,
        tree.books().stream().mapToInt(BookTree.Node::parent).toArray(),
        tree.books().stream().map(BookTree.Node::holdings).toArray(Holdings[]::new));
  }

  private TreePortfolios(int assets, int[] parents, Holdings[] holdings) {
    this.assets = assets;
    this.parents = parents;
    this.holdings = holdings;
    forms = new LinearForm[parents.length];
    depths = new int[parents.length];
    for (int book = 0; book < parents.length; book++) {
      forms[book] = new LinearForm(holdings[book].assets(), holdings[book].weights());
      depths[book] = isTop(book) ? 0 : depths[parents[book]] + 1;
    }
  }

  static int ofBook(int book) {
    return 2 * book;
  }

  static int ofParentWithout(int book) {
    return 2 * book + 1;
  }

  static boolean isBook(int portfolio) {
    return portfolio % 2 == 0;
  }

  int assets() {
    return assets;
  }

  /** Returns the number of indices, those that {@link #exists} denies included. */
  int count() {
    return 2 * parents.length;
  }

  /** A top book has no parent to be left out of. */
  boolean exists(int portfolio) {
    return isBook(portfolio) || !isTop(portfolio / 2);
  }

  private boolean isTop(int book) {
    return parents[book] == BookTree.NONE;
  }

  LinearForm form(int book) {
    return forms[book];
  }

  /** Returns the assets whose contributions are wanted: none for a parent without a book. */
  int[] contributors(int portfolio) {
    return isBook(portfolio) ? holdings[portfolio / 2].assets() : new int[0];
  }

  /** Returns a number that no loss or gain of the portfolio reaches. */
  double lossBound(int portfolio, Summary summary) {
    int book = portfolio / 2;
    double size =
        lossSize(book, summary) + (isBook(portfolio) ? 0 : lossSize(parents[book], summary));
    return 2 * size + Double.MIN_NORMAL;
  }

  private double lossSize(int book, Summary summary) {
    double size = 0;
    for (int k = 0; k < holdings[book].assets().length; k++) {
      size +=
          Math.abs(holdings[book].weights()[k]) * summary.magnitudes()[holdings[book].assets()[k]];
    }
    return size;
  }

  /** Returns how many times the books together work through a scenario's returns. */
  double sweeps() {
    long terms = Arrays.stream(holdings).mapToLong(book -> book.assets().length + 2L).sum();
    return (double) terms / assets;
  }

  /**
   * Computes the losses of the wanted portfolios of the books [from, to) in a block.
   *
   * <p>A book's losses come from its own weights, never from its children's losses, so that they
   * have the bits of that book measured alone. A parent without a book is the difference of the
   * two, which costs one subtraction where the parent may hold every asset.
   */
  void losses(Block block, int from, int to, IntPredicate wanted, Visitor visitor) {
    Ancestry ancestry = new Ancestry(block);
    double[] difference = new double[block.size()];
    for (int book = from; book < to; book++) {
      if (wanted.test(ofBook(book))) {
        visitor.visit(ofBook(book), ancestry.losses(book));
      }
      if (!isTop(book) && wanted.test(ofParentWithout(book))) {
        subtract(ancestry.losses(parents[book]), ancestry.losses(book), difference);
        visitor.visit(ofParentWithout(book), difference);
      }
    }
  }

  private static void subtract(double[] parent, double[] book, double[] difference) {
    for (int row = 0; row < difference.length; row++) {
      difference[row] = parent[row] - book[row];
    }
  }

  /** The losses of the latest book at each depth. Parents come first, so none is computed twice. */
  private final class Ancestry {
    private final Block block;
    private final List<double[]> losses = new ArrayList<>();
    private final List<Integer> books = new ArrayList<>();

    Ancestry(Block block) {
      this.block = block;
    }

    double[] losses(int book) {
      int depth = depths[book];
      while (losses.size() <= depth) {
        losses.add(new double[block.size()]);
        books.add(BookTree.NONE);
      }
      if (books.set(depth, book) != book) {
        forms[book].losses(block, losses.get(depth));
      }
      return losses.get(depth);
    }
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(assets);
    Wire.writeInts(out, parents);
    for (Holdings book : holdings) {
      Wire.writeInts(out, book.assets());
      Wire.writeDoubles(out, book.weights());
    }
  }

  static TreePortfolios read(DataInput in) throws IOException {
    int assets = in.readInt();
    int[] parents = Wire.readInts(in);
    Holdings[] holdings = new Holdings[parents.length];
    for (int book = 0; book < holdings.length; book++) {
      holdings[book] = new Holdings(Wire.readInts(in), Wire.readDoubles(in));
    }
    return new TreePortfolios(assets, parents, holdings);
  }
}
