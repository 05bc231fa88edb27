package io.shortfall.api;

import java.util.List;

/** One option as the command line offers it, and as a record or a manifest names it. */
@Internal
public interface CommandOption {
  /** Returns the name without its dashes. It is stored, and so never changes. */
  String key();

  /** Returns what the help calls the value; empty for a flag, and for a choice of words. */
  String label();

  String help();

  /** Returns the words that the option takes, or none if its value is free. */
  List<String> choices();

  /** Tells whether it may be given more than once. */
  default boolean repeats() {
    return false;
  }

  /** Returns the name as it is typed. */
  default String flag() {
    return "--" + key();
  }
}
