package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Values;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * GROUP BY on one set of keys. Groups come out in the order in which they were first met. Not
 * thread-safe.
 */
public final class HashGroups {
  private final List<Integer> keys;
  private final KeyNumbers numbers;
  private final BatchBuffer keyValues;
  private final List<Summary.Running> summaries;
  private final Workspace workspace;

  public HashGroups(
      List<Integer> keys, List<ValueType> types, List<Summary> summaries, Workspace workspace) {
    this.keys = keys;
    this.numbers = new KeyNumbers(types);
    this.keyValues = new BatchBuffer(keys.size(), workspace.share(), workspace);
    this.summaries = summaries.stream().map(Summary::start).toList();
    this.workspace = workspace;
  }

  public void add(Batch batch) {
    int before = numbers.count();
    Batch keyColumns = batch.project(keys);
    int[] groups = numbers.add(keyColumns);
    keyValues.add(keyColumns.keep(numbers.firstRows(groups, before)));
    long bytes = numbers.heapBytes();
    for (Summary.Running summary : summaries) {
      summary.add(groups, numbers.count(), batch);
      bytes += summary.heapBytes();
    }
    workspace.require(bytes, "A grouping");
  }

  /** The keys, then the summaries. With no keys there is one group, even of no rows. */
  public Batch finish() {
    int count = keys.isEmpty() ? 1 : numbers.count();
    List<Values> columns = new ArrayList<>(keyValues.finish().columns());
    summaries.forEach(summary -> columns.add(summary.finish(count)));
    return new Batch(count, columns);
  }
}
