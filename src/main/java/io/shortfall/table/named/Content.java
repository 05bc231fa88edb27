package io.shortfall.table.named;

import io.shortfall.table.cell.Row;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** What a column holds below its heading. */
public final class Content {
  private static final int MAX_TEXTS = 200;

  private final Set<String> texts = new LinkedHashSet<>();
  private long filled;
  private boolean numbers;
  private boolean counts = true;
  private long start;

  Content() {}

  void see(Row row, int cell, boolean number) {
    numbers |= number;
    if (counts) {
      start = filled == 0 && row.text(cell).equals("1") ? 1 : start;
      counts = row.text(cell).equals(Long.toString(start + filled));
    }
    if (!number && texts.size() < MAX_TEXTS) {
      texts.add(row.text(cell));
    }
    filled++;
  }

  public boolean isEmpty() {
    return filled == 0;
  }

  public boolean hasNumbers() {
    return numbers;
  }

  /** Tells whether it only counts the rows from 0 or 1, as the index of pandas and R does. */
  boolean isIndex() {
    return filled > 0 && counts;
  }

  /** Returns the first distinct texts that are no numbers. */
  public Set<String> texts() {
    return Collections.unmodifiableSet(texts);
  }
}
