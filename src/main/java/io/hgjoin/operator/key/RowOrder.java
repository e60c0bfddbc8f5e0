package io.hgjoin.operator.key;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.batch.ValueOrder;
import io.hgjoin.batch.Words;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares the rows of one batch by some keys. A key is read only where those before it tie. Not
 * thread-safe.
 */
public final class RowOrder implements IntComparator {
  private static final int CHECKPOINT_EVERY = 1 << 16;

  private final Batch batch;
  private final Key[] keys;
  private final Runnable checkpoint;
  private int comparisons;

  public RowOrder(Batch batch, List<SortKey> keys, Runnable checkpoint) {
    this.batch = batch;
    this.keys = keys.stream().map(Key::new).toArray(Key[]::new);
    this.checkpoint = checkpoint;
  }

  @Override
  public int compare(int a, int b) {
    if (++comparisons % CHECKPOINT_EVERY == 0) {
      checkpoint.run();
    }
    for (Key key : keys) {
      int order = key.compare(a, b);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** Sorts part of an array of rows. Rows that tie keep their order. */
  public void sort(int[] rows, int from, int to) {
    if (keys.length > 0 && to - from > 1) {
      int[] part = Arrays.copyOfRange(rows, from, to);
      IntArrays.mergeSort(part, this);
      System.arraycopy(part, 0, rows, from, part.length);
    }
  }

  /** The first rows in this order, of which those that tie rise. */
  public int[] first(long count) {
    int size = batch.size();
    if (count >= size / 4) {
      int[] rows = RowNumbers.range(0, size);
      sort(rows, 0, size);
      return count >= size ? rows : Arrays.copyOf(rows, (int) count);
    }
    IntHeapPriorityQueue worstFirst =
        new IntHeapPriorityQueue(
            (a, b) -> {
              int order = compare(b, a);
              return order != 0 ? order : Integer.compare(b, a);
            });
    for (int row = 0; row < size && count > 0; row++) {
      if (worstFirst.size() < count) {
        worstFirst.enqueue(row);
      } else if (compare(row, worstFirst.firstInt()) < 0) {
        worstFirst.dequeueInt();
        worstFirst.enqueue(row);
      }
    }
    int[] rows = new int[worstFirst.size()];
    for (int i = rows.length - 1; i >= 0; i--) {
      rows[i] = worstFirst.dequeueInt();
    }
    return rows;
  }

  private final class Key {
    private final SortKey key;
    private @Nullable Words words;

    /** The objects that have been fetched, since decoding text costs more than comparing it. */
    private @Nullable Object @Nullable [] objects;

    Key(SortKey key) {
      this.key = key;
    }

    int compare(int a, int b) {
      boolean aIsNull;
      boolean bIsNull;
      int order;
      if (key.type().isWord()) {
        if (words == null) {
          words = Words.of(batch.column(key.column()), batch.size(), key.type());
        }
        aIsNull = words.isNull(a);
        bIsNull = words.isNull(b);
        order =
            Long.compare(
                key.type().ordered(words.array()[a]), key.type().ordered(words.array()[b]));
      } else {
        Object x = fetch(a);
        Object y = fetch(b);
        aIsNull = x == null;
        bIsNull = y == null;
        order = ValueOrder.compare(x, y);
      }
      if (aIsNull || bIsNull) {
        return key.nullsFirst()
            ? Boolean.compare(bIsNull, aIsNull)
            : Boolean.compare(aIsNull, bIsNull);
      }
      return key.descending() ? -Integer.signum(order) : order;
    }

    private @Nullable Object fetch(int row) {
      if (objects == null) {
        objects = new Object[batch.size()];
      }
      if (objects[row] == null) {
        objects[row] = batch.column(key.column()).get(row);
      }
      return objects[row];
    }
  }
}
