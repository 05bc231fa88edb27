/**
 * The exact VaR and CVaR of every book of a tree, in jobs that all books share. A book needs only
 * its losses near VaR and sums over its tail, so no scenario's returns travel to the driver. Start
 * at {@link io.shortfall.measure.books.BookMeasurement}.
 */
@Internal
package io.shortfall.measure.books;

import io.shortfall.api.Internal;
