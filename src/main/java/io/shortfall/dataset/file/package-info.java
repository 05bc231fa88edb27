/**
 * A file, folder or glob of Parquet, ORC, Avro or text, as one table whose pieces tasks can read.
 * Start at {@link io.shortfall.dataset.file.Dataset}.
 */
@Internal
package io.shortfall.dataset.file;

import io.shortfall.api.Internal;
