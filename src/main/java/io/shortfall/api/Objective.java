package io.shortfall.api;

/** What an optimisation seeks. */
public enum Objective {
  /** The least CVaR. */
  MIN_CVAR,
  /**
   * The greatest expected return under {@link Options#maxCvar a cap on CVaR}, or a mandate's
   * limits.
   */
  MAX_RETURN,
  /** The greatest expected return for each unit of CVaR. */
  MAX_RATIO,
  /**
   * Each asset bears its {@linkplain Options#riskBudgets share} of CVaR. It takes no other rule.
   */
  RISK_PARITY;

  /** Returns what messages and reports call the quantity that is sought. */
  @Internal
  public String quantity() {
    return switch (this) {
      case MIN_CVAR, RISK_PARITY -> "CVaR";
      case MAX_RETURN -> "return";
      case MAX_RATIO -> "ratio";
    };
  }

  /** Tells whether more of that quantity is better, so that its bound is an upper one. */
  @Internal
  public boolean isMaximised() {
    return switch (this) {
      case MIN_CVAR, RISK_PARITY -> false;
      case MAX_RETURN, MAX_RATIO -> true;
    };
  }

  /** Returns the word that {@code --objective} takes. */
  @Override
  public String toString() {
    return Choices.word(this);
  }
}
