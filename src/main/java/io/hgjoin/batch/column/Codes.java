package io.hgjoin.batch.column;

import org.jspecify.annotations.Nullable;

/**
 * A column of text as numbers: equal codes stand for equal text, and -1 for NULL.
 *
 * @param array each row's code; it may be longer than the batch
 */
public record Codes(TextDictionary dictionary, int[] array) implements Values {
  @Override
  public @Nullable Object get(int row) {
    return array[row] < 0 ? null : dictionary.text(array[row]);
  }

  @Override
  public Codes codes(int @Nullable [] rows, int count) {
    return rows == null ? this : new Codes(dictionary, RowNumbers.gather(array, rows, count));
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  /** The first rows' codes as a column of numbers. */
  public Words asWords(int size) {
    long[] words = new long[size];
    int allBits = 0;
    for (int row = 0; row < size; row++) {
      words[row] = Math.max(0, array[row]);
      allBits |= array[row];
    }
    return new Words(ValueType.LONG, words, allBits < 0 ? nulls(size) : null);
  }

  /** Which of the first rows are NULL. */
  public boolean[] nulls(int size) {
    boolean[] nulls = new boolean[size];
    for (int row = 0; row < size; row++) {
      nulls[row] = array[row] < 0;
    }
    return nulls;
  }
}
