package io.shortfall.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.values.bitpacking.BytePacker;
import org.apache.parquet.column.values.bitpacking.Packer;

/**
 * Expands a page's levels, which are runs of one level and runs of packed ones. Nearly all are long
 * runs of one level, and filling an array with those takes a fraction of the time of Parquet's own
 * decoder, which is called for each level.
 */
final class LevelRuns implements ParquetPages.Levels {
  private static final int GROUP = 8;

  private final InputStream in;
  private final int width;
  private final BytePacker packer;
  private final ByteBuffer packed;
  private final int[] group = new int[GROUP];

  /** The levels that are left of the present run. */
  private long left;

  /** The level of that run, or -1 if it is packed. */
  private int level;

  LevelRuns(int highestLevel, InputStream in) {
    this.in = in;
    width = BytesUtils.getWidthFromMaxInt(highestLevel);
    packer = Packer.LITTLE_ENDIAN.newBytePacker(width);
    packed = ByteBuffer.allocate(width);
  }

  @Override
  public void read(int[] into, int count) throws IOException {
    for (int at = 0; at < count; ) {
      while (left == 0) {
        beginRun();
      }
      int taken;
      if (level >= 0) {
        taken = (int) Math.min(left, count - at);
        Arrays.fill(into, at, at + taken, level);
      } else {
        int first = (int) (-left & (GROUP - 1));
        if (first == 0) {
          // Some writers leave out the padding of the last group.
          if (in.readNBytes(packed.array(), 0, width) == 0) {
            throw new EOFException("a page has too few levels");
          }
          packer.unpack8Values(packed, 0, group, 0);
        }
        taken = Math.min(GROUP - first, count - at);
        System.arraycopy(group, first, into, at, taken);
      }
      at += taken;
      left -= taken;
    }
  }

  private void beginRun() throws IOException {
    if (in.available() == 0) {
      throw new EOFException("a page has too few levels");
    }
    int header = BytesUtils.readUnsignedVarInt(in);
    boolean isPacked = (header & 1) == 1;
    left = (long) (header >>> 1) * (isPacked ? GROUP : 1);
    level = isPacked ? -1 : BytesUtils.readIntLittleEndianPaddedOnBitWidth(in, width);
  }
}
