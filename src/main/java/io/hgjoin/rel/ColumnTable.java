package io.hgjoin.rel;

import io.hgjoin.batch.Batch;

/** A table that is at hand as columns. */
public interface ColumnTable {
  Batch columns();
}
