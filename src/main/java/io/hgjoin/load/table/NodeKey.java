package io.hgjoin.load.table;

import io.hgjoin.builder.ColumnBuilder;
import java.util.List;

/**
 * The columns by which the nodes of one tag are named.
 *
 * @param parts the columns of a composite key, in the key's order
 */
record NodeKey(int tag, ColumnBuilder id, List<ColumnBuilder> parts) {}
