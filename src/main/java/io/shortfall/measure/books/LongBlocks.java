package io.shortfall.measure.books;

import io.shortfall.scenario.Block;
import java.util.function.Consumer;

/**
 * Joins short blocks into longer ones, without their ids and labels. An archive of many assets
 * comes in blocks of as few as 64 scenarios, on which a book's loops would spend more time starting
 * than running.
 */
final class LongBlocks {
  private static final int VALUES = 1 << 17;
  private static final int FEWEST_ROWS = 256;
  private static final int MOST_ROWS = 1024;

  private final Block joined;
  private final Consumer<Block> consumer;
  private int size;

  LongBlocks(int assets, Consumer<Block> consumer) {
    this(assets, rows(assets), consumer);
  }

  LongBlocks(int assets, int rows, Consumer<Block> consumer) {
    joined = new Block(assets, rows);
    this.consumer = consumer;
  }

  private static int rows(int assets) {
    return Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, Integer.highestOneBit(VALUES / assets)));
  }

  static long heapBytes(int assets) {
    return (long) rows(assets) * assets * Double.BYTES;
  }

  void add(Block block) {
    int from = 0;
    while (from < block.size()) {
      int count = Math.min(block.size() - from, joined.capacity() - size);
      for (int asset = 0; asset < block.returns().length; asset++) {
        System.arraycopy(block.returns()[asset], from, joined.returns()[asset], size, count);
      }
      System.arraycopy(block.masses(), from, joined.masses(), size, count);
      from += count;
      size += count;
      if (size == joined.capacity()) {
        flush();
      }
    }
  }

  /** Passes on the scenarios that wait. */
  void flush() {
    if (size > 0) {
      joined.hold(0, size, Block.UNLABELLED);
      size = 0;
      consumer.accept(joined);
    }
  }
}
