package io.shortfall.book;

import io.shortfall.api.Limit;
import io.shortfall.api.Measure;
import org.jspecify.annotations.Nullable;

/**
 * One row of a limits file, known to be about a book and a confidence level that will be measured.
 *
 * @param book the book's full name; null where one portfolio is measured
 * @param beta one of the run's confidence levels, to the bit
 */
public record LimitRule(@Nullable String book, Measure measure, double beta, double limit) {
  /** Returns this limit with its book's figure, given both at {@link #beta}. */
  public Limit against(double var, double cvar) {
    double value =
        switch (measure) {
          case VAR -> var;
          // Where losses are capped at the limit, their mean may be rounded to just above it.
          case CVAR -> var == limit && cvar - var <= 2 * Math.ulp(var) ? var : cvar;
        };
    return new Limit(book, measure, beta, limit, value);
  }
}
