package io.shortfall.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.shortfall.scenario.Block;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The shape of an archive's records, which its writer and its reader share. */
public record Layout(int assets, boolean weighted) implements Serializable {
  /** Avro's sync marker is usually random. A fixed one makes equal scenarios equal bytes. */
  static final byte[] SYNC = "Shortfall.sync.1".getBytes(US_ASCII);

  /** Avro's doubles. Through a ByteBuffer, they take more than twice as long. */
  static final VarHandle DOUBLE =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

  /** The format's limit on the records in one Avro block. */
  static final int MOST_BLOCK_ROWS = 512;

  static final int LONGEST_VARINT = 10;

  private static final int BLOCK_VALUES = 1 << 14;
  private static final int FEWEST_BLOCK_ROWS = 64;

  /** Returns rows enough for long loops, and few enough to stay in a core's own cache. */
  int blockRows() {
    int rows = BLOCK_VALUES / assets / FEWEST_BLOCK_ROWS * FEWEST_BLOCK_ROWS;
    return Math.max(FEWEST_BLOCK_ROWS, Math.min(MOST_BLOCK_ROWS, rows));
  }

  public Block newBlock() {
    return new Block(assets, blockRows());
  }

  String schema() {
    return "{\"type\":\"record\",\"name\":\"Scenario\",\"namespace\":\"io.shortfall\",\"fields\":["
        + "{\"name\":\"id\",\"type\":\"long\"},"
        + "{\"name\":\"label\",\"type\":\"string\"},"
        + "{\"name\":\"returns\",\"type\":{\"type\":\"array\",\"items\":\"double\"}}"
        + (weighted ? ",{\"name\":\"probability\",\"type\":\"double\"}" : "")
        + "]}";
  }
}
