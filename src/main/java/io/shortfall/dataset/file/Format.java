package io.shortfall.dataset.file;

import static io.shortfall.api.ShortfallException.badInput;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FileSystem;

/** The formats of a dataset's files. */
public enum Format {
  PARQUET("Parquet"),
  ORC("ORC"),
  AVRO("Avro"),
  /** All that people save, and that {@link io.shortfall.table.grid.Input} recognises. */
  TEXT("text");

  private static final int START_BYTES = 64;

  private final String title;

  Format(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Recognises a file by its first bytes. */
  public static Format of(FileSystem fs, SourceFile file) {
    String start;
    try (InputStream in = fs.open(file.path())) {
      start = new String(in.readNBytes(START_BYTES), ISO_8859_1);
    } catch (IOException e) {
      throw file.failure(e);
    }
    // A row of names can start with ORCL or PAR1 too, but has no control characters.
    if (start.chars().allMatch(c -> c >= '\t')) {
      return TEXT;
    }
    if (start.startsWith("PARE")) {
      throw badInput(file.name() + " is encrypted Parquet. Write a copy with no encryption.");
    }
    if (start.startsWith("PAR1")) {
      return PARQUET;
    }
    if (start.startsWith("Obj\u0001")) {
      return AVRO;
    }
    return start.startsWith("ORC") ? ORC : TEXT;
  }
}
