package io.shortfall.dataset.file;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The least of a file that one task reads: a row group, a stripe, or the rows that start in some
 * bytes. A text file's rows are counted as its lines.
 *
 * @param file the file's place in its dataset
 * @param rowsBefore the file's rows before this piece, or {@link #UNKNOWN}
 * @param rows its own, or {@link #UNKNOWN}
 */
public record Piece(int file, long offset, long bytes, long rowsBefore, long rows)
    implements Serializable {
  /** The count of rows that only a reading can tell. */
  public static final long UNKNOWN = -1;

  public Piece after(long rowsBefore) {
    return new Piece(file, offset, bytes, rowsBefore, rows);
  }

  /** Cuts the bytes from {@code start} to {@code end} into pieces of at most {@code size}. */
  public static List<Piece> cut(int file, long start, long end, long rowsBefore, long size) {
    List<Piece> pieces = new ArrayList<>();
    for (long offset = start; offset < end; offset += Math.min(size, end - offset)) {
      long before = offset == start ? rowsBefore : UNKNOWN;
      pieces.add(new Piece(file, offset, Math.min(size, end - offset), before, UNKNOWN));
    }
    return pieces;
  }
}
