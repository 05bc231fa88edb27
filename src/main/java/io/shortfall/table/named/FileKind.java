package io.shortfall.table.named;

import java.util.List;

/** The kinds of small file, and the parts that {@code --column} may name in each. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum FileKind {
  WEIGHTS(Part.WEIGHT, Part.ASSET, Part.SIDE, Part.PRICE, Part.UNIT, Part.CURRENCY, Part.DATE),
  EXPECTED_RETURNS(Part.RETURN, Part.ASSET, Part.UNIT, Part.DATE),
  RISK_BUDGETS(Part.BUDGET, Part.ASSET, Part.DATE),
  BOOKS(
      Part.HOLDING,
      Part.BOOK,
      Part.ASSET,
      Part.WEIGHT,
      Part.AMOUNT,
      Part.SIDE,
      Part.PRICE,
      Part.UNIT,
      Part.CURRENCY,
      Part.DATE),
  LIMITS(Part.LIMIT, Part.BOOK, Part.MEASURE, Part.BETA, Part.UNIT, Part.CURRENCY, Part.DATE),
  STRESS(Part.SCENARIO),
  FORECASTS(Part.VAR, Part.DATE, Part.PNL, Part.CVAR, Part.BOOK);

  private final List<Part> parts;

  FileKind(Part... parts) {
    this.parts = List.of(parts);
  }

  /** Returns the part that holds the numbers. */
  Part main() {
    return parts.get(0);
  }

  List<Part> parts() {
    return parts;
  }

  /** Tells whether {@code --column FILE=HEADING} means this part: that of the file's numbers. */
  boolean isMain(Part part) {
    return this != STRESS && part == parts.get(0);
  }

  /** Tells whether the part may be given as {@code none}. */
  boolean canLack(Part part) {
    return switch (part) {
      case SIDE, UNIT, CURRENCY, CVAR -> true;
      case DATE -> this != FORECASTS;
      case BOOK -> this != BOOKS;
      default -> false;
    };
  }
}
