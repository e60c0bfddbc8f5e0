package io.hgjoin.batch;

import io.hgjoin.array.Longs;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import org.jspecify.annotations.Nullable;

/** A whole column of the graph. */
public record StoredValues(Column column) implements Values {
  @Override
  public @Nullable Object get(int row) {
    return column.get(row);
  }

  @Override
  public @Nullable Words words(int @Nullable [] rows, int count) {
    ValueType type =
        switch (column.type()) {
          case BIGINT, TIMESTAMP -> ValueType.LONG;
          case INTEGER, DATE, TIME -> ValueType.INT;
          case DOUBLE -> ValueType.DOUBLE;
          case BOOLEAN -> ValueType.BOOLEAN;
          case VARCHAR, DECIMAL -> ValueType.OBJECT;
        };
    if (!type.isWord()) {
      return null;
    }
    long[] words = new long[count];
    if (column.cells().rows() == null && column.cells().present() == null) {
      Longs stored = column.cells().words();
      for (int i = 0; i < count; i++) {
        words[i] = stored.get(rows == null ? i : rows[i]);
      }
      return new Words(type, words, null);
    }
    boolean[] nulls = new boolean[count];
    for (int i = 0; i < count; i++) {
      int row = rows == null ? i : rows[i];
      words[i] = column.getLong(row);
      nulls[i] = words[i] == 0 && column.isNull(row);
    }
    return new Words(type, words, nulls);
  }

  @Override
  public @Nullable Codes codes(int @Nullable [] rows, int count) {
    Codes all = column.type() == ColumnType.VARCHAR ? TextDictionary.codesOf(column, count) : null;
    return all == null ? null : all.codes(rows, count);
  }
}
