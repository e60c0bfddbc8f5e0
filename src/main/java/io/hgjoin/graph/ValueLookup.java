package io.hgjoin.graph;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.Ints;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A chained hash table from a column's values to its slots. Its hash is fixed, so it can be saved.
 *
 * @param heads each bucket's first slot, or -1; their number is a power of two
 * @param next each slot's successor in its bucket, or -1; chains rise
 */
public record ValueLookup(Ints heads, Ints next) {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  static ValueLookup of(Cells cells) {
    int slots = cells.words().size();
    int[] heads = new int[Integer.highestOneBit(Math.max(1, slots))];
    int[] next = new int[slots];
    Arrays.fill(heads, -1);
    for (int slot = slots - 1; slot >= 0; slot--) {
      if (cells.isFilled(slot)) {
        int bucket = bucket(key(cells, slot), heads.length);
        next[slot] = heads[bucket];
        heads[bucket] = slot;
      }
    }
    return new ValueLookup(Ints.of(heads), Ints.of(next));
  }

  int[] rows(Cells cells, byte[] utf8) {
    long key = 0;
    for (byte b : utf8) {
      key = step(key, b);
    }
    return rows(cells, key, slot -> cells.textEquals(slot, utf8));
  }

  int[] rows(Cells cells, long value) {
    return rows(cells, value, slot -> cells.words().get(slot) == value);
  }

  private int[] rows(Cells cells, long key, IntPredicate equal) {
    IntArrayList rows = new IntArrayList(1);
    for (int slot = heads.get(bucket(key, heads.size())); slot >= 0; slot = next.get(slot)) {
      if (equal.test(slot)) {
        rows.add(cells.row(slot));
      }
    }
    return rows.toIntArray();
  }

  private static long key(Cells cells, int slot) {
    long word = cells.words().get(slot);
    Bytes text = cells.text();
    Ints lengths = cells.lengths();
    if (text == null || lengths == null) {
      return word;
    }
    long key = 0;
    for (long at = word, end = word + lengths.get(slot); at < end; at++) {
      key = step(key, text.get(at));
    }
    return key;
  }

  private static long step(long key, byte b) {
    return Long.rotateLeft((key + b) * MULTIPLIER, 29);
  }

  private static int bucket(long key, int buckets) {
    return (int) HashCommon.murmurHash3(key) & (buckets - 1);
  }
}
