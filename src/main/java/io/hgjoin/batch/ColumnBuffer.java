package io.hgjoin.batch;

import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A column that grows by whole batches, in the leanest form that all of them allow: as one value
 * while they repeat it, as row numbers while they pick from one of the graph's columns, else
 * unboxed, else boxed. Past its budget it goes to a {@link ValueStore}, which spills. Not
 * thread-safe.
 */
final class ColumnBuffer {
  private final long budget;
  private final Workspace workspace;
  private int size;

  private @Nullable ConstantValues constant;

  private @Nullable Values origin;
  private IntArrayList rows = new IntArrayList();

  private @Nullable ValueType type;
  private LongArrayList words = new LongArrayList();
  private final BitSet nulls = new BitSet();

  private @Nullable ValueStore store;

  ColumnBuffer(long budget, Workspace workspace) {
    this.budget = budget;
    this.workspace = workspace;
  }

  long heapBytes() {
    if (constant != null) {
      return 0;
    }
    return store != null
        ? store.heapBytes()
        : (long) size * (origin != null ? Integer.BYTES : Long.BYTES);
  }

  void add(Values column, int count) {
    if (count == 0) {
      return;
    }
    Values values = column.computed();
    if (values instanceof ConstantValues same && (size == 0 || same.equals(constant))) {
      constant = same;
      size = Math.addExact(size, count);
      return;
    } else if (constant != null) {
      Values earlier = constant;
      int earlierCount = size;
      constant = null;
      size = 0;
      addVarying(earlier, earlierCount);
    }
    addVarying(values, count);
  }

  private void addVarying(Values values, int count) {
    boolean fits = store == null && ((long) size + count) * Long.BYTES <= budget;
    if (!(fits && (addRows(values, count) || addWords(values, count)))) {
      ValueStore boxed = store != null ? store : box();
      for (int row = 0; row < count; row++) {
        boxed.add(values.get(row));
      }
    }
    size = Math.addExact(size, count);
  }

  private boolean addRows(Values values, int count) {
    Values source = PickedValues.sourceOf(values);
    if (size == 0 ? !source.isLasting() : !source.equals(origin)) {
      return false;
    }
    origin = source;
    int[] more = values instanceof PickedValues picked ? picked.rows() : RowNumbers.range(0, count);
    rows.addElements(size, more, 0, count);
    return true;
  }

  private boolean addWords(Values values, int count) {
    Words earlier = origin == null ? null : origin.words(rows.elements(), size);
    if (earlier != null) {
      origin = null;
      rows = new IntArrayList();
      append(earlier, size);
    }
    Words more = origin != null ? null : values.words(null, count);
    if (more == null && type != null) {
      more = Words.of(values, count, type);
    }
    if (more == null) {
      return false;
    }
    append(type == null ? more : Words.of(more, count, type), count);
    return true;
  }

  private void append(Words more, int count) {
    type = more.type();
    boolean[] missing = more.nulls();
    for (int row = 0; missing != null && row < count; row++) {
      if (missing[row]) {
        nulls.set(words.size() + row);
      }
    }
    words.addElements(words.size(), more.array(), 0, count);
  }

  private ValueStore box() {
    Values earlier = finish();
    ValueStore boxed = new ValueStore(budget, workspace);
    for (int row = 0; row < size; row++) {
      boxed.add(earlier.get(row));
    }
    origin = null;
    rows = new IntArrayList();
    words = new LongArrayList();
    store = boxed;
    return boxed;
  }

  Values finish() {
    if (constant != null) {
      return constant;
    } else if (store != null) {
      return store;
    } else if (origin != null) {
      return origin.pick(rows.elements(), size);
    } else if (type == null) {
      return ConstantValues.NULL;
    }
    boolean[] missing = nulls.isEmpty() ? null : new boolean[size];
    for (int row = nulls.nextSetBit(0);
        missing != null && row >= 0;
        row = nulls.nextSetBit(row + 1)) {
      missing[row] = true;
    }
    return new Words(type, words.elements(), missing);
  }
}
