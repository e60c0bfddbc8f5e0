/** Searches between given pairs of nodes: whether, how far, and by which path. Internal. */
@NullMarked
package io.hgjoin.search.pair;

import org.jspecify.annotations.NullMarked;
