/**
 * People's files into scenarios and weights, and scenarios back out. Start at {@link
 * io.shortfall.table.Importer}. Beneath it, {@code grid} turns bytes into cells, {@code cell} turns
 * cells into numbers and dates, and {@code series} finds the table among them, with what {@code
 * pattern} makes of a column's numbers. {@code named} reads tables that are known by their
 * headings.
 */
@Internal
package io.shortfall.table;

import io.shortfall.api.Internal;
