package io.shortfall.scenario;

import java.util.function.Consumer;

/** Gathers scenarios that come one by one into blocks. */
public final class BlockSink implements ScenarioSink {
  private final Block block;
  private final String[] labels;
  private final Consumer<Block> consumer;
  private long firstId;
  private int rows;

  /** Refills {@code block} again and again, numbering the scenarios from {@code firstId}. */
  public BlockSink(Block block, long firstId, Consumer<Block> consumer) {
    this.block = block;
    this.firstId = firstId;
    this.consumer = consumer;
    labels = new String[block.capacity()];
  }

  @Override
  public void add(String label, double[] returns, double mass) {
    double[][] columns = block.returns();
    for (int asset = 0; asset < columns.length; asset++) {
      columns[asset][rows] = returns[asset];
    }
    block.masses()[rows] = mass;
    labels[rows] = label;
    if (++rows == block.capacity()) {
      flush();
    }
  }

  /** Passes on the scenarios that wait. */
  public void flush() {
    if (rows > 0) {
      block.hold(firstId, rows, row -> labels[row]);
      consumer.accept(block);
      firstId += rows;
      rows = 0;
    }
  }
}
