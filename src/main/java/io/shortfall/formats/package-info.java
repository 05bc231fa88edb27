/**
 * All that calls the libraries of Parquet, ORC and the codecs, and Avro's for other people's files.
 * No other package names these classes: {@link io.shortfall.loader.FormatLoader} loads them when a
 * command needs one. Start at {@link io.shortfall.formats.Readers}.
 */
@Internal
package io.shortfall.formats;

import io.shortfall.api.Internal;
