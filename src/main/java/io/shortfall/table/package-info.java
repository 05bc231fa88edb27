/**
 * People's files into scenarios, and scenarios back out. Start at {@link
 * io.shortfall.table.Importer}, or at {@link io.shortfall.table.Exporter}.
 *
 * <p>Beneath an import, {@code grid} turns bytes into cells, {@code cell} turns cells into numbers
 * and dates, and {@code series} finds the table among them, with what {@code pattern} makes of a
 * column's numbers. The classes here make scenarios of its rows: {@code Window} chooses the rows,
 * {@code Gaps} deals with their gaps, {@code Returns} turns them into returns, and {@code
 * Plausibility} warns of odd ones. {@code Census}, {@code Conversion} and {@code Slice} divide that
 * work among tasks.
 *
 * <p>Portfolio files are read in {@code named}. {@link io.shortfall.table.AssetValues} is the way
 * in for weights, expected returns and risk budgets.
 */
@Internal
package io.shortfall.table;

import io.shortfall.api.Internal;
