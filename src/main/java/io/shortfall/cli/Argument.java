package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Choices;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.ArgSpec;

/**
 * What the user typed for one option or positional argument.
 *
 * @param name the option with its dashes, or the argument's label
 */
record Argument(String name, ArgSpec spec) {
  /** Returns every value, as typed. */
  List<String> all() {
    return spec.stringValues();
  }

  /** Returns every value, and refuses an empty one, which an unset shell variable leaves. */
  List<String> texts() {
    if (all().stream().anyMatch(String::isEmpty)) {
      throw badInput(name + " is empty; give it a value");
    }
    return all();
  }

  Optional<String> optional() {
    return texts().stream().findFirst();
  }

  /** Returns the value or, for an option that repeats, its values as the lines of one. */
  Optional<String> joined() {
    return optional().map(first -> String.join("\n", all()));
  }

  /** Returns the value of a required argument. */
  String text() {
    return optional().orElseThrow();
  }

  /** Returns whether a flag is on. */
  boolean isSet() {
    return Boolean.TRUE.equals(spec.getValue());
  }

  <E extends Enum<E>> Optional<E> choice(Class<E> type) {
    return optional().map(word -> Choices.parse(name, type, word));
  }

  /** Returns a whole number, which may be spelt 1000000, 1_000_000 or 1e6. */
  Optional<Long> whole() {
    try {
      return optional().map(text -> new BigDecimal(text.replace("_", "")).longValueExact());
    } catch (NumberFormatException | ArithmeticException e) {
      throw badInput(
          name + " is '" + text() + "', but must be a whole number of up to 18 digits, such as 10");
    }
  }

  /** Returns a decimal number. */
  Optional<Double> number() {
    try {
      return optional().map(text -> new BigDecimal(text.strip()).doubleValue());
    } catch (NumberFormatException e) {
      throw badInput(name + " is '" + text() + "', but must be a number, such as 0.94");
    }
  }

  /** Returns a whole number from 1 up. */
  Optional<Integer> count() {
    Optional<Long> count = whole();
    if (count.isPresent() && (count.get() < 1 || count.get() > Integer.MAX_VALUE)) {
      throw badInput(
          name + " is " + text() + (count.get() < 1 ? "; the least is 1" : ": too many"));
    }
    return count.map(Long::intValue);
  }

  /** Returns the items between commas. An item that holds a comma goes in double quotes. */
  Optional<List<String>> list() {
    return optional().map(Argument::split);
  }

  private static List<String> split(String text) {
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == ',' && !quoted) {
        items.add(item.toString().strip());
        item.setLength(0);
      } else {
        item.append(c);
      }
    }
    items.add(item.toString().strip());
    return items;
  }
}
