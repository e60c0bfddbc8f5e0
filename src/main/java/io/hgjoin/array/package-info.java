/**
 * Runs of ints, longs, bytes and bits, on the heap or in a mapped file, and the sort of them.
 * Internal.
 */
@NullMarked
package io.hgjoin.array;

import org.jspecify.annotations.NullMarked;
