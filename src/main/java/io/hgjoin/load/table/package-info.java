/** Reads edge lists, and tables of nodes and edges. Internal: not part of the API. */
@NullMarked
package io.hgjoin.load.table;

import org.jspecify.annotations.NullMarked;
