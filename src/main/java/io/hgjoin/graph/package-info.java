/**
 * The tagged graph as flat, immutable columns, and its builder. Internal: not part of the API.
 *
 * <p>All bulk data lies in {@link io.hgjoin.graph.Ints}, {@link io.hgjoin.graph.Longs} and {@link
 * io.hgjoin.graph.Bytes}, so a graph can stand on the heap or on a mapped file.
 */
@NullMarked
package io.hgjoin.graph;

import org.jspecify.annotations.NullMarked;
