package io.hgjoin.join.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.Values;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.operator.key.KeyNumbers;
import java.util.List;

/**
 * Some rows of one vertex, sorted into groups by their keys.
 *
 * @param rows the rows that are in any group
 * @param groupOf the group of each of {@code rows}
 * @param keys one row for each group
 */
record Groups(int[] rows, int[] groupOf, Batch keys) {
  static Groups of(PatternWalk walk, List<GroupKey> columns, int[] rows) {
    List<Values> values = columns.stream().map(key -> walk.column(key.port())).toList();
    Batch keys = new Batch(walk.size(columns.get(0).port().vertex()), values).keep(rows);
    if (keys.columns().stream().anyMatch(column -> rises(column, rows.length))) {
      return new Groups(rows, RowNumbers.range(0, rows.length), keys);
    }
    KeyNumbers numbers = new KeyNumbers(columns.stream().map(GroupKey::type).toList());
    int[] groupOf = numbers.add(keys);
    walk.workspace().require(numbers.heapBytes(), "GROUP BY");
    return new Groups(rows, groupOf, keys.keep(numbers.firstRows(groupOf, 0)));
  }

  /** The one group of a query with no GROUP BY, which is there even with no rows. */
  static Groups one(int[] rows) {
    return new Groups(rows, new int[rows.length], new Batch(1, List.of()));
  }

  private static boolean rises(Values column, int size) {
    int[] ints = column.ints();
    int row = 1;
    while (ints != null && row < size && ints[row - 1] < ints[row]) {
      row++;
    }
    return row >= size;
  }

  int count() {
    return keys.size();
  }

  /** Each group's sum. */
  Tally sum(Tally byRow) {
    if (count() == rows.length && count() == byRow.size()) {
      return byRow;
    }
    Tally sums = byRow.blank(count());
    for (int i = 0; i < rows.length; i++) {
      sums.add(groupOf[i], byRow, rows[i], 1);
    }
    return sums;
  }
}
