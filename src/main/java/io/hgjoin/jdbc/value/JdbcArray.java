package io.hgjoin.jdbc.value;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** An array of plain values. Numbers that cannot be NULL come out in a primitive array. */
final class JdbcArray implements Array {
  private static final CellType INDEX =
      new CellType("INDEX", Types.INTEGER, "INTEGER", 0, 0, false, List.of());

  private final CellType type;
  private final List<?> items;
  private final TimeZone zone;

  JdbcArray(CellType type, List<?> items, TimeZone zone) {
    this.type = type;
    this.items = items;
    this.zone = zone;
  }

  @Override
  public String getBaseTypeName() {
    return type.part(0).name();
  }

  @Override
  public int getBaseType() {
    return type.part(0).id();
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, items.size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> map) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> map) throws SQLException {
    return getArray(index, count);
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    List<@Nullable Object> objects = type.objects(slice(index, count), new WallClock(zone));
    boolean mayBeNull = type.part(0).nullable() || objects.contains(null);
    Object array =
        java.lang.reflect.Array.newInstance(mayBeNull ? Object.class : primitive(), objects.size());
    for (int i = 0; i < objects.size(); i++) {
      java.lang.reflect.Array.set(array, i, objects.get(i));
    }
    return array;
  }

  private Class<?> primitive() {
    return switch (getBaseType()) {
      case Types.BOOLEAN -> boolean.class;
      case Types.TINYINT -> byte.class;
      case Types.SMALLINT -> short.class;
      case Types.INTEGER -> int.class;
      case Types.BIGINT -> long.class;
      case Types.REAL -> float.class;
      case Types.FLOAT, Types.DOUBLE -> double.class;
      default -> Object.class;
    };
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, items.size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> map) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> map)
      throws SQLException {
    return getResultSet(index, count);
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    for (Object item : slice(index, count)) {
      rows.add(Arrays.asList(index + rows.size(), item));
    }
    CellType e = type.part(0);
    CellType value =
        new CellType("VALUE", e.id(), e.name(), e.precision(), e.scale(), e.nullable(), e.parts());
    return ConvertingResultSet.of(List.of(INDEX, value), rows, zone);
  }

  private List<?> slice(long index, int count) throws SQLException {
    if (index < 1 || index > items.size() + 1L || count < 0) {
      throw new SQLDataException(
          "An array of %d has no %d elements from %d on.".formatted(items.size(), count, index),
          "2202E");
    }
    return items.subList((int) index - 1, (int) Math.min(items.size(), index - 1 + count));
  }

  @Override
  public void free() {
    // It holds only memory.
  }

  @Override
  public String toString() {
    try {
      return type.text(items);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
