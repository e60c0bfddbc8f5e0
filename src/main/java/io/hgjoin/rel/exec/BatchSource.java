package io.hgjoin.rel.exec;

import io.hgjoin.batch.BatchStream;

/** A compiled operator. It keeps nothing between runs, and threads may share it. */
public interface BatchSource {
  BatchStream open(QueryRun run);
}
