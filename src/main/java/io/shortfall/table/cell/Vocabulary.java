package io.shortfall.table.cell;

/** What the words in a date mean. Each is spelled as {@link DateTokens} gives it. */
interface Vocabulary {
  /** Returns the month that the word names, from 1; or 0. */
  int month(String word);

  /** Tells whether the word may stand in a date and change nothing, as a weekday does. */
  boolean isFiller(String word);

  /** Tells whether a year such as 2567 is one of the Buddhist era. */
  default boolean countsFromBuddha() {
    return false;
  }
}
