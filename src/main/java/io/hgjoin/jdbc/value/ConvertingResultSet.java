package io.hgjoin.jdbc.value;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.util.Cursor;
import org.apache.calcite.avatica.util.ListIteratorCursor;
import org.jspecify.annotations.Nullable;

/**
 * A result with our getters. Its rows come from Avatica's frames, unless a subclass gives it a
 * cursor of its own to {@link #read}. Not thread-safe.
 */
public class ConvertingResultSet extends AvaticaResultSet {
  /** For a column of this type, Avatica's accessor gives the raw value untouched. */
  private static final ColumnMetaData UNTYPED =
      ColumnMetaData.dummy(ColumnMetaData.scalar(Types.JAVA_OBJECT, "ANY", Rep.OBJECT), true);

  private final List<CellType> types;
  private final List<CellAccessor> cells = new ArrayList<>();

  public ConvertingResultSet(
      @Nullable AvaticaStatement statement,
      Meta.Signature signature,
      List<CellType> types,
      ResultSetMetaData metaData,
      TimeZone zone,
      Meta.@Nullable Frame firstFrame)
      throws SQLException {
    super(statement, null, signature, metaData, zone, firstFrame);
    this.types = types;
  }

  /** A result of no statement. */
  static ResultSet of(List<CellType> types, List<List<Object>> rows, TimeZone zone)
      throws SQLException {
    List<ColumnMetaData> columns = new ArrayList<>();
    for (CellType type : types) {
      columns.add(
          type.toColumn(columns.size(), ColumnMetaData.scalar(type.id(), type.name(), Rep.OBJECT)));
    }
    Meta.Signature signature =
        new Meta.Signature(
            columns, "", List.of(), Map.of(), Meta.CursorFactory.LIST, Meta.StatementType.SELECT);
    ResultSetMetaData metaData = new AvaticaResultSetMetaData(null, null, signature);
    return new ConvertingResultSet(null, signature, types, metaData, zone, null)
        .read(new ListIteratorCursor(rows.iterator()));
  }

  @Override
  protected AvaticaResultSet execute() throws SQLException {
    super.execute();
    return read(cursor);
  }

  /** Starts on the rows of a cursor. */
  protected final AvaticaResultSet read(Cursor rows) {
    execute2(rows, Collections.nCopies(types.size(), UNTYPED));
    WallClock clock = new WallClock(localCalendar.getTimeZone());
    cells.clear();
    for (Cursor.Accessor raw : accessorList) {
      cells.add(new CellAccessor(types.get(cells.size()), raw, clock));
    }
    accessorList = List.copyOf(cells);
    return this;
  }

  /** The columns' types, in their order. */
  public final List<CellType> types() {
    return types;
  }

  /** The current row's plain value in a column, counted from 1. */
  public final @Nullable Object plain(int column) throws SQLException {
    return cell(column).plain();
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return cell(column).getObject();
  }

  private CellAccessor cell(int column) throws SQLException {
    checkOpen();
    if (column < 1 || column > cells.size()) {
      throw new SQLException(
          "Column %d is out of range: the result has %d.".formatted(column, cells.size()), "07009");
    }
    return cells.get(column - 1);
  }

  protected static SQLException onNoRow() {
    return new SQLException("The result is on no row. Call next() first.", "24000");
  }
}
