package io.shortfall.certificate;

import org.jspecify.annotations.Nullable;

/**
 * How a search ended: with a portfolio, or with none because none can be the answer.
 *
 * @param bound the proof of either, if one line is enough for that
 */
public record Finding(@Nullable Solution best, @Nullable LowerBound bound) {}
