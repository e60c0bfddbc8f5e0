package io.hgjoin.graph;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.Ints;
import io.hgjoin.array.Longs;
import org.jspecify.annotations.Nullable;

/**
 * The storage of one column: all that a file needs to write and to map back.
 *
 * <p>Values lie in slots. A dense column has a slot for each row; a sparse one only for the rows
 * that have a value, so that a rare column costs what its values cost.
 *
 * @param rows for a sparse column, each slot's row, rising
 * @param present for a dense column with NULLs, a bit a row, set where it has a value
 * @param words each slot's integer, unscaled decimal, bits of a double, or start in the text
 * @param lengths each slot's length in the text, for VARCHAR and decimals too wide for a long
 * @param text UTF-8, which several columns may share
 */
public record Cells(
    @Nullable Ints rows,
    @Nullable Longs present,
    Longs words,
    @Nullable Ints lengths,
    @Nullable Bytes text) {

  /** The slot of the row's value, or -1 for NULL. */
  int slot(int row) {
    if (rows == null) {
      return isFilled(row) ? row : -1;
    }
    int lo = 0;
    int hi = rows.size() - 1;
    while (lo <= hi) {
      int middle = (lo + hi) >>> 1;
      int found = rows.get(middle);
      if (found < row) {
        lo = middle + 1;
      } else if (found > row) {
        hi = middle - 1;
      } else {
        return middle;
      }
    }
    return -1;
  }

  int row(int slot) {
    return rows == null ? slot : rows.get(slot);
  }

  boolean isFilled(int slot) {
    return present == null || (present.get(slot >>> 6) & (1L << slot)) != 0;
  }

  String string(int slot) {
    if (text == null || lengths == null) {
      throw new IllegalStateException("not a text column");
    }
    return text.string(words.get(slot), lengths.get(slot));
  }

  boolean textEquals(int slot, byte[] utf8) {
    return text != null
        && lengths != null
        && lengths.get(slot) == utf8.length
        && text.matches(words.get(slot), utf8);
  }
}
