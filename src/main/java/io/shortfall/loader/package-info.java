/** Loads the libraries that few commands need: {@link io.shortfall.loader.FormatLoader}. */
@Internal
package io.shortfall.loader;

import io.shortfall.api.Internal;
