package io.shortfall.table.named;

import io.shortfall.api.Choices;

/** What a column of a small file is for: the PART of {@code --column FILE.PART=HEADING}. */
public enum Part {
  ASSET,
  BOOK,
  WEIGHT,
  AMOUNT,
  /** A book's weight or its amount, whichever the heading suggests. */
  HOLDING,
  RETURN,
  BUDGET,
  SIDE,
  PRICE,
  UNIT,
  CURRENCY,
  DATE,
  MEASURE,
  BETA,
  LIMIT,
  SCENARIO,
  PNL,
  VAR,
  CVAR;

  /** Returns the word that is typed. Runs store it, so it never changes. */
  @Override
  public String toString() {
    return Choices.word(this);
  }
}
