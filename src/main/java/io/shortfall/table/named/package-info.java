/**
 * A small table whose columns are known by their headings, such as books or limits. Start at {@link
 * io.shortfall.table.named.NamedTable}.
 */
@Internal
package io.shortfall.table.named;

import io.shortfall.api.Internal;
