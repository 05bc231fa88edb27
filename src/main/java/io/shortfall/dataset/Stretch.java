package io.shortfall.dataset;

import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Piece;
import io.shortfall.engine.FileRange;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/** Consecutive rows of a series, in order, that a task can read from their start. */
sealed interface Stretch extends Serializable permits Stretch.InSource, Spool.Range {
  /** Returns where its bytes are. */
  FileRange range(Dataset data, Path spool);

  /** A piece of a wide table whose rows need no sorting. */
  record InSource(Piece piece) implements Stretch {
    @Override
    public FileRange range(Dataset data, Path spool) {
      return new FileRange(data.files().get(piece.file()).path(), piece.offset(), piece.bytes());
    }
  }
}
