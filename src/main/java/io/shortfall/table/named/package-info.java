/**
 * A small table whose columns are known by their headings, such as books or limits. Start at {@link
 * io.shortfall.table.named.NamedTable}. {@link io.shortfall.table.named.Directions} has what
 * options say of a file, and {@link io.shortfall.table.named.Doubts} the checks of the columns that
 * are not read.
 */
@Internal
package io.shortfall.table.named;

import io.shortfall.api.Internal;
