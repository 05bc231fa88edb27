package io.shortfall.measure.books;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exact risk of one book at one confidence level.
 *
 * @param contributions the part of {@code cvar} of each asset that the book's holdings name
 * @param inParent null for a top book
 */
public record BookFigures(
    double var,
    double cvar,
    double standardError,
    double[] contributions,
    @Nullable InParent inParent) {
  /**
   * What a book means to its parent's risk.
   *
   * @param componentCvar the book's mean loss over the parent's tail
   * @param varWithout the parent's VaR without the book
   * @param cvarWithout the parent's CVaR without the book
   */
  public record InParent(double componentCvar, double varWithout, double cvarWithout) {}

  /** Names each figure that {@code stored}, at the same VaRs, has otherwise than these. */
  List<String> differences(BookFigures stored) {
    List<String> differences = new ArrayList<>();
    compare("CVaR", cvar, stored.cvar, differences);
    compare("the standard error", standardError, stored.standardError, differences);
    if (!Arrays.equals(contributions, stored.contributions)) {
      differences.add("the contributions are not the assets'");
    }
    if (inParent != null && stored.inParent != null) {
      compare("component CVaR", inParent.componentCvar, stored.inParent.componentCvar, differences);
      compare(
          "its parent's CVaR without it",
          inParent.cvarWithout,
          stored.inParent.cvarWithout,
          differences);
    }
    return differences;
  }

  private static void compare(
      String figure, double found, double stored, List<String> differences) {
    if (found != stored) {
      differences.add(figure + " is " + found + ", not " + stored);
    }
  }
}
