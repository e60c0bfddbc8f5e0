/**
 * The tagged graph as flat, immutable columns. Internal: not part of the API.
 *
 * <p>All bulk data lies in {@link io.hgjoin.array.Ints}, {@link io.hgjoin.array.Longs} and {@link
 * io.hgjoin.array.Bytes}, so a graph can stand on the heap or on a mapped file.
 */
@NullMarked
package io.hgjoin.graph;

import org.jspecify.annotations.NullMarked;
