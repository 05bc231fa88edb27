package io.shortfall.engine;

import io.shortfall.archive.Extent;
import io.shortfall.archive.Part;
import io.shortfall.archive.Segment;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Cuts an archive into one run of whole segments for each mapper. */
final class Splits {
  private Splits() {}

  /** Returns a split for each of the archive's {@link Shares}. */
  static List<Assignment> plan(Configuration conf, Extent archive) {
    boolean local = Site.isLocal(conf);
    long size =
        Shares.of(conf, archive.bytes(), new Path(archive.folder(), Part.fileName(0))).bytes();
    Hosts hosts = new Hosts(conf);
    List<Assignment> assignments = new ArrayList<>();
    for (Extent extent : local ? evenly(archive, size) : alongBlocks(archive, size)) {
      assignments.add(
          new Assignment(
              extent::write,
              extent.bytes(),
              local ? List.of() : hosts.holdingMost(ranges(extent))));
    }
    return assignments;
  }

  /** Cuts at the multiples of {@code size}, as if the parts were one file. */
  static List<Extent> evenly(Extent archive, long size) {
    List<Extent> extents = new ArrayList<>();
    for (List<Segment> share : new Shares(size).cut(archive.segments(), Segment::bytes)) {
      extents.add(new Extent(archive.folder(), archive.layout(), share));
    }
    return extents;
  }

  /** Cuts each part at the multiples of {@code size}, then joins neighbours that fit together. */
  static List<Extent> alongBlocks(Extent archive, long size) {
    List<Extent> extents = new ArrayList<>();
    List<Segment> segments = archive.segments();
    int start = 0;
    long bytes = 0;
    for (int from = 0; from < segments.size(); ) {
      int to = from + 1;
      while (to < segments.size() && sameBlock(segments.get(from), segments.get(to), size)) {
        to++;
      }
      long piece = archive.slice(from, to).bytes();
      if (bytes > 0 && bytes + piece > size) {
        extents.add(archive.slice(start, from));
        start = from;
        bytes = 0;
      }
      bytes += piece;
      from = to;
    }
    extents.add(archive.slice(start, segments.size()));
    return extents;
  }

  private static boolean sameBlock(Segment a, Segment b, long size) {
    return a.file().equals(b.file()) && middle(a) / size == middle(b) / size;
  }

  private static long middle(Segment segment) {
    return segment.offset() + segment.bytes() / 2;
  }

  /** A segment counts where its middle lies, so that a few bytes over a border name no host. */
  private static List<FileRange> ranges(Extent extent) {
    List<FileRange> ranges = new ArrayList<>();
    for (Segment segment : extent.segments()) {
      Path file = new Path(extent.folder(), segment.file());
      ranges.add(new FileRange(file, middle(segment), 1));
    }
    return ranges;
  }
}
