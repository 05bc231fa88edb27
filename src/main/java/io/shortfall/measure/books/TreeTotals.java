package io.shortfall.measure.books;

import com.google.common.collect.Iterables;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Pass;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a pass over a tree: one accumulator for each portfolio and confidence level that
 * the pass asks about.
 */
final class TreeTotals<T extends TreeTotals.Accumulator> implements Pass.Totals {
  private final TreePortfolios portfolios;
  private final List<List<T>> accumulators;
  private @Nullable LongBlocks blocks;

  /** What is summed over one portfolio's losses. */
  interface Accumulator {
    void add(Block block, double[] losses);

    void write(DataOutput out) throws IOException;

    void merge(DataInput in) throws IOException;
  }

  /** Takes each portfolio's accumulators. No loss is computed for a portfolio that has none. */
  TreeTotals(TreePortfolios portfolios, List<List<T>> accumulators) {
    this.portfolios = portfolios;
    this.accumulators = accumulators;
  }

  List<T> of(int portfolio) {
    flush();
    return accumulators.get(portfolio);
  }

  @Override
  public void add(Block block) {
    if (blocks == null) {
      blocks = new LongBlocks(portfolios.assets(), this::addLong);
    }
    blocks.add(block);
  }

  private void addLong(Block block) {
    portfolios.losses(
        block,
        0,
        portfolios.count() / 2,
        portfolio -> !accumulators.get(portfolio).isEmpty(),
        (portfolio, losses) -> {
          for (T accumulator : accumulators.get(portfolio)) {
            accumulator.add(block, losses);
          }
        });
  }

  private void flush() {
    if (blocks != null) {
      blocks.flush();
      blocks = null;
    }
  }

  @Override
  public void write(DataOutput out) throws IOException {
    flush();
    for (T accumulator : Iterables.concat(accumulators)) {
      accumulator.write(out);
    }
  }

  @Override
  public void merge(DataInput in) throws IOException {
    for (T accumulator : Iterables.concat(accumulators)) {
      accumulator.merge(in);
    }
  }
}
