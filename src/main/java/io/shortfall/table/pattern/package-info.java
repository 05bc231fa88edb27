/**
 * What a column's numbers show of it, whatever its heading: that it counts, keeps time, is one of a
 * share's quotes, or adds up others. Nothing here reads a file or words a message. Start at {@link
 * io.shortfall.table.pattern.Numbers}.
 */
@Internal
package io.shortfall.table.pattern;

import io.shortfall.api.Internal;
