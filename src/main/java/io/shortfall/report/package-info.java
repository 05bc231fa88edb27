/**
 * Stored runs as one HTML page. {@link io.shortfall.report.Reporter} reads them from a Hadoop file
 * system. Start at {@code Page}, which lists the sections; each is a class of its own.
 */
@Internal
package io.shortfall.report;

import io.shortfall.api.Internal;
