/** Builds a graph from tables of nodes and edges, wherever their rows come from. Internal. */
@NullMarked
package io.hgjoin.load.table;

import org.jspecify.annotations.NullMarked;
