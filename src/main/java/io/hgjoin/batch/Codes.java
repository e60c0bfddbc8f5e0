package io.hgjoin.batch;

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
}
