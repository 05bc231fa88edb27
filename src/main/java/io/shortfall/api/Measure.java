package io.shortfall.api;

/** A measure of risk that a limit can cap. */
public enum Measure {
  VAR,
  CVAR;

  /** Returns the word in a limits file and in {@code result.json}. */
  @Override
  public String toString() {
    return Choices.word(this);
  }
}
