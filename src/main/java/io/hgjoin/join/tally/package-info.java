/** The states of aggregates, unboxed, and their sums over ranges of a list. Internal. */
@NullMarked
package io.hgjoin.join.tally;

import org.jspecify.annotations.NullMarked;
