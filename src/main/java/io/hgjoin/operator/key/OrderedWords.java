package io.hgjoin.operator.key;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.Decimals;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import org.jspecify.annotations.Nullable;

/**
 * A sort key as longs that rise in its order.
 *
 * @param nulls null where no row is NULL
 * @param unit equal for two batches whose longs may be compared with each other
 */
record OrderedWords(long[] words, boolean @Nullable [] nulls, Object unit) {
  /** With fewer rows, comparing objects costs less than asking for codes. */
  private static final int LEAST_CODED = 32;

  /** Null where the values can only be compared as objects. */
  static @Nullable OrderedWords of(Batch batch, SortKey key) {
    Values values = batch.column(key.column());
    int size = batch.size();
    if (key.type().isWord()) {
      return of(Words.of(values, size, key.type()), size, key, key.type());
    }
    Decimals decimals = values.decimals(null, size);
    if (decimals != null) {
      return of(decimals.unscaled(), size, key, decimals.scale());
    }
    Codes codes = size < LEAST_CODED ? null : values.codes(null, size);
    int[] ranks = codes == null ? null : codes.dictionary().ranks(size);
    if (codes == null || ranks == null) {
      return null;
    }
    long[] words = new long[size];
    long ofNull = key.nullsFirst() ? -ranks.length - 1L : ranks.length;
    for (int row = 0; row < size; row++) {
      int code = codes.array()[row];
      words[row] = code < 0 ? ofNull : key.descending() ? ~ranks[code] : ranks[code];
    }
    return new OrderedWords(words, null, codes.dictionary());
  }

  private static OrderedWords of(Words values, int size, SortKey key, Object unit) {
    long[] words = values.array();
    if (key.descending() || key.type().isFloating()) {
      long flip = key.descending() ? -1 : 0;
      long[] given = words;
      words = new long[size];
      for (int row = 0; row < size; row++) {
        words[row] = key.type().ordered(given[row]) ^ flip;
      }
    }
    return new OrderedWords(words, values.nulls(), unit);
  }

  boolean isNull(int row) {
    return nulls != null && nulls[row];
  }
}
