package io.hgjoin.operator.window;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.Values;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.operator.spill.Intake;
import io.hgjoin.operator.spill.Scatter;
import io.hgjoin.resource.Allowance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Computes window functions that share their partitions and order. If the input does not fit in the
 * memory, it is put aside by partition. One partition has to fit.
 *
 * @param width the input's columns
 */
public record Windowing(
    int width,
    KeyColumns keys,
    List<SortKey> order,
    List<Function<Partitions, Values>> functions,
    Allowance allowance) {
  private static final int FUNCTION_BYTES = 24;

  /** Past so many splits that change nothing, the rows are taken to be of one partition. */
  private static final int MOST_VAIN_SPLITS = 2;

  /** The rows by partition and in order, each followed by the functions' values. */
  public BatchStream over(BatchStream input) {
    return over(input, 0, keys.isEmpty() ? MOST_VAIN_SPLITS : 0);
  }

  private BatchStream over(BatchStream input, int depth, int vainSplits) {
    int rowBytes = RowOrder.rowBytes(order) + FUNCTION_BYTES * functions.size();
    Intake intake = new Intake(input, width, rowBytes, allowance);
    Batch rows = vainSplits < MOST_VAIN_SPLITS ? intake.next() : intake.all("A window's partition");
    if (!intake.hasMore()) {
      return rows.size() == 0 ? BatchStream.EMPTY : BatchStream.of(compute(rows));
    }
    Scatter parts = new Scatter(keys, width, depth, allowance);
    parts.add(rows);
    intake.rest().forEach(parts::add);
    int vain = parts.isLumped() ? vainSplits + 1 : 0;
    return parts.drainRows(part -> over(part, depth + 1, vain));
  }

  private Batch compute(Batch rows) {
    Partitions partitions = new Partitions(rows, keys, order, allowance.workspace());
    List<Values> columns = new ArrayList<>(partitions.rows().columns());
    functions.forEach(function -> columns.add(function.apply(partitions)));
    return new Batch(rows.size(), columns);
  }
}
