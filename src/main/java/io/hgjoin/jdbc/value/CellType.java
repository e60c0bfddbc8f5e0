package io.hgjoin.jdbc.value;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaUtils;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ColumnMetaData.AvaticaType;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.StructImpl;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * The type of a column, or of a part of one, which says what its raw values mean.
 *
 * @param label the column's or the field's name
 * @param id one of {@link Types}
 * @param precision negative where it is unknown, as is the scale
 * @param parts an array's elements, a row's fields, or a map's keys and values
 */
public record CellType(
    String label,
    int id,
    String name,
    int precision,
    int scale,
    boolean nullable,
    List<CellType> parts) {
  private static final String INTERVAL = "INTERVAL_";
  private static final int SECOND_DIGITS = 3;

  /** A value that is to be turned into another by its type. */
  private interface Step {
    @Nullable Object apply(CellType type, Object value) throws SQLException;
  }

  /** The type as Calcite knows it, which is in full. */
  public static CellType of(String label, RelDataType declared) {
    RelDataType type = Objects.requireNonNullElse(declared.getMeasureElementType(), declared);
    SqlTypeName kind = type.getSqlTypeName();
    List<CellType> parts = new ArrayList<>();
    if (type.isStruct()) {
      type.getFieldList().forEach(field -> parts.add(of(field.getName(), field.getType())));
    }
    for (RelDataType part :
        Arrays.asList(type.getComponentType(), type.getKeyType(), type.getValueType())) {
      if (part != null) {
        parts.add(of(label, part));
      }
    }
    String name = kind.getName();
    if (SqlTypeUtil.isInterval(type) && kind.getStartUnit() != kind.getEndUnit()) {
      name = INTERVAL + kind.getStartUnit().name() + "_TO_" + kind.getEndUnit().name();
    }
    int id = kind == SqlTypeName.GEOMETRY ? Types.VARCHAR : kind.getJdbcOrdinal();
    return new CellType(
        label, id, name, type.getPrecision(), type.getScale(), type.isNullable(), parts);
  }

  /** The type as Avatica knows it, which is without a map's parts or an element's precision. */
  public static CellType of(ColumnMetaData column) {
    List<CellType> parts = List.of();
    if (column.type instanceof ColumnMetaData.ArrayType array) {
      parts = List.of(of(ColumnMetaData.dummy(array.getComponent(), true)));
    } else if (column.type instanceof ColumnMetaData.StructType row) {
      parts = row.columns.stream().map(CellType::of).toList();
    }
    return new CellType(
        Strings.nullToEmpty(column.label),
        column.type.id,
        column.type.name,
        column.precision,
        column.scale,
        column.nullable != ResultSetMetaData.columnNoNulls,
        parts);
  }

  /** A column of no table, as Avatica describes one. */
  public ColumnMetaData toColumn(int ordinal, AvaticaType type) {
    int nulls = nullable ? ResultSetMetaData.columnNullable : ResultSetMetaData.columnNoNulls;
    return new ColumnMetaData(
        ordinal,
        false,
        true,
        true,
        false,
        nulls,
        true,
        precision,
        label,
        label,
        "",
        precision,
        scale,
        "",
        "",
        type,
        true,
        false,
        false,
        type.columnClassName());
  }

  /** The type of an array's or a row's item at a position. */
  public CellType part(int position) {
    return parts.get(id == Types.ARRAY ? 0 : position);
  }

  public boolean isInterval() {
    return id == Types.OTHER && name.startsWith(INTERVAL);
  }

  private TimeUnitRange range() {
    return TimeUnitRange.valueOf(name.substring(INTERVAL.length()));
  }

  /** The plain value of a raw one. Given a plain one, it changes nothing. */
  Object plain(Object raw) throws SQLException {
    return switch (id) {
      case Types.CHAR -> Strings.padEnd(raw.toString(), precision, ' ');
      case Types.VARCHAR -> raw.toString();
      case Types.BINARY, Types.VARBINARY -> raw instanceof ByteString b ? b.getBytes() : raw;
      case Types.DATE, Types.TIME, Types.TIMESTAMP -> time(raw);
      case Types.ARRAY, Types.STRUCT -> each(items(raw), CellType::plain);
      case Types.OTHER -> other(raw);
      case Types.DECIMAL -> raw instanceof BigDecimal ? raw : decimal(raw);
      default -> PlainValues.toType(raw, id);
    };
  }

  private BigDecimal decimal(Object raw) throws SQLException {
    BigDecimal decimal = PlainValues.toDecimal(raw);
    return scale > 0 ? decimal.setScale(scale, RoundingMode.HALF_UP) : decimal;
  }

  private Object time(Object raw) throws SQLException {
    if (raw instanceof Number number) {
      return RawValues.time(id, number.longValue());
    }
    // Another adapter may hold java.sql's classes.
    Object plain = JdbcObjects.plain(raw, new WallClock(TimeZone.getDefault()));
    return PlainValues.toType(Objects.requireNonNull(plain), id);
  }

  private Object other(Object raw) throws SQLException {
    if (isInterval() && raw instanceof Number number) {
      return range().monthly()
          ? Period.ofMonths(number.intValue()).normalized()
          : Duration.ofMillis(number.longValue());
    }
    if (raw instanceof Map<?, ?> map && parts.size() == 2) {
      return eachEntry(map, CellType::plain);
    }
    return name.equals("UUID") ? PlainValues.toUuid(raw) : raw;
  }

  /** Calcite holds a row as an array, a list, an object with public fields, or its only value. */
  private Collection<?> items(Object raw) throws SQLException {
    if (raw instanceof Collection<?> items) {
      return id == Types.ARRAY && part(0).id != Types.STRUCT
          ? items.stream().map(item -> item instanceof Object[] row ? row[0] : item).toList()
          : items;
    }
    if (raw instanceof Array array) {
      return items(array.getArray());
    }
    if (raw instanceof Struct struct) {
      return Arrays.asList(struct.getAttributes());
    }
    if (raw.getClass().isArray()) {
      return AvaticaUtils.primitiveList(raw);
    }
    try {
      List<@Nullable Object> fields = new ArrayList<>();
      for (CellType field : parts) {
        fields.add(raw.getClass().getField(field.label).get(raw));
      }
      return fields;
    } catch (ReflectiveOperationException e) {
      if (parts.size() == 1) {
        return List.of(raw);
      }
      throw new SQLException("The fields of a " + raw.getClass() + " cannot be read.", e);
    }
  }

  /** What {@code getObject} gives for a plain value: table B-3 of JDBC. */
  Object object(Object plain, WallClock clock) throws SQLException {
    return switch (id) {
      case Types.DATE -> JdbcObjects.make(Date.class, plain, clock);
      case Types.TIME -> JdbcObjects.make(Time.class, plain, clock);
      case Types.TIMESTAMP -> JdbcObjects.make(Timestamp.class, plain, clock);
      case Types.ARRAY -> new JdbcArray(this, (List<?>) plain, clock.zone());
      case Types.STRUCT -> new StructImpl(objects((List<?>) plain, clock));
      case Types.OTHER ->
          plain instanceof Map<?, ?> map && parts.size() == 2
              ? eachEntry(map, (type, value) -> type.object(value, clock))
              : RawValues.of(plain);
      default -> plain;
    };
  }

  List<@Nullable Object> objects(List<?> items, WallClock clock) throws SQLException {
    return each(items, (type, item) -> type.object(item, clock));
  }

  /** What {@code getString} gives for a plain value. */
  public String text(Object plain) throws SQLException {
    if (plain instanceof LocalTime time && precision >= 0) {
      return DateTimeUtils.unixTimeToString(RawValues.millis(time), digits());
    }
    if (plain instanceof LocalDateTime stamp && precision >= 0) {
      return stamp.toLocalDate() + " " + text(stamp.toLocalTime());
    }
    if (plain instanceof Period period) {
      return DateTimeUtils.intervalYearMonthToString((int) period.toTotalMonths(), range());
    }
    if (plain instanceof Duration duration) {
      return DateTimeUtils.intervalDayTimeToString(
          duration.toMillis(), range(), scale < 0 ? SECOND_DIGITS : scale);
    }
    if (plain instanceof List<?> items && !parts.isEmpty()) {
      StringJoiner text =
          id == Types.ARRAY ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
      each(items, CellType::text).forEach(item -> text.add(String.valueOf(item)));
      return text.toString();
    }
    return plain instanceof Map<?, ?> map && parts.size() == 2
        ? eachEntry(map, CellType::text).toString()
        : PlainValues.toText(plain);
  }

  private int digits() {
    return Math.min(precision, SECOND_DIGITS);
  }

  private List<@Nullable Object> each(Collection<?> items, Step step) throws SQLException {
    List<@Nullable Object> results = new ArrayList<>(items.size());
    for (Object item : items) {
      results.add(item == null ? null : step.apply(part(results.size()), item));
    }
    return results;
  }

  private Map<?, ?> eachEntry(Map<?, ?> map, Step step) throws SQLException {
    Map<@Nullable Object, @Nullable Object> results = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      List<@Nullable Object> pair = each(Arrays.asList(entry.getKey(), entry.getValue()), step);
      results.put(pair.get(0), pair.get(1));
    }
    return results;
  }
}
