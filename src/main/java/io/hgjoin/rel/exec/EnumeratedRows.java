package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.Values;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/** Reads Calcite's rows as batches. */
public final class EnumeratedRows implements BatchStream {
  private static final int BATCH = 1 << 10;

  private final Enumerator<?> rows;
  private final int width;
  private final boolean areArrays;
  private final QueryRun run;
  private boolean ended;

  /** Rows that are no arrays are the values of one column. */
  public EnumeratedRows(Enumerator<?> rows, int width, boolean areArrays, QueryRun run) {
    this.rows = rows;
    this.width = width;
    this.areArrays = areArrays;
    this.run = run;
    run.closeLater(rows);
  }

  @Override
  public @Nullable Batch next() {
    List<@Nullable Object> batch = new ArrayList<>();
    while (!ended && batch.size() < BATCH) {
      run.workspace().checkpoint();
      ended = !rows.moveNext();
      if (ended) {
        run.closeNow(rows);
      } else {
        batch.add(rows.current());
      }
    }
    List<Values> columns = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      int column = c;
      columns.add(
          areArrays
              ? row -> batch.get(row) instanceof Object[] all ? all[column] : null
              : batch::get);
    }
    return batch.isEmpty() ? null : new Batch(batch.size(), columns);
  }
}
