package io.hgjoin.server;

import io.hgjoin.jdbc.value.CellType;
import io.hgjoin.jdbc.value.RawValues;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ColumnMetaData.AvaticaType;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.SqlType;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/**
 * How values travel in each of Avatica's two serializations. Dates and times go as counts, and
 * never pass through a time zone. What Avatica's driver could not read back goes as its text.
 */
enum WireFormat {
  PROTOBUF,
  JSON;

  /** JSON has no infinity, but every reader of doubles takes this for one. */
  private static final BigDecimal INFINITY = new BigDecimal("1e999");

  /** The type that a client is told. */
  private AvaticaType type(CellType type, String name, boolean inRow) {
    if (type.id() == Types.ARRAY) {
      AvaticaType element = type(type.part(0), type.part(0).name(), inRow);
      // The driver allows for JSON's numbers, which have no width, only at the top.
      boolean isNumber = element.rep == Rep.NUMBER || isPrimitiveNumber(element.rep);
      return ColumnMetaData.array(isNumber ? element.setRep(Rep.NUMBER) : element, name, Rep.ARRAY);
    }
    if (type.id() == Types.STRUCT) {
      return row(type, name);
    }
    if (type.isInterval() && goesAsText(type, inRow)) {
      // The driver knows an interval by the underscores, and would then expect its count.
      return ColumnMetaData.scalar(Types.OTHER, name.replace('_', ' '), Rep.STRING);
    }
    return ColumnMetaData.scalar(type.id(), name, Rep.of(SqlType.valueOf(type.id()).internal));
  }

  private static boolean isPrimitiveNumber(Rep rep) {
    return rep.clazz.isPrimitive() && rep != Rep.PRIMITIVE_BOOLEAN;
  }

  /** The driver cannot read the type of a row from JSON, so there it is an array of anything. */
  private AvaticaType row(CellType type, String name) {
    if (this == JSON) {
      AvaticaType any = ColumnMetaData.scalar(Types.JAVA_OBJECT, "ANY", Rep.OBJECT);
      return ColumnMetaData.array(any, name, Rep.ARRAY);
    }
    List<ColumnMetaData> fields = new ArrayList<>();
    for (CellType field : type.parts()) {
      fields.add(field.toColumn(fields.size(), type(field, field.name(), true)));
    }
    return ColumnMetaData.struct(fields);
  }

  /** A plain value as it is sent. */
  @Nullable Object value(CellType type, @Nullable Object plain) throws SQLException {
    return plain == null ? null : value(type, plain, false);
  }

  private Object value(CellType type, Object plain, boolean inRow) throws SQLException {
    if (type.id() == Types.ARRAY || type.id() == Types.STRUCT) {
      List<@Nullable Object> items = new ArrayList<>();
      for (Object item : (List<?>) plain) {
        CellType part = type.part(items.size());
        items.add(item == null ? null : value(part, item, inRow || type.id() == Types.STRUCT));
      }
      return items;
    }
    if (goesAsText(type, inRow)) {
      return type.text(plain);
    }
    if (this == JSON && plain instanceof Number number && !(plain instanceof BigDecimal)) {
      double real = number.doubleValue();
      return !Double.isInfinite(real) ? plain : real > 0 ? INFINITY : INFINITY.negate();
    }
    Object raw = RawValues.of(plain);
    boolean hasForm =
        raw instanceof Number
            || raw instanceof String
            || raw instanceof Boolean
            || raw instanceof byte[];
    return hasForm ? raw : type.text(plain);
  }

  /**
   * The driver hands out a row's fields as they came, where a count would pass for a number. And it
   * fails on a count of milliseconds that JSON has made an int.
   */
  private boolean goesAsText(CellType type, boolean inRow) {
    return switch (type.id()) {
      case Types.DATE, Types.TIME, Types.TIMESTAMP -> inRow;
      default ->
          type.isInterval()
              && (inRow || (this == JSON && !type.name().matches("INTERVAL_(YEAR|MONTH).*")));
    };
  }

  /** The plain value of a parameter that a client sent. */
  static @Nullable Object plain(TypedValue typed) {
    return plain(typed.type, typed.componentType, typed.value);
  }

  private static @Nullable Object plain(
      @Nullable Rep rep, @Nullable Rep element, @Nullable Object value) {
    if (value instanceof TypedValue typed) {
      return plain(typed);
    }
    if (value instanceof List<?> items) {
      return items.stream().<@Nullable Object>map(item -> plain(element, null, item)).toList();
    }
    if (rep == Rep.BYTE_STRING && value instanceof String base64) {
      return Base64.getMimeDecoder().decode(base64);
    }
    if (rep == null || !(value instanceof Number count)) {
      return value;
    }
    return switch (rep) {
      case JAVA_SQL_DATE, JAVA_SQL_TIME, JAVA_SQL_TIMESTAMP ->
          RawValues.time(rep.typeId, count.longValue());
      case JAVA_UTIL_DATE -> RawValues.time(Types.TIMESTAMP, count.longValue());
      default -> value;
    };
  }

  /** A column as Avatica's bridge describes it, with the type in this format. */
  ColumnMetaData column(ColumnMetaData c, CellType type) {
    return new ColumnMetaData(
        c.ordinal,
        c.autoIncrement,
        c.caseSensitive,
        c.searchable,
        c.currency,
        c.nullable,
        c.signed,
        c.displaySize,
        c.label,
        c.columnName,
        c.schemaName,
        c.precision,
        c.scale,
        c.tableName,
        c.catalogName,
        type(type, c.type.name, false),
        c.readOnly,
        c.writable,
        c.definitelyWritable,
        c.columnClassName);
  }
}
