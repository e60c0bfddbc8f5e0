package io.hgjoin.sql.function;

import io.hgjoin.index.GraphIndex;

/** A table of a graph's schema, as far as the check of a function's operands must know it. */
public interface GraphTable {
  GraphIndex index();

  /** Whether the column of this name holds ids, which must not pass for node numbers. */
  boolean holdsIds(String column);
}
