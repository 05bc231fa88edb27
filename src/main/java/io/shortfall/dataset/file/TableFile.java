package io.shortfall.dataset.file;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;

/** An open file of one format. */
public interface TableFile extends Closeable {
  /** Opens files that are not text. */
  interface Opener {
    TableFile open(Format format, FileSystem fs, SourceFile file) throws IOException;
  }

  List<Field> fields();

  /**
   * Returns the pieces that hold all the rows, in order.
   *
   * @param index the file's place in its dataset
   * @param bytes the most in one piece, where the format leaves a choice
   */
  List<Piece> pieces(int index, long bytes) throws IOException;

  /** Reads the wanted columns of a piece. */
  Records read(Piece piece, int[] wanted) throws IOException;

  /** Returns what the writer stored under a key. */
  default Optional<String> metadata(String key) {
    return Optional.empty();
  }
}
