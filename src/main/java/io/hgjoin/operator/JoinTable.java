package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Values;
import io.hgjoin.batch.Words;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.resource.Workspace;
import java.util.List;

/** The side of a hash join that is held in memory: its rows by their keys. Not thread-safe. */
public final class JoinTable {
  /**
   * Two columns that must be equal.
   *
   * @param joinsNulls whether NULL equals NULL
   */
  public record Key(int probed, int held, ValueType type, boolean joinsNulls) {}

  private final Batch rows;
  private final List<Key> keys;
  private final KeyNumbers numbers;
  private final Buckets buckets;

  /** With no keys, every row matches every other. */
  public JoinTable(Batch rows, List<Key> keys, Workspace workspace) {
    this.rows = rows;
    this.keys = keys;
    numbers = new KeyNumbers(keys.stream().map(Key::type).toList());
    int[] bucketOf = numbers.add(rows.project(keys.stream().map(Key::held).toList()));
    workspace.require(numbers.heapBytes() + 8L * rows.size(), "A join");
    for (Key key : keys) {
      if (!key.joinsNulls()) {
        dropNulls(rows.column(key.held()), bucketOf);
      }
    }
    buckets = Buckets.of(bucketOf, rows.size(), numbers.count());
  }

  private static void dropNulls(Values column, int[] bucketOf) {
    boolean[] nulls = Words.nullsOf(column, bucketOf.length);
    for (int row = 0; nulls != null && row < bucketOf.length; row++) {
      if (nulls[row]) {
        bucketOf[row] = KeyNumbers.ABSENT;
      }
    }
  }

  Batch rows() {
    return rows;
  }

  Buckets buckets() {
    return buckets;
  }

  /** The bucket of each probing row, or -1. */
  int[] find(Batch probe) {
    return numbers.find(probe.project(keys.stream().map(Key::probed).toList()));
  }
}
