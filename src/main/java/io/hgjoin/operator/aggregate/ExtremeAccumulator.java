package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** MIN and MAX. */
public final class ExtremeAccumulator implements Accumulator.Mergeable {
  private final ValueType type;
  private final int sign;
  private long[] words = {};
  private boolean[] empty = {};
  private @Nullable Object[] objects = {};

  public ExtremeAccumulator(ValueType type, boolean greatest) {
    this.type = type;
    this.sign = greatest ? 1 : -1;
  }

  @Override
  public void resize(int groupCount) {
    int before = empty.length;
    if (groupCount > before) {
      int length = Math.max(groupCount, before + before / 2);
      empty = Arrays.copyOf(empty, length);
      Arrays.fill(empty, before, length, true);
      words = Arrays.copyOf(words, type.isWord() ? length : 0);
      objects = Arrays.copyOf(objects, type.isWord() ? 0 : length);
    }
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    Words unboxed = type.isWord() ? Words.of(arguments.column(0), arguments.size(), type) : null;
    for (int row = 0; row < arguments.size(); row++) {
      if (unboxed == null) {
        offer(groups[row], arguments.column(0).get(row));
      } else if (!unboxed.isNull(row)) {
        offerWord(groups[row], unboxed.array()[row]);
      }
    }
  }

  private void offerWord(int group, long word) {
    if (empty[group] || Long.compare(type.ordered(word), type.ordered(words[group])) == sign) {
      empty[group] = false;
      words[group] = word;
    }
  }

  private void offer(int group, @Nullable Object value) {
    if (value != null
        && (empty[group] || Integer.signum(ValueOrder.compare(value, objects[group])) == sign)) {
      empty[group] = false;
      objects[group] = value;
    }
  }

  @Override
  public void merge(int target, int source) {
    if (!type.isWord()) {
      offer(target, objects[source]);
    } else if (!empty[source]) {
      offerWord(target, words[source]);
    }
  }

  @Override
  public Values finish(int groupCount) {
    return type.isWord() ? new Words(type, words, empty) : new ObjectValues(objects);
  }

  @Override
  public long heapBytes() {
    return 9L * words.length + 48L * objects.length;
  }
}
