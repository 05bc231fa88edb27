package io.shortfall.api;

import java.util.List;

/** What a folder of Shortfall's holds: an archive or a run. */
public sealed interface Contents permits ArchiveInfo, RunInfo {
  /** Returns where it is. */
  String path();

  /** Returns a SHA-256 that stands for all of it. Kept elsewhere, it shows any later change. */
  String digest();

  /**
   * Returns the components that {@code verify} cannot confirm from the stored data, as {@code
   * created} or {@code origin.source}. Only a seal protects them.
   */
  List<String> unchecked();
}
