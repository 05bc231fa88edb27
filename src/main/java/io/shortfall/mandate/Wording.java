package io.shortfall.mandate;

import io.shortfall.text.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Numbers and lists as they stand in messages about rules. */
final class Wording {
  private static final int WITHOUT_NOISE = 13;
  private static final int LONGEST_LIST = 12;

  private Wording() {}

  static String number(double value) {
    return Digits.brief(value, WITHOUT_NOISE);
  }

  /** Rounds a reachable value to the side on which it stays reachable, if typed as a limit. */
  static String reachable(double value, RoundingMode inward) {
    return number(new BigDecimal(number(value), new MathContext(6, inward)).doubleValue());
  }

  static String list(List<String> items) {
    int last = items.size() - 1;
    if (last >= LONGEST_LIST) {
      String rest = " and " + (items.size() - LONGEST_LIST) + " more";
      return String.join(", ", items.subList(0, LONGEST_LIST)) + rest;
    }
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Returns a rule's name with its limits, as in "tech (0.1 to 0.3)". */
  static String rule(Rule rule) {
    return rule.match(
        bounds -> limited(rule, bounds.min(), bounds.max()),
        linear -> limited(rule, linear.min(), linear.max()),
        distance -> limited(rule, Double.NEGATIVE_INFINITY, distance.max()),
        Wording::holdings);
  }

  private static String holdings(Rule.Holdings rule) {
    List<String> parts = new ArrayList<>();
    if (rule.max() != Rule.Holdings.UNLIMITED) {
      parts.add("at most " + rule.max());
    }
    if (rule.minWeight() > 0) {
      parts.add("each at least " + number(rule.minWeight()));
    }
    return rule.name() + " (" + String.join(", ", parts) + ")";
  }

  private static String limited(Rule rule, double min, double max) {
    String limits;
    if (Double.isInfinite(min)) {
      limits = "at most " + number(max);
    } else if (Double.isInfinite(max)) {
      limits = "at least " + number(min);
    } else {
      limits = min == max ? number(min) : number(min) + " to " + number(max);
    }
    return rule.name() + " (" + limits + ")";
  }
}
