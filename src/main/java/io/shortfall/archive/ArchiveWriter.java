package io.shortfall.archive;

import io.shortfall.api.ShortfallException;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.BlockSink;
import io.shortfall.scenario.ScenarioSink;
import io.shortfall.scenario.Summary;
import io.shortfall.scenario.SummaryTotals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Streams scenarios into a new archive, in constant memory. Nothing shows until it is published.
 */
public final class ArchiveWriter implements ScenarioSink, AutoCloseable {
  /** Where the next part begins, unless the number of parts is given. */
  public static final long FULL_PART_BYTES = 1L << 30;

  private final Path out;
  private final List<String> assets;
  private final Layout layout;
  private final int partsWanted;
  private final Draft draft;
  private final SummaryTotals totals;
  private final BlockSink blocks;
  private final List<Part> parts = new ArrayList<>();
  private Path folder;
  private @Nullable PartWriter writer;
  private long written;

  /**
   * Begins an archive at {@code out}.
   *
   * @param parts the number of files, but at most one for each scenario; 0 gives one for each GiB
   */
  public ArchiveWriter(
      Configuration conf, Path out, List<String> assets, boolean weighted, int parts) {
    if (assets.isEmpty()) {
      throw ShortfallException.badInput("an archive needs at least one asset");
    }
    Part.checkCount(parts);
    this.out = out;
    this.assets = List.copyOf(assets);
    layout = new Layout(assets.size(), weighted);
    partsWanted = parts;
    totals = new SummaryTotals(assets.size());
    blocks = new BlockSink(layout.newBlock(), 0, this::take);
    draft = new Draft(conf, out, Archive::checked);
    // Equal parts can be cut only when the count is known, so until then they go to a spool.
    folder = parts > 1 ? new Path(draft.folder(), "_spool") : draft.folder();
  }

  @Override
  public void add(String label, double[] returns, double mass) {
    blocks.add(label, returns, layout.weighted() ? mass : 1);
  }

  private void take(Block block) {
    totals.add(block);
    if (partsWanted == 0 && writer != null && writer.bytesWritten() >= FULL_PART_BYTES) {
      endPart();
    }
    write(block);
    written += block.size();
  }

  private void write(Block scenarios) {
    try {
      if (writer == null) {
        writer = new PartWriter(draft.fileSystem(), folder, parts.size(), layout);
      }
      writer.add(scenarios);
    } catch (IOException e) {
      throw Storage.failure("write", out, e);
    }
  }

  private void endPart() {
    try {
      if (writer != null) {
        parts.add(writer.finish());
        writer = null;
      }
    } catch (IOException e) {
      throw Storage.failure("write", out, e);
    }
  }

  /** Publishes what was added, as {@link Draft#publish} does. */
  public Archive publish(Origin origin) {
    blocks.flush();
    endPart();
    if (partsWanted > 1 && written > 0) {
      cutSpool();
    }
    Summary summary = totals.summary(assets, layout.weighted());
    return draft.publish(summary, origin, parts);
  }

  private void cutSpool() {
    Extent spool = Extent.of(folder, layout, parts);
    SegmentReader reader = new SegmentReader(layout);
    parts.clear();
    folder = draft.folder();
    int count = (int) Math.min(partsWanted, written);
    for (int i = 0; i < count; i++) {
      long from = Part.firstId(i, count, written);
      spool.scan(
          draft.fileSystem(), reader, from, Part.firstId(i + 1, count, written), this::write);
      endPart();
    }
    Storage.discard(draft.fileSystem(), spool.folder());
  }

  /** Removes whatever was not published. */
  @Override
  public void close() {
    try (draft) {
      if (writer != null) {
        writer.close();
      }
    } catch (IOException e) {
      throw Storage.failure("write", out, e);
    }
  }
}
