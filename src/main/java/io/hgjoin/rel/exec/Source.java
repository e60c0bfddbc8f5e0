package io.hgjoin.rel.exec;

import io.hgjoin.join.table.Tables;

/** A compiled operator. It keeps nothing between runs, and threads may share it. */
public interface Source {
  Tables open(Run run);
}
