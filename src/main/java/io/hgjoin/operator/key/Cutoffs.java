package io.hgjoin.operator.key;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.resource.Allowance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Drops rows that cannot be among the first few of their partition, ahead of a sort. For each
 * partition, a heap holds the best values so far of the order's first key. A row goes if the heap
 * is full and the row is behind all of it; rows that tie stay. Not thread-safe.
 */
public final class Cutoffs {
  private static final int MOST_VALUES = 1 << 24;

  private final KeyColumns partition;
  private final SortKey key;
  private final int count;
  private final Allowance allowance;
  private final KeyNumbers numbers;

  /** Each partition's heap, the worst value first. It starts full of the worst there can be. */
  private long[] heaps = {};

  private @Nullable Object unit;
  private boolean isFull;

  private Cutoffs(KeyColumns partition, SortKey key, int count, Allowance allowance) {
    this.partition = partition;
    this.key = key;
    this.count = count;
    this.allowance = allowance;
    numbers = new KeyNumbers(partition.types());
  }

  /** The rows, in their order, among which are all that fewer than {@code count} are ahead of. */
  public static BatchStream filter(
      BatchStream input, KeyColumns partition, SortKey key, long count, Allowance allowance) {
    if (count < 1 || count > Math.min(allowance.limit() / 32, MOST_VALUES / 64)) {
      return input;
    }
    Cutoffs cutoffs = new Cutoffs(partition, key, (int) count, allowance.part());
    return input
        .sliced(allowance.sliceRows())
        .map(cutoffs::filter)
        .onEnd(cutoffs.allowance::release);
  }

  private Batch filter(Batch batch) {
    allowance.workspace().checkpoint();
    OrderedWords ordered = OrderedWords.of(batch, key);
    if (ordered == null || (unit != null && !unit.equals(ordered.unit()))) {
      return batch;
    }
    unit = ordered.unit();
    int[] groups = isFull ? numbers.find(partition.of(batch)) : numbers.add(partition.of(batch));
    grow();
    int tracked = heaps.length / count;
    long[] words = ordered.words();
    long ofNull = key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
    IntArrayList kept = new IntArrayList();
    for (int row = 0; row < groups.length; row++) {
      int group = groups[row];
      long word = ordered.isNull(row) ? ofNull : words[row];
      if (group < 0 || group >= tracked || offer(group * count, word)) {
        kept.add(row);
      }
    }
    // The heaps have improved since the first rows were kept.
    int[] rows = kept.elements();
    int size = 0;
    for (int i = 0; i < kept.size(); i++) {
      int group = groups[rows[i]];
      long word = ordered.isNull(rows[i]) ? ofNull : words[rows[i]];
      if (group < 0 || group >= tracked || word <= heaps[group * count]) {
        rows[size++] = rows[i];
      }
    }
    return size == batch.size() ? batch : batch.pick(rows, size);
  }

  /** Partitions past what the memory holds get no heap, and keep all their rows. */
  private void grow() {
    long needed = (long) numbers.count() * count;
    if (!isFull && needed > heaps.length) {
      long length = Math.max(needed, 2L * heaps.length);
      isFull = length > MOST_VALUES || numbers.heapBytes() + 8 * length > allowance.limit() / 2;
      if (!isFull) {
        int before = heaps.length;
        heaps = Arrays.copyOf(heaps, (int) length);
        Arrays.fill(heaps, before, heaps.length, Long.MAX_VALUE);
      }
    }
    isFull |= !allowance.hold(numbers.heapBytes() + 8L * heaps.length);
  }

  /** Puts a value in place of a heap's worst if it is better, and says whether it is as good. */
  private boolean offer(int heap, long word) {
    if (word >= heaps[heap]) {
      return word == heaps[heap];
    }
    int place = 0;
    for (int child = 1; child < count; child = 2 * place + 1) {
      child += child + 1 < count && heaps[heap + child + 1] > heaps[heap + child] ? 1 : 0;
      if (heaps[heap + child] <= word) {
        break;
      }
      heaps[heap + place] = heaps[heap + child];
      place = child;
    }
    heaps[heap + place] = word;
    return true;
  }
}
