package io.hgjoin.operator.key;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares and sorts the rows of one batch by some keys. It sorts by the first key, and then each
 * run of ties by the next, so a key is read only if those before it tie. Not thread-safe.
 */
public final class RowOrder implements IntComparator {
  private static final int CHECKPOINT_EVERY = 1 << 16;
  private static final int LEAST_FOR_RADIX = 48;

  private final Batch batch;
  private final Key[] keys;
  private final Workspace workspace;
  private int comparisons;

  public RowOrder(Batch batch, List<SortKey> keys, Workspace workspace) {
    this.batch = batch;
    this.keys = new Key[keys.size()];
    this.workspace = workspace;
    Arrays.setAll(this.keys, k -> new Key(keys.get(k)));
  }

  /** An order that sorts on the caller's thread alone, and stops when the checkpoint throws. */
  public RowOrder(Batch batch, List<SortKey> keys, Runnable checkpoint) {
    this(batch, keys, new Workspace(Long.MAX_VALUE, 1, checkpoint));
  }

  /** About how many bytes a row takes while it is sorted by some keys. */
  public static int rowBytes(List<SortKey> keys) {
    return 32 + keys.stream().mapToInt(key -> key.type().isWord() ? 8 : 48).sum();
  }

  @Override
  public int compare(int a, int b) {
    return compare(a, b, 0);
  }

  private int compare(int a, int b, int firstKey) {
    if (++comparisons % CHECKPOINT_EVERY == 0) {
      workspace.checkpoint();
    }
    for (int k = firstKey; k < keys.length; k++) {
      int order = keys[k].compare(a, b);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** Sorts part of an array of rows. Rows that tie keep their order. */
  public void sort(int[] rows, int from, int to) {
    sort(rows, from, to, 0);
  }

  private void sort(int[] rows, int from, int to, int key) {
    if (key == keys.length || to - from < 2) {
      return;
    }
    OrderedWords ordered = to - from < LEAST_FOR_RADIX ? null : keys[key].ordered();
    if (ordered != null) {
      sortWords(rows, from, to, key, ordered);
    } else {
      int[] part = Arrays.copyOfRange(rows, from, to);
      IntArrays.mergeSort(part, (a, b) -> compare(a, b, key));
      System.arraycopy(part, 0, rows, from, part.length);
    }
  }

  private void sortWords(int[] rows, int from, int to, int key, OrderedWords ordered) {
    int[] present = new int[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      if (ordered.isNull(rows[i])) {
        rows[i - count] = rows[i];
      } else {
        present[count++] = rows[i];
      }
    }
    int nulls = to - from - count;
    boolean nullsFirst = keys[key].key.nullsFirst();
    int start = nullsFirst ? from + nulls : from;
    int firstNull = nullsFirst ? from : from + count;
    System.arraycopy(rows, from, rows, firstNull, nulls);
    sort(rows, firstNull, firstNull + nulls, key + 1);
    long[] words = new long[count];
    for (int i = 0; i < count; i++) {
      words[i] = ordered.words()[present[i]];
    }
    RadixSort.sort(words, present, workspace);
    System.arraycopy(present, 0, rows, start, count);
    for (int i = 1, tie = 0; key + 1 < keys.length && i <= count; i++) {
      if (i == count || words[i] != words[tie]) {
        sort(rows, start + tie, start + i, key + 1);
        tie = i;
      }
    }
  }

  /** The first rows in this order, of which those that tie rise. */
  public int[] first(long count) {
    int size = batch.size();
    if (count >= size / 32) {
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
    private boolean isRead;
    private @Nullable OrderedWords ordered;

    /** The objects that have been fetched, since decoding text costs more than comparing it. */
    private @Nullable Object @Nullable [] objects;

    Key(SortKey key) {
      this.key = key;
    }

    @Nullable OrderedWords ordered() {
      if (!isRead) {
        isRead = true;
        ordered = OrderedWords.of(batch, key);
      }
      return ordered;
    }

    int compare(int a, int b) {
      OrderedWords known = ordered();
      if (known == null) {
        return key.compare(fetch(a), fetch(b));
      }
      return known.isNull(a) || known.isNull(b)
          ? key.compareNulls(known.isNull(a), known.isNull(b))
          : Long.compare(known.words()[a], known.words()[b]);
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
