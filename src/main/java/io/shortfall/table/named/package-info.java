/**
 * The small files that go with a run: weights, expected returns, books, limits and the like.
 *
 * <p>There are two ways in. {@link io.shortfall.table.named.NamedTable} knows a table's columns by
 * their headings. {@link io.shortfall.table.named.AssetFile} reads one number for each asset, and
 * finds its way by where the assets' names stand. Both obey {@link
 * io.shortfall.table.named.Directions}, which has what the options say of a file, and both have
 * {@link io.shortfall.table.named.Doubts} check the columns that are not read.
 */
@Internal
package io.shortfall.table.named;

import io.shortfall.api.Internal;
