package io.shortfall.table;

import io.shortfall.text.JsonObject;
import java.util.List;

/**
 * What an import read.
 *
 * @param name the file, folder or glob, as the user gave it
 * @param sha256 that of the one file, or else of the lines that {@code sha256sum} prints for all
 * @param rowsRead the rows of values in the files
 * @param rowsLeftOut those of them that the options did not choose, or that were repeats
 */
public record Provenance(
    String name, String sha256, List<File> files, long rowsRead, long rowsLeftOut) {
  /**
   * One file as it is stored.
   *
   * @param path its name, after any folders below the one that was imported
   */
  public record File(String path, long bytes, String sha256) {
    JsonObject toJson() {
      return new JsonObject().with("path", path).with("bytes", bytes).with("sha256", sha256);
    }
  }
}
