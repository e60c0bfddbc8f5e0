package io.hgjoin.batch.column;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One column of a {@link Batch}. Its values never change, but may be fetched on first use. */
public interface Values {
  /** A row's value, as Calcite holds it. */
  @Nullable Object get(int row);

  /**
   * Every row's value, where they are at hand as ints and none is NULL; else null. The array may be
   * longer than the table, and must not be written to.
   */
  default int @Nullable [] ints() {
    return null;
  }

  /**
   * The same for a reader that lends an array, of at least the length asked for, to gather them in.
   */
  default int @Nullable [] ints(IntFunction<int[]> spare) {
    return ints();
  }

  /**
   * Some rows unboxed, where they are at hand so; else null.
   *
   * @param rows which, or null for the first
   */
  default @Nullable Words words(int @Nullable [] rows, int count) {
    int[] ints = ints();
    return ints == null ? null : Words.ofInts(ints, rows, count);
  }

  /** Likewise some rows of text as codes. */
  default @Nullable Codes codes(int @Nullable [] rows, int count) {
    return null;
  }

  /** Likewise some rows of decimals as longs. */
  default @Nullable Decimals decimals(int @Nullable [] rows, int count) {
    return null;
  }

  /** The column's index, if it has one. */
  default @Nullable Lookup lookup() {
    return null;
  }

  /**
   * Whether this is a whole column of the graph, so that a row's number can stand for its value.
   */
  default boolean isLasting() {
    return false;
  }

  /** Whether other threads than the query's own may read it. */
  default boolean isShareable() {
    return isLasting();
  }

  /** The same values, computed now if they are an expression's. */
  default Values computed() {
    return this;
  }

  /** The column of the first {@code count} of these rows. */
  default Values pick(int[] rows, int count) {
    return new PickedValues(this, rows, count);
  }

  /**
   * An index of a column of integers or text.
   *
   * @param type LONG for integers, and OBJECT for text
   * @param rowsEqualTo gives the rows that hold a value, rising
   */
  record Lookup(ValueType type, Function<Object, int[]> rowsEqualTo) {}
}
