package io.hgjoin.operator.key;

import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import org.jspecify.annotations.Nullable;

/** One column of an ORDER BY. */
public record SortKey(int column, ValueType type, boolean descending, boolean nullsFirst) {
  /** The same order of another column. */
  public SortKey at(int otherColumn) {
    return new SortKey(otherColumn, type, descending, nullsFirst);
  }

  /** This order of two boxed values. */
  public int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return compareNulls(a == null, b == null);
    }
    int order = ValueOrder.compare(a, b);
    return descending ? -Integer.signum(order) : order;
  }

  int compareNulls(boolean aIsNull, boolean bIsNull) {
    return nullsFirst ? Boolean.compare(bIsNull, aIsNull) : Boolean.compare(aIsNull, bIsNull);
  }

  @Override
  public String toString() {
    return "$"
        + column
        + (descending ? " DESC" : "")
        + (nullsFirst == descending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST");
  }
}
