package io.hgjoin.batch.column;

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
    return type.isWord() ? read(type, rows, count) : null;
  }

  @Override
  public @Nullable Decimals decimals(int @Nullable [] rows, int count) {
    return column.type() == ColumnType.DECIMAL && column.hasWords()
        ? new Decimals(read(ValueType.LONG, rows, count), column.scale())
        : null;
  }

  /** Whether every row has a value, which then lies in the slot of the row's number. */
  public boolean isFull() {
    return column.cells().rows() == null && column.cells().present() == null;
  }

  private Words read(ValueType type, int @Nullable [] rows, int count) {
    long[] words = new long[count];
    if (isFull()) {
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
    Codes all = allCodes(count);
    return all == null ? null : all.codes(rows, count);
  }

  /**
   * Every row's code, once queries have read enough text. The caller would else read so many rows.
   */
  public @Nullable Codes allCodes(int rowsWanted) {
    return column.type() == ColumnType.VARCHAR ? TextDictionary.codesOf(column, rowsWanted) : null;
  }

  @Override
  public @Nullable Lookup lookup() {
    ColumnType type = column.type();
    boolean isInteger = type == ColumnType.BIGINT || type == ColumnType.INTEGER;
    return column.isId() && (isInteger || type == ColumnType.VARCHAR)
        ? new Lookup(isInteger ? ValueType.LONG : ValueType.OBJECT, column::rowsEqualTo)
        : null;
  }

  @Override
  public boolean isLasting() {
    return true;
  }
}
