package io.hgjoin.join.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one vertex, sorted into groups by their keys.
 *
 * @param rows the rows that are in any group
 * @param groupOf the group of each of {@code rows}
 * @param keys one row for each group
 */
record Groups(int[] rows, int[] groupOf, Batch keys) {

  static Groups of(Batch keyColumns, int[] rows) {
    Batch keys = keyColumns.pick(rows, rows.length);
    if (keys.columns().stream().anyMatch(column -> rises(column, rows.length))) {
      return new Groups(rows, IntStream.range(0, rows.length).toArray(), keys);
    }
    Object2IntOpenHashMap<List<@Nullable Object>> groups = new Object2IntOpenHashMap<>();
    IntArrayList firsts = new IntArrayList();
    int[] groupOf = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      @Nullable Object[] key = new Object[keys.columns().size()];
      for (int c = 0; c < key.length; c++) {
        key[c] = keys.column(c).get(i);
      }
      groupOf[i] = groups.computeIfAbsent(Arrays.asList(key), unused -> firsts.size());
      if (groupOf[i] == firsts.size()) {
        firsts.add(i);
      }
    }
    return new Groups(rows, groupOf, keys.pick(firsts.elements(), firsts.size()));
  }

  /** The one group of a query with no GROUP BY, which is there even with no rows. */
  static Groups one(int[] rows) {
    return new Groups(rows, new int[rows.length], new Batch(1, List.of()));
  }

  private static boolean rises(Values column, int size) {
    int[] ints = column.ints();
    return ints != null && IntStream.range(1, size).allMatch(i -> ints[i - 1] < ints[i]);
  }

  int count() {
    return keys.size();
  }

  /** Each group's sum. */
  Tally sum(Tally byRow) {
    Tally sums = byRow.blank(count());
    for (int i = 0; i < rows.length; i++) {
      sums.add(groupOf[i], byRow, rows[i], 1);
    }
    return sums;
  }
}
