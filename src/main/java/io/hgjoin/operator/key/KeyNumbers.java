package io.hgjoin.operator.key;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Words;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers the different keys from 0, in the order in which they first come. NULL is a value like
 * any other. For the keys (a, 1), (b, 1), (a, 1) it gives 0, 1, 0.
 *
 * <p>Each key is encoded as a long for each column, and a bit for each that is NULL. Small keys of
 * one column index an array; all others lie in a table with open addressing. Not thread-safe.
 */
public final class KeyNumbers {
  public static final int ABSENT = -1;

  private final List<KeyEncoder> encoders;
  private final int stride;
  private final long[] key;
  private int count;

  /** One more than the number of each small key. */
  private int[] direct = {};

  /** One more than the number of the key in each slot. */
  private int[] slots = new int[16];

  private long[] keys;
  private int filled;

  public KeyNumbers(List<ValueType> types) {
    encoders = types.stream().map(KeyEncoder::new).toList();
    stride = types.size() + (types.size() + Long.SIZE - 1) / Long.SIZE;
    key = new long[stride];
    keys = new long[slots.length * stride];
  }

  public int count() {
    return count;
  }

  public long heapBytes() {
    return 4L * (direct.length + slots.length)
        + 8L * keys.length
        + encoders.stream().mapToLong(KeyEncoder::heapBytes).sum();
  }

  /** The number of each row's key. */
  public int[] add(Batch batch) {
    return number(batch, true);
  }

  /** The same, with {@link #ABSENT} for a key that was never added. */
  public int[] find(Batch batch) {
    return number(batch, false);
  }

  /** Adds the rows, and gives those, rising, whose key had not come before. */
  public int[] addNew(Batch batch) {
    int before = count;
    return firstRows(add(batch), before);
  }

  /**
   * Of what {@link #add} just gave, the first row of each key that is numbered {@code from} or
   * more.
   */
  public int[] firstRows(int[] numbers, int from) {
    int[] rows = new int[count - from];
    for (int row = 0, next = 0; next < rows.length; row++) {
      if (numbers[row] == from + next) {
        rows[next++] = row;
      }
    }
    return rows;
  }

  private int[] number(Batch batch, boolean adds) {
    int size = batch.size();
    int[] numbers = new int[size];
    if (encoders.isEmpty() || size == 0) {
      count = adds && size > 0 ? 1 : count;
      Arrays.fill(numbers, count - 1);
      return numbers;
    }
    Words[] columns = new Words[encoders.size()];
    Arrays.setAll(columns, c -> encoders.get(c).encode(batch.column(c), size, adds));
    long[] first = columns[0].array();
    if (adds && count == 0 && columns.length == 1) {
      long most = Arrays.stream(first, 0, size).max().orElse(0);
      direct =
          new int[most >= 0 && most < 16L * size + 1024 ? (int) Math.min(most + 1, 1 << 26) : 0];
    }
    for (int row = 0; row < size; row++) {
      long word = first[row];
      if (word >= 0 && word < direct.length && !columns[0].isNull(row)) {
        if (adds && direct[(int) word] == 0) {
          direct[(int) word] = ++count;
        }
        numbers[row] = direct[(int) word] - 1;
      } else {
        read(columns, row);
        numbers[row] = lookUp(adds);
      }
    }
    return numbers;
  }

  private void read(Words[] columns, int row) {
    for (int i = columns.length; i < stride; i++) {
      key[i] = 0;
    }
    for (int c = 0; c < columns.length; c++) {
      key[c] = columns[c].array()[row];
      if (columns[c].isNull(row)) {
        key[c] = 0;
        key[columns.length + (c >>> 6)] |= 1L << c;
      }
    }
  }

  private int lookUp(boolean adds) {
    int slot = slotOf(key, 0);
    int number = slots[slot] - 1;
    if (number == ABSENT && adds) {
      number = count++;
      slots[slot] = count;
      System.arraycopy(key, 0, keys, slot * stride, stride);
      if (++filled > slots.length / 2) {
        grow();
      }
    }
    return number;
  }

  /** The slot that holds a key, or else the free one where it belongs. */
  private int slotOf(long[] words, int from) {
    long hash = 0;
    for (int i = 0; i < stride; i++) {
      hash = HashCommon.mix(hash + words[from + i]);
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] != 0 && !holds(slot, words, from)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean holds(int slot, long[] words, int from) {
    for (int i = 0; i < stride; i++) {
      if (keys[slot * stride + i] != words[from + i]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    int[] oldSlots = slots;
    long[] oldKeys = keys;
    slots = new int[Math.multiplyExact(oldSlots.length, 2)];
    keys = new long[Math.multiplyExact(slots.length, stride)];
    for (int old = 0; old < oldSlots.length; old++) {
      if (oldSlots[old] != 0) {
        int slot = slotOf(oldKeys, old * stride);
        slots[slot] = oldSlots[old];
        System.arraycopy(oldKeys, old * stride, keys, slot * stride, stride);
      }
    }
  }
}
