package io.hgjoin.batch;

import io.hgjoin.graph.Column;
import org.jspecify.annotations.Nullable;

/** A whole column of the graph. */
public record StoredValues(Column column) implements Values {
  @Override
  public @Nullable Object get(int row) {
    return column.get(row);
  }
}
