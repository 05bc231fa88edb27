/**
 * Imports a cluster's tables by MapReduce jobs, and exports archives as Parquet. Start at {@link
 * io.shortfall.dataset.DatasetImport}. Beneath it, {@code file} reads the formats, and {@code plan}
 * says what each column is and turns rows into numbers.
 */
@Internal
package io.shortfall.dataset;

import io.shortfall.api.Internal;
