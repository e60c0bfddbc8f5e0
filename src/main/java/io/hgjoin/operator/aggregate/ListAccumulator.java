package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any function that needs all of a group's rows at once, in some order. It keeps them until the
 * end.
 */
public final class ListAccumulator implements Accumulator {
  /** The function. */
  public interface Reduction {
    @Nullable Object apply(Batch rowsOfGroup);
  }

  private final List<SortKey> order;
  private final Reduction reduction;
  private final Workspace workspace;
  private final IntArrayList groupOf = new IntArrayList();
  private final BatchBuffer rows;

  /** The order's keys are among the arguments. */
  public ListAccumulator(int width, List<SortKey> order, Reduction reduction, Workspace workspace) {
    this.order = order;
    this.reduction = reduction;
    this.workspace = workspace;
    rows = new BatchBuffer(width, workspace.share(), workspace);
  }

  @Override
  public void resize(int groupCount) {
    // A group has no state but its rows.
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    groupOf.addElements(groupOf.size(), groups, 0, arguments.size());
    rows.add(arguments);
  }

  @Override
  public Values finish(int groupCount) {
    Batch all = rows.finish();
    Buckets groups = Buckets.of(groupOf.elements(), groupOf.size(), groupCount);
    RowOrder sorter = new RowOrder(all, order, workspace);
    return ObjectValues.of(
        groupCount,
        group -> {
          workspace.checkpoint();
          int[] members = groups.rowsOf(group);
          sorter.sort(members, 0, members.length);
          return reduction.apply(all.pick(members, members.length));
        });
  }

  @Override
  public long heapBytes() {
    return 8L * groupOf.size() + rows.heapBytes();
  }
}
