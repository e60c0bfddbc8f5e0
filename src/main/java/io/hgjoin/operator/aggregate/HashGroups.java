package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.spill.BoundedKeys;
import io.hgjoin.operator.spill.Scatter;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.SlicedWork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * GROUP BY on one set of keys. Once the memory is full, only the groups that have been met go on;
 * the rows of the others are put aside, and grouped afterwards. Not thread-safe.
 */
public final class HashGroups {
  private final KeyColumns keys;
  private final List<Summary> calls;
  private final Allowance allowance;
  private final BoundedKeys numbers;
  private final BatchBuffer keyValues;
  private final List<Summary.Running> summaries = new ArrayList<>();

  /** The columns that are read for every row. */
  private final List<Integer> read;

  private boolean isSealed;

  private HashGroups(KeyColumns keys, List<Summary> calls, int depth, Allowance allowance) {
    this.keys = keys;
    this.calls = calls;
    this.allowance = allowance;
    numbers = new BoundedKeys(keys, depth, allowance);
    keyValues = new BatchBuffer(keys.columns().size(), allowance.workspace());
    Set<Integer> columns = new TreeSet<>(keys.columns());
    for (Summary call : calls) {
      summaries.add(call.start(allowance));
      columns.addAll(call.filter() < 0 ? call.arguments() : List.of(call.filter()));
    }
    read = List.copyOf(columns);
  }

  /** The keys, then the summaries. With no keys there is one group, even of no rows. */
  public static BatchStream of(
      BatchStream input, KeyColumns keys, List<Summary> calls, Allowance allowance) {
    return of(input, keys, calls, 0, allowance);
  }

  private static BatchStream of(
      BatchStream input, KeyColumns keys, List<Summary> calls, int depth, Allowance allowance) {
    HashGroups groups = new HashGroups(keys, calls, depth, allowance);
    input.forEach(groups::addAll);
    BatchStream done = BatchStream.of(groups.finish());
    Scatter rest = groups.numbers.takeOverflow();
    return rest == null
        ? done
        : done.then(() -> rest.drainRows(part -> of(part, keys, calls, depth + 1, allowance)));
  }

  /** Other threads fetch and compute the columns of the slices ahead. */
  private void addAll(Batch batch) {
    boolean isShared = !read.isEmpty() && batch.project(read).isShareable();
    SlicedWork<Batch> slices =
        new SlicedWork<>(
            batch.size(),
            allowance.sliceRows(),
            isShared,
            allowance.workspace(),
            (from, to) -> {
              Batch slice = batch.slice(from, to);
              return () -> fetch(slice);
            });
    for (Batch slice = slices.next(); slice != null; slice = slices.next()) {
      add(slice);
    }
  }

  private Batch fetch(Batch slice) {
    List<Values> columns = new ArrayList<>(slice.columns());
    for (int column : read) {
      Values values = columns.get(column).computed();
      Words words = values.words(null, slice.size());
      columns.set(column, words != null ? words : values);
    }
    return new Batch(slice.size(), columns);
  }

  private void add(Batch batch) {
    BoundedKeys.Numbered taken = numbers.add(isSealed ? withoutUnread(batch) : batch);
    if (taken.firstRows().length > 0) {
      keyValues.add(keys.of(taken.rows()).keep(taken.firstRows()));
    }
    long bytes = numbers.heapBytes() + keyValues.heapBytes();
    for (Summary.Running summary : summaries) {
      summary.add(taken.numbers(), numbers.count(), taken.rows());
      bytes += summary.heapBytes();
    }
    if (!allowance.hold(bytes)) {
      // Functions such as LISTAGG still grow.
      allowance.require(bytes, "A grouping");
      isSealed = true;
      numbers.seal();
      summaries.forEach(Summary.Running::seal);
    }
  }

  /**
   * The batch with NULL for each value that no function reads. A value that a FILTER guards may be
   * an error, so it must not be computed to be put aside.
   */
  private Batch withoutUnread(Batch batch) {
    List<Values> columns = new ArrayList<>(batch.columns());
    for (int c = 0; c < columns.size(); c++) {
      if (!read.contains(c)) {
        int[] rows = new int[batch.size()];
        Arrays.fill(rows, -1);
        for (Summary call : calls) {
          if (call.arguments().contains(c) || call.distinct().contains(c)) {
            int[] passing = call.passing(batch);
            Arrays.stream(passing == null ? RowNumbers.range(0, rows.length) : passing)
                .forEach(row -> rows[row] = row);
          }
        }
        columns.set(c, batch.project(List.of(c)).pickOrNull(rows, rows.length).column(0));
      }
    }
    return new Batch(batch.size(), columns);
  }

  private Batch finish() {
    int count = keys.isEmpty() ? 1 : numbers.count();
    List<Values> columns = new ArrayList<>(keyValues.finish().columns());
    summaries.forEach(summary -> columns.add(summary.finish(count)));
    return new Batch(count, columns);
  }
}
