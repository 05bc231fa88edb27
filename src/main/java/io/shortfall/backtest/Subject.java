package io.shortfall.backtest;

import org.jspecify.annotations.Nullable;

/**
 * What one series of forecasts is about.
 *
 * @param book the book's full name; null for a portfolio that has none
 */
public record Subject(@Nullable String book, double beta) {
  /** Returns what a message calls the book. */
  String name() {
    return book == null ? "the portfolio" : book;
  }
}
