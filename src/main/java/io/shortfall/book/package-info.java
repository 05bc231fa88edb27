/**
 * What a firm holds, and what that is held against: the tree of books, limits and stress scenarios,
 * with the readers of their files. Start at {@link io.shortfall.book.BookTree}.
 */
@Internal
package io.shortfall.book;

import io.shortfall.api.Internal;
