package io.shortfall.archive;

import io.shortfall.api.ShortfallException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The manifest's entry for one Avro file. The three arrays have an entry for each segment.
 *
 * @param headerBytes the length of the Avro header, with which the first segment begins
 */
public record Part(
    String file,
    long scenarios,
    long bytes,
    String sha256,
    int headerBytes,
    long[] segmentScenarios,
    long[] segmentBytes,
    long[] segmentCrc32c)
    implements Serializable {

  public static final int MOST_PARTS = 100_000;

  private static final long FULL_BYTES = 1L << 29;
  private static final int MULTIPLE = 4;

  /**
   * Returns the number of parts for tasks to write, each its own. The number of cores has no say,
   * so that an archive has the same bytes wherever it is made.
   *
   * @param onePartBytes the most bytes that are not worth sharing out
   */
  public static int countFor(double bytes, long onePartBytes) {
    if (bytes <= onePartBytes) {
      return 1;
    }
    return (int) Math.min(MOST_PARTS, MULTIPLE * Math.ceil(bytes / FULL_BYTES / MULTIPLE));
  }

  /** Refuses a number of parts that is out of range. Zero leaves the choice to the writer. */
  public static void checkCount(int parts) {
    if (parts < 0 || parts > MOST_PARTS) {
      throw ShortfallException.badInput(
          "--parts must be from 1 to " + MOST_PARTS + ", not " + parts);
    }
  }

  /** Returns the name of the part with this index, from 0. */
  public static String fileName(int index) {
    String digits = Integer.toString(index);
    return "part-" + "0".repeat(Math.max(0, 5 - digits.length())) + digits + ".avro";
  }

  /** Returns the first id of part {@code index}, when {@code count} ids are shared out evenly. */
  public static long firstId(int index, int parts, long count) {
    return count / parts * index + Math.min(index, count % parts);
  }

  List<Segment> segments(long firstId) {
    List<Segment> segments = new ArrayList<>();
    long id = firstId;
    long offset = 0;
    for (int i = 0; i < segmentBytes.length; i++) {
      segments.add(
          new Segment(
              file,
              bytes,
              offset,
              segmentBytes[i],
              i == 0 ? headerBytes : 0,
              id,
              id + segmentScenarios[i],
              segmentCrc32c[i]));
      id += segmentScenarios[i];
      offset += segmentBytes[i];
    }
    return segments;
  }

  /** Says whether the entry is whole, and its segments add up to it. */
  boolean isCoherent(int index) {
    return fileName(index).equals(file)
        && headerBytes > 0
        && addsUp(segmentScenarios, scenarios)
        && addsUp(segmentBytes, bytes)
        && segmentCrc32c.length == segmentBytes.length;
  }

  private boolean addsUp(long[] terms, long total) {
    if (terms.length == 0 || terms.length != segmentBytes.length) {
      return false;
    }
    long sum = 0;
    for (long term : terms) {
      if (term <= 0 || term > Integer.MAX_VALUE) {
        return false;
      }
      sum += term;
    }
    return sum == total;
  }
}
