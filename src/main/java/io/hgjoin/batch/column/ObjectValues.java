package io.hgjoin.batch.column;

import org.jspecify.annotations.Nullable;

/** A column of boxed values. */
public record ObjectValues(@Nullable Object[] array) implements Values {
  /** The column of so many values that a function gives, all computed now. */
  public static ObjectValues of(int size, Values values) {
    @Nullable Object[] array = new Object[size];
    for (int row = 0; row < size; row++) {
      array[row] = values.get(row);
    }
    return new ObjectValues(array);
  }

  @Override
  public @Nullable Object get(int row) {
    return array[row];
  }

  @Override
  public boolean isShareable() {
    return true;
  }
}
