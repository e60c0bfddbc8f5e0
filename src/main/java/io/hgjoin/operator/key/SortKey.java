package io.hgjoin.operator.key;

import io.hgjoin.batch.ValueType;

/** One column of an ORDER BY. */
public record SortKey(int column, ValueType type, boolean descending, boolean nullsFirst) {
  /** The same order of another column. */
  public SortKey at(int otherColumn) {
    return new SortKey(otherColumn, type, descending, nullsFirst);
  }

  @Override
  public String toString() {
    return "$"
        + column
        + (descending ? " DESC" : "")
        + (nullsFirst == descending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST");
  }
}
