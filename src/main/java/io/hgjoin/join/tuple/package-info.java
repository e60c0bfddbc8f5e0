/**
 * Tuples of row numbers, as a pattern's steps hand them on, and their sort within the memory.
 * Internal.
 */
@NullMarked
package io.hgjoin.join.tuple;

import org.jspecify.annotations.NullMarked;
