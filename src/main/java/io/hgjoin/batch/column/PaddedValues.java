package io.hgjoin.batch.column;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column with NULLs between its values: the side of an outer join that may be missing.
 *
 * @param present the values, side by side
 * @param places each row's place among them, or -1 for NULL
 */
public record PaddedValues(Values present, int[] places) implements Values {
  @Override
  public @Nullable Object get(int row) {
    return places[row] < 0 ? null : present.get(places[row]);
  }

  @Override
  public @Nullable Words words(int @Nullable [] rows, int count) {
    IntArrayList wanted = new IntArrayList(count);
    boolean[] nulls = new boolean[count];
    for (int i = 0; i < count; i++) {
      int place = places[rows == null ? i : rows[i]];
      nulls[i] = place < 0;
      if (place >= 0) {
        wanted.add(place);
      }
    }
    Words dense = present.words(wanted.elements(), wanted.size());
    if (dense == null) {
      return null;
    }
    long[] words = new long[count];
    for (int i = 0, next = 0; i < count; i++) {
      if (!nulls[i]) {
        nulls[i] = dense.isNull(next);
        words[i] = dense.array()[next++];
      }
    }
    return new Words(dense.type(), words, nulls);
  }

  @Override
  public @Nullable Codes codes(int @Nullable [] rows, int count) {
    int[] chosen = rows == null ? places : RowNumbers.gather(places, rows, count);
    int[] filled = RowNumbers.where(count, i -> chosen[i] >= 0);
    Codes dense = present.codes(RowNumbers.gather(chosen, filled, filled.length), filled.length);
    if (dense == null) {
      return null;
    }
    int[] codes = new int[count];
    Arrays.fill(codes, -1);
    for (int i = 0; i < filled.length; i++) {
      codes[filled[i]] = dense.array()[i];
    }
    return new Codes(dense.dictionary(), codes);
  }
}
