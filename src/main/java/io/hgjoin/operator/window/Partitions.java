package io.hgjoin.operator.window;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * A batch sorted by partition and then by a window's order. Rows that tie in that order are
 * <em>peers</em>, and form a group. All numbers here are places in the sorted batch.
 */
public final class Partitions {
  private final Batch rows;
  private final List<SortKey> order;
  private final int[] partitionOf;
  private final Buckets partitions;
  private final int[] groupOf;
  private final IntArrayList groupStart = new IntArrayList();

  public Partitions(Batch batch, KeyColumns keys, List<SortKey> order, Workspace workspace) {
    this.order = order;
    KeyNumbers numbers = new KeyNumbers(keys.types());
    int[] numberOf = numbers.add(keys.of(batch));
    partitions = Buckets.of(numberOf, batch.size(), numbers.count());
    int[] sorted = partitions.rows();
    RowOrder sorter = new RowOrder(batch, order, workspace);
    groupOf = new int[sorted.length];
    for (int partition = 0; partition < numbers.count(); partition++) {
      int from = partitions.from(partition);
      sorter.sort(sorted, from, partitions.to(partition));
      for (int row = from; row < partitions.to(partition); row++) {
        if (row == from || sorter.compare(sorted[row - 1], sorted[row]) != 0) {
          groupStart.add(row);
        }
        groupOf[row] = groupStart.size() - 1;
      }
    }
    groupStart.add(sorted.length);
    partitionOf = RowNumbers.gather(numberOf, sorted, sorted.length);
    rows = batch.pick(sorted, sorted.length);
  }

  public Batch rows() {
    return rows;
  }

  List<SortKey> order() {
    return order;
  }

  /** The first row of a row's partition. */
  int from(int row) {
    return partitions.from(partitionOf[row]);
  }

  /** The row after its last. */
  int to(int row) {
    return partitions.to(partitionOf[row]);
  }

  int groupOf(int row) {
    return groupOf[row];
  }

  int groupStart(int group) {
    return groupStart.getInt(group);
  }

  int peersFrom(int row) {
    return groupStart(groupOf[row]);
  }

  int peersTo(int row) {
    return groupStart(groupOf[row] + 1);
  }
}
