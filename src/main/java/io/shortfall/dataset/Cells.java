package io.shortfall.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.engine.TaskContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Some values of one scenario, as a mapper sends them to the reducer that gathers it.
 *
 * <p>The bytes are the scenario's label and the position of a row that has it, and then runs. A run
 * is the values of consecutive assets, with the position of their row and the number of rows that
 * were added up in them. A probability is the value of the asset after the last.
 */
final class Cells {
  private static final int RUN_HEADER_BYTES = 3 * Integer.BYTES + Long.BYTES;

  /** Takes the runs of one message. */
  interface Reader {
    void label(String label, long position);

    /** Takes a run, whose {@code count} values are next in the buffer and must all be read. */
    void run(int firstAsset, int count, int rows, long position, ByteBuffer values);
  }

  private ByteBuffer bytes = ByteBuffer.allocate(0);

  static long bytesOfRun(int count) {
    return RUN_HEADER_BYTES + (long) count * Double.BYTES;
  }

  /** Empties the message, which is to be of this scenario. */
  void begin(String label, long position) {
    byte[] text = label.getBytes(UTF_8);
    bytes.clear();
    reserve(Long.BYTES + Integer.BYTES + text.length);
    bytes.putLong(position).putInt(text.length).put(text);
  }

  /** Starts a run, and returns the buffer to put its values in. */
  ByteBuffer run(int firstAsset, int count, int rows, long position) {
    reserve(RUN_HEADER_BYTES + count * Double.BYTES);
    return bytes.putInt(firstAsset).putInt(count).putInt(rows).putLong(position);
  }

  void add(int asset, double value, long position) {
    run(asset, 1, 1, position).putDouble(value);
  }

  void emit(long key, TaskContext task) throws IOException {
    task.emit(key, bytes.array(), bytes.position());
  }

  private void reserve(int more) {
    if (bytes.remaining() < more) {
      ByteBuffer larger =
          ByteBuffer.allocate(2 * bytes.position() + more + RUN_HEADER_BYTES + Double.BYTES);
      bytes = larger.order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
    }
  }

  static void read(ByteBuffer message, Reader reader) {
    message.order(ByteOrder.LITTLE_ENDIAN);
    long position = message.getLong();
    byte[] text = new byte[message.getInt()];
    message.get(text);
    reader.label(new String(text, UTF_8), position);
    while (message.hasRemaining()) {
      reader.run(message.getInt(), message.getInt(), message.getInt(), message.getLong(), message);
    }
  }
}
