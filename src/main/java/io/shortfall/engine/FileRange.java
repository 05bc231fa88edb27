package io.shortfall.engine;

import org.apache.hadoop.fs.Path;

/** Some consecutive bytes of a file. */
public record FileRange(Path file, long offset, long bytes) {}
