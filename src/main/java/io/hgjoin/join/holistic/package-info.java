/**
 * The subgraph join of "Subgraph Join: Efficient Processing Subgraph Queries on Graph-Structured
 * XML Document" (section 3), which answers a whole pattern in one operator. Each part serves one
 * query on one thread. Internal.
 */
@NullMarked
package io.hgjoin.join.holistic;

import org.jspecify.annotations.NullMarked;
