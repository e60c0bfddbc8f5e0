package io.hgjoin.list;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a table, in the post-order of the node that each holds.
 *
 * <p>A <em>row</em> is an index into the table, and a <em>position</em> an index into the list.
 * Threads may share a list, and nobody may write to the arrays that it hands out.
 */
public abstract sealed class NodeList permits Alist, Dlist {
  /** The key of a row that holds NULL, and the position of a row that is not in the list. */
  public static final int ABSENT = -1;

  private final int[] rows;
  private final int tableSize;
  private volatile int @Nullable [] positions;

  NodeList(int[] rows, int tableSize) {
    this.rows = rows;
    this.tableSize = tableSize;
  }

  public final int size() {
    return rows.length;
  }

  /** The number of rows in the table, listed or not. */
  public final int tableSize() {
    return tableSize;
  }

  /** The row at each position. */
  public final int[] rows() {
    return rows;
  }

  /** The position of each row of the table, or {@link #ABSENT}. */
  public final int[] positions() {
    int[] known = positions;
    if (known == null) {
      known = new int[tableSize];
      Arrays.fill(known, ABSENT);
      for (int position = 0; position < rows.length; position++) {
        known[rows[position]] = position;
      }
      positions = known;
    }
    return known;
  }

  /** The paper's Filter: the list of just those rows. */
  public final NodeList retainRows(BitSet kept) {
    int[] positionOf = positions();
    long[] words = new long[(size() + 63) / 64];
    for (int row = kept.nextSetBit(0); row >= 0; row = kept.nextSetBit(row + 1)) {
      int position = positionOf[row];
      if (position != ABSENT) {
        words[position >>> 6] |= 1L << position;
      }
    }
    return retain(words);
  }

  /** The list of just the positions whose bits are set, 64 to a word. */
  public final NodeList retain(long[] words) {
    int count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    if (count == size()) {
      return this;
    }
    int[] kept = new int[count];
    int next = 0;
    for (int w = 0; w < words.length; w++) {
      for (long word = words[w]; word != 0; word &= word - 1) {
        kept[next++] = w * 64 + Long.numberOfTrailingZeros(word);
      }
    }
    return select(kept);
  }

  /** The list of just those positions, which rise. */
  public abstract NodeList select(int[] kept);

  /**
   * The list of a table that has only the first {@code count} of these rows, which rise, and
   * numbers them from 0. It takes one pass over this list, and no sort.
   */
  public final NodeList ofSubset(int[] chosen, int count) {
    int[] rowAfter = new int[tableSize];
    for (int row = 0; row < count; row++) {
      rowAfter[chosen[row]] = row + 1;
    }
    int[] kept = new int[Math.min(count, rows.length) + 1];
    int[] renumbered = new int[kept.length];
    int size = 0;
    for (int position = 0; position < rows.length; position++) {
      int after = rowAfter[rows[position]];
      kept[size] = position;
      renumbered[size] = after - 1;
      size += after == 0 ? 0 : 1;
    }
    return select(Arrays.copyOf(kept, size), Arrays.copyOf(renumbered, size), count);
  }

  /** The list of just those positions, as these rows of a table of that size. */
  abstract NodeList select(int[] kept, int[] keptRows, int size);

  static int[] pick(int[] values, int[] indexes) {
    int[] picked = new int[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }
}
