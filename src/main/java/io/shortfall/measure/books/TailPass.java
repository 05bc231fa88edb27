package io.shortfall.measure.books;

import io.shortfall.numeric.Wire;
import io.shortfall.scenario.Pass;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A job that sums over the tail of every portfolio of a tree, given each one's VaRs. */
public final class TailPass implements Pass<TreeTotals<BookTail>> {
  private final TreePortfolios portfolios;

  /** By portfolio and then by confidence level; none for a portfolio that does not exist. */
  private final double[][] vars;

  TailPass(TreePortfolios portfolios, double[][] vars) {
    this.portfolios = portfolios;
    this.vars = vars;
  }

  public TailPass(DataInput in) throws IOException {
    portfolios = TreePortfolios.read(in);
    vars = new double[portfolios.count()][];
    for (int portfolio = 0; portfolio < vars.length; portfolio++) {
      vars[portfolio] = Wire.readDoubles(in);
    }
  }

  @Override
  public TreeTotals<BookTail> begin() {
    List<List<BookTail>> tails = new ArrayList<>();
    for (int portfolio = 0; portfolio < vars.length; portfolio++) {
      int[] assets = portfolios.contributors(portfolio);
      tails.add(Arrays.stream(vars[portfolio]).mapToObj(var -> new BookTail(var, assets)).toList());
    }
    return new TreeTotals<>(portfolios, tails);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    portfolios.write(out);
    for (double[] own : vars) {
      Wire.writeDoubles(out, own);
    }
  }

  @Override
  public Cost cost() {
    long bytes = LongBlocks.heapBytes(portfolios.assets());
    for (int portfolio = 0; portfolio < vars.length; portfolio++) {
      bytes +=
          vars[portfolio].length * BookTail.heapBytes(portfolios.contributors(portfolio).length);
    }
    return new Cost(bytes, portfolios.sweeps());
  }
}
