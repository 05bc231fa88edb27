package io.shortfall.table.pattern;

/** How surely some numbers show that a column is no asset. */
public enum Certainty {
  /** An asset could well have such numbers. */
  NO,
  /** An asset seldom would, so only the user can tell. */
  LIKELY,
  /** An asset would not. */
  PLAIN
}
