package io.hgjoin.load.table;

import io.hgjoin.graph.ColumnType;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a table in a file or a database. Not thread-safe. */
public interface Rows extends AutoCloseable {
  /** The file or table, as messages name it. */
  String name();

  /** Moves to the next row, and returns whether there is one. */
  boolean next();

  /** The row's line in a file, or its number in a table. */
  long line();

  /** A value, or null for NULL. It may change when the cursor moves. */
  @Nullable CharSequence get(int column);

  /** A value in the form in which keys are compared: with no padding, and null if it is blank. */
  @Nullable CharSequence key(int column);

  /**
   * BIGINT or DOUBLE where the row has this value as a {@link #word}, which is quicker; else null.
   */
  default @Nullable ColumnType wordType(int column) {
    return null;
  }

  /** A value that has a {@link #wordType}: an integer, or the bits of a double. */
  default long word(int column) {
    throw new IllegalStateException("all values are text");
  }

  /** Whether the row has been reported as short, which explains any value that it lacks. */
  default boolean isShort() {
    return false;
  }

  @Override
  void close();
}
