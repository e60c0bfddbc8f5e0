package io.hgjoin.operator.key;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers different longs from 0, in the order in which they first come. Those that are small for
 * their number index an array; the others lie in a table with open addressing. Several threads may
 * find keys while none adds any.
 */
final class LongNumbers {
  /** The array may have so many places for each key, which then costs what it does in the table. */
  private static final int SPARSENESS = 16;

  private static final int MOST_DIRECT = 1 << 28;

  /** One more than the number of each small key. */
  private int[] direct = {};

  /** Pairs of a key and one more than its number. */
  private long[] table = new long[8];

  private int filled;
  private int ofNull = KeyNumbers.ABSENT;
  private int count;

  int count() {
    return count;
  }

  long heapBytes() {
    return 4L * direct.length + 8L * table.length;
  }

  int[] add(long[] keys, boolean @Nullable [] nulls, int size) {
    widen(keys, size);
    int[] small = direct;
    int[] numbers = new int[size];
    for (int row = 0; row < size; row++) {
      long key = keys[row];
      if (nulls != null && nulls[row]) {
        ofNull = ofNull < 0 ? count++ : ofNull;
        numbers[row] = ofNull;
      } else if (key >= 0 && key < small.length) {
        if (small[(int) key] == 0) {
          small[(int) key] = ++count;
        }
        numbers[row] = small[(int) key] - 1;
      } else {
        numbers[row] = insert(key);
      }
    }
    return numbers;
  }

  int[] find(long[] keys, boolean @Nullable [] nulls, int size) {
    int[] small = direct;
    int[] numbers = new int[size];
    for (int row = 0; row < size; row++) {
      long key = keys[row];
      if (nulls != null && nulls[row]) {
        numbers[row] = ofNull;
      } else if (key >= 0 && key < small.length) {
        numbers[row] = small[(int) key] - 1;
      } else {
        numbers[row] = filled == 0 ? KeyNumbers.ABSENT : (int) table[slotOf(key) + 1] - 1;
      }
    }
    return numbers;
  }

  /** Lets the array take in a batch's keys, unless it would be too sparse. */
  private void widen(long[] keys, int size) {
    long most = -1;
    for (int row = 0; row < size; row++) {
      most = Math.max(most, keys[row]);
    }
    long allowed = Math.min(SPARSENESS * ((long) count + size + 1), MOST_DIRECT);
    if (most >= direct.length && most < allowed) {
      direct = Arrays.copyOf(direct, (int) Math.max(most + 1, 2L * direct.length));
      if (filled > 0) {
        rebuild(table.length);
      }
    }
  }

  private int insert(long key) {
    int slot = slotOf(key);
    if (table[slot + 1] != 0) {
      return (int) table[slot + 1] - 1;
    }
    table[slot] = key;
    table[slot + 1] = ++count;
    if (++filled > table.length / 16 * 5) {
      rebuild(Math.multiplyExact(table.length, 2));
    }
    return count - 1;
  }

  /** The slot that holds a key, or else the free one where it belongs. */
  private int slotOf(long key) {
    long[] pairs = table;
    int mask = pairs.length - 2;
    int slot = (int) HashCommon.mix(key) & mask;
    while (pairs[slot + 1] != 0 && pairs[slot] != key) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void rebuild(int length) {
    long[] old = table;
    table = new long[length];
    filled = 0;
    for (int from = 0; from < old.length; from += 2) {
      long key = old[from];
      if (old[from + 1] != 0 && key >= 0 && key < direct.length) {
        direct[(int) key] = (int) old[from + 1];
      } else if (old[from + 1] != 0) {
        int slot = slotOf(key);
        table[slot] = key;
        table[slot + 1] = old[from + 1];
        filled++;
      }
    }
  }
}
