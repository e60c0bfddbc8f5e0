package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.batch.ValueType;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** DISTINCT, INTERSECT and EXCEPT. The left input streams, and keeps its order. */
public final class SetOperations {
  private SetOperations() {}

  /** Keeps the rows of each batch that have come in no batch before. */
  public static UnaryOperator<Batch> distinct(List<ValueType> types, Workspace workspace) {
    KeyNumbers seen = new KeyNumbers(types);
    return batch -> {
      int[] fresh = seen.addNew(batch);
      workspace.require(seen.heapBytes(), "A search for distinct rows");
      return batch.keep(fresh);
    };
  }

  /**
   * INTERSECT ALL or EXCEPT ALL: each right row cancels one equal left row.
   *
   * @param keepsCancelled true for INTERSECT
   */
  public static BatchStream cancel(
      BatchStream left,
      BatchStream right,
      List<ValueType> types,
      boolean keepsCancelled,
      Workspace workspace) {
    KeyNumbers numbers = new KeyNumbers(types);
    LongArrayList counts = new LongArrayList();
    for (Batch batch = right.next(); batch != null; batch = right.next()) {
      workspace.checkpoint();
      int[] keys = numbers.add(batch);
      counts.size(numbers.count());
      workspace.require(numbers.heapBytes() + 8L * counts.size(), "INTERSECT or EXCEPT");
      for (int key : keys) {
        counts.elements()[key]++;
      }
    }
    return left.map(
        batch -> {
          int[] keys = numbers.find(batch);
          return batch.keep(
              RowNumbers.where(
                  batch.size(),
                  row -> (keys[row] >= 0 && counts.elements()[keys[row]]-- > 0) == keepsCancelled));
        });
  }
}
