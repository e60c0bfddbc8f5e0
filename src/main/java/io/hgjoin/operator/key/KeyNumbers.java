package io.hgjoin.operator.key;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Words;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers the different keys from 0, in the order in which they first come. NULL is a value like
 * any other. For the keys (a, 1), (b, 1), (a, 1) it gives 0, 1, 0.
 *
 * <p>Each column's values are numbered by themselves. Then the numbers so far and the next column's
 * are put in one long, and those are numbered in turn. Several threads may find keys while none
 * adds any.
 */
public final class KeyNumbers {
  public static final int ABSENT = -1;

  private final KeyEncoder[] encoders;
  private final LongNumbers[] ofColumn;

  /** For each column but the first, the numbers of the keys that end with it. */
  private final LongNumbers[] ofPrefix;

  private int count;

  public KeyNumbers(List<ValueType> types) {
    encoders = new KeyEncoder[types.size()];
    ofColumn = new LongNumbers[types.size()];
    ofPrefix = new LongNumbers[Math.max(0, types.size() - 1)];
    Arrays.setAll(encoders, c -> new KeyEncoder(types.get(c)));
    Arrays.setAll(ofColumn, c -> new LongNumbers());
    Arrays.setAll(ofPrefix, c -> new LongNumbers());
  }

  public int count() {
    return count;
  }

  public long heapBytes() {
    long bytes = 0;
    for (int c = 0; c < encoders.length; c++) {
      bytes += encoders[c].heapBytes() + ofColumn[c].heapBytes();
      bytes += c == 0 ? 0 : ofPrefix[c - 1].heapBytes();
    }
    return bytes;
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
    if (encoders.length == 0 || size == 0) {
      int[] numbers = new int[size];
      if (adds && size > 0) {
        count = 1;
      } else if (count == 0) {
        Arrays.fill(numbers, ABSENT);
      }
      return numbers;
    }
    int[] numbers = number(batch, 0, adds);
    long[] pairs = new long[encoders.length > 1 ? size : 0];
    for (int c = 1; c < encoders.length; c++) {
      int[] more = number(batch, c, adds);
      for (int row = 0; row < size; row++) {
        // With an absent half the pair is negative, and so is absent too.
        pairs[row] = (long) numbers[row] << Integer.SIZE | more[row];
      }
      LongNumbers known = ofPrefix[c - 1];
      numbers = adds ? known.add(pairs, null, size) : known.find(pairs, null, size);
    }
    if (adds) {
      count = (ofPrefix.length == 0 ? ofColumn[0] : ofPrefix[ofPrefix.length - 1]).count();
    }
    return numbers;
  }

  private int[] number(Batch batch, int column, boolean adds) {
    Words keys = encoders[column].encode(batch.column(column), batch.size(), adds);
    return adds
        ? ofColumn[column].add(keys.array(), keys.nulls(), batch.size())
        : ofColumn[column].find(keys.array(), keys.nulls(), batch.size());
  }
}
