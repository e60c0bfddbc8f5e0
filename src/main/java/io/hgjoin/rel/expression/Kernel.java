package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Values;
import io.hgjoin.rel.exec.QueryRun;

/** A compiled expression. Threads may share it. */
interface Kernel {
  /** Its value for every row of a batch that has some. */
  Values apply(Batch batch, QueryRun run);
}
