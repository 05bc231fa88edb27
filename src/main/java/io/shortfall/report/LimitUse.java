package io.shortfall.report;

import io.shortfall.api.Limit;
import io.shortfall.api.Measure;
import io.shortfall.text.Digits;
import java.util.List;

/** How much of a limit a book uses. */
record LimitUse(String book, Limit limit) {
  /** From this use on, a limit needs watching. */
  static final double NEAR = 0.9;

  private static final Unit USE = new Unit(true, 1);

  /** The use at which the meter is full, as in the style sheet. */
  private static final double FULL = 1.5;

  boolean breached() {
    return limit.breached();
  }

  boolean isNear() {
    return !breached() && use() >= NEAR;
  }

  /** Returns the value over the limit. No breach is worse than that of a limit of 0 or less. */
  double use() {
    if (limit.limit() > 0) {
      return limit.value() / limit.limit();
    }
    return breached() ? Double.POSITIVE_INFINITY : 0;
  }

  /** Returns what tells this limit from the others, on any night. */
  List<String> key() {
    return List.of(book, measure());
  }

  /** Returns a form such as {@code CVaR 99%}. */
  String measure() {
    return (limit.measure() == Measure.VAR ? "VaR " : "CVaR ") + Unit.level(limit.beta());
  }

  /** Prints the use, so that rounding neither hides a breach nor feigns a full limit. */
  String text() {
    if (limit.limit() <= 0) {
      return breached() ? "over" : "within";
    }
    if (Math.abs(use()) >= 100) {
      return use() > 0 ? ">9,999%" : "<0%";
    }
    String text = USE.format(use());
    if (text.equals(USE.format(1)) && limit.value() != limit.limit()) {
      return (breached() ? ">" : "<") + text;
    }
    return text;
  }

  /** Returns a cell with the use, and a meter that has a mark at the limit. */
  Element cell() {
    return Element.of(breached() ? "td.use.over" : isNear() ? "td.use.near" : "td.use", text())
        .set("style", "--use:" + Digits.fixed(Math.max(0, Math.min(FULL, use())), 2));
  }
}
