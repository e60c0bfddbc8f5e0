package io.hgjoin.jdbc.statement;

import io.hgjoin.batch.Batch;
import io.hgjoin.rel.exec.Executable;
import io.hgjoin.sql.function.Checkpoint;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.util.AbstractCursor;
import org.jspecify.annotations.Nullable;

/**
 * The result of a plan that is ours up to its root, read straight from its batches. An int column
 * is read unboxed, and a column that nobody reads is never fetched. Not thread-safe.
 */
public final class BatchResultSet extends RunResultSet {
  private static final Batch NO_ROWS = new Batch(0, List.of());

  private final long limit;

  /** For each column that has been read in this batch: its ints, if it is all ints. */
  private final int[] @Nullable [] ints;

  /** For each column, an array that serves batch after batch. */
  private final int[][] spares;

  private Executable.@Nullable Result batches;
  private Batch batch = NO_ROWS;
  private long rowsBefore;
  private int row = -1;
  private int size;
  private boolean lastWasNull;

  BatchResultSet(
      AvaticaStatement statement,
      PlanSignature signature,
      long planLimit,
      HgJoinResultSetMetaData metaData,
      TimeZone zone)
      throws SQLException {
    super(statement, signature, metaData, zone);
    limit = Math.min(maxRows, planLimit);
    ints = new int[signature.columns.size()][];
    spares = new int[ints.length][0];
  }

  @Override
  protected AvaticaResultSet execute() {
    boolean refreshes = plan().refreshes();
    batches = Objects.requireNonNull(plan().batches()).executable().open(context());
    fetch();
    if (refreshes) {
      // Few callers read the one row of REFRESH GRAPH, and it must not keep a version in memory.
      Batch status = batch;
      release();
      batch = status;
      size = status.size();
    }
    row = -1;
    return read(new Cells());
  }

  @Override
  public boolean next() throws SQLException {
    if (row + 1 < size && !cancelFlag.get()) {
      row++;
      return true;
    }
    checkOpen();
    try {
      return fetch();
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
      throw fail(e);
    }
  }

  /** Moves to the first row of the next batch that has one. */
  private boolean fetch() {
    Executable.Result open = batches;
    rowsBefore += size;
    row = 0;
    size = 0;
    Arrays.fill(ints, null);
    try {
      Checkpoint.poll(cancelFlag);
      while (size == 0 && open != null && rowsBefore < limit) {
        Batch next = open.next();
        if (next == null) {
          break;
        }
        batch = next;
        size = (int) Math.min(next.size(), limit - rowsBefore);
      }
      return size > 0;
    } finally {
      if (size == 0) {
        release();
      }
    }
  }

  @Override
  void closeRun() {
    Executable.Result open = batches;
    batches = null;
    batch = NO_ROWS;
    size = 0;
    Arrays.fill(ints, null);
    if (open != null) {
      open.close();
    }
  }

  @Override
  public int getInt(int column) throws SQLException {
    int[] values = ints(column);
    return values != null ? values[row] : super.getInt(column);
  }

  @Override
  public long getLong(int column) throws SQLException {
    int[] values = ints(column);
    return values != null ? values[row] : super.getLong(column);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    int[] values = ints(column);
    return values != null ? Integer.valueOf(values[row]) : super.getObject(column);
  }

  /** The column's ints in this batch, or null where it must be read as objects. */
  private int @Nullable [] ints(int column) throws SQLException {
    if (column < 1 || column > ints.length) {
      return null;
    }
    lastWasNull = false;
    int[] values = ints[column - 1];
    return values != null ? values : findInts(column - 1);
  }

  private int @Nullable [] findInts(int index) throws SQLException {
    if (isOnRow() && columnMetaDataList.get(index).type.id == Types.INTEGER) {
      try {
        ints[index] = batch.column(index).ints(length -> spare(index, length));
      } catch (RuntimeException | VirtualMachineError e) {
        throw fail(e);
      }
    }
    return ints[index];
  }

  private int[] spare(int index, int length) {
    if (spares[index].length < length) {
      spares[index] = new int[length];
    }
    return spares[index];
  }

  private boolean isOnRow() {
    return row >= 0 && row < size;
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return lastWasNull;
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return isOnRow() ? (int) Math.min(rowsBefore + row + 1, Integer.MAX_VALUE) : 0;
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return row < 0 && size > 0;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return size == 0 && rowsBefore > 0;
  }

  /** Gives the getters, which convert between types, the current row's cells. */
  private final class Cells extends AbstractCursor {
    @Override
    protected Getter createGetter(int column) {
      return new Getter() {
        @Override
        public @Nullable Object getObject() throws SQLException {
          if (!isOnRow()) {
            throw onNoRow();
          }
          try {
            Object value = batch.column(column).get(row);
            lastWasNull = value == null;
            return value;
          } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            throw fail(e);
          }
        }

        @Override
        public boolean wasNull() {
          return lastWasNull;
        }
      };
    }

    @Override
    public boolean next() {
      throw new UnsupportedOperationException("the result set moves by itself");
    }

    @Override
    public void close() {
      // The result set has closed the run.
    }
  }
}
