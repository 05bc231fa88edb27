/**
 * Finds the table in a file and gives its rows, oldest first. Start at {@link
 * io.shortfall.table.series.Series}.
 *
 * <ol>
 *   <li>{@code TableHead} reads the first rows, and finds where the values start and what the
 *       columns are called.
 *   <li>{@code TableLayout} gives each column its role, with {@code Labels}, {@code AssetColumn}
 *       and {@code ValueChoice}. {@code Screening} and {@code WideTableCheck} guard against columns
 *       that are no assets and rows that are no scenarios. A dataset's import stops here, with the
 *       {@code Roles}.
 *   <li>{@code Spellings} reads the whole table once, to settle how numbers, dates and gaps are
 *       written.
 *   <li>{@code WideSeries} or {@code LongSeries} then gives the rows.
 * </ol>
 */
@Internal
package io.shortfall.table.series;

import io.shortfall.api.Internal;
