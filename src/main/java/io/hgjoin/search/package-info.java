/**
 * Walks over edges for what labels cannot say: hop limits, paths, and approximate labels. Internal.
 */
@NullMarked
package io.hgjoin.search;

import org.jspecify.annotations.NullMarked;
