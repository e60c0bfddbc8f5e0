/**
 * Walks from many nodes at once, for what labels cannot say: hop limits and approximate labels.
 * Internal.
 */
@NullMarked
package io.hgjoin.search;

import org.jspecify.annotations.NullMarked;
