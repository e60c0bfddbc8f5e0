package io.hgjoin.join.tuple;

import java.util.BitSet;

/**
 * A batch of tuples of ints, column by column. The columns may be longer than the batch, and nobody
 * writes to them once it is handed on.
 */
public record Tuples(int size, int[][] columns) {
  /** The tuples whose numbers stand in a range of an array. */
  public Tuples pick(int[] numbers, int from, int to) {
    int[][] picked = new int[columns.length][];
    for (int c = 0; c < picked.length; c++) {
      int[] column = columns[c];
      int[] values = new int[to - from];
      for (int i = 0; i < values.length; i++) {
        values[i] = column[numbers[from + i]];
      }
      picked[c] = values;
    }
    return new Tuples(to - from, picked);
  }

  /** The values in a column, which all lie from 0 to below {@code limit}. */
  public BitSet values(int column, int limit) {
    long[] words = new long[limit / Long.SIZE + 1];
    int[] values = columns[column];
    for (int i = 0; i < size; i++) {
      words[values[i] >>> 6] |= 1L << values[i];
    }
    return BitSet.valueOf(words);
  }
}
