package io.hgjoin.batch;

import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of arrays whose elements are rows of one batch, so that unnesting them boxes nothing.
 *
 * @param from where each row's elements start in {@code order}
 * @param to where they end
 * @param order rows of {@code elements}
 * @param ofRows whether an element is a whole row, and not the value in its only column
 */
public record ListValues(int[] from, int[] to, int[] order, Batch elements, boolean ofRows)
    implements Values {
  @Override
  public List<@Nullable Object> get(int row) {
    List<@Nullable Object> list = new ArrayList<>(to[row] - from[row]);
    for (int i = from[row]; i < to[row]; i++) {
      list.add(ofRows ? elements.row(order[i]) : elements.column(0).get(order[i]));
    }
    return list;
  }

  @Override
  public Values pick(int[] rows, int count) {
    return new ListValues(
        RowNumbers.gather(from, rows, count),
        RowNumbers.gather(to, rows, count),
        order,
        elements,
        ofRows);
  }
}
