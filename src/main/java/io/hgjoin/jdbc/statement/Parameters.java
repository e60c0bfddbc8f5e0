package io.hgjoin.jdbc.statement;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.prepare.Plan;
import io.hgjoin.sql.function.Scalars;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.jspecify.annotations.Nullable;

/**
 * Brings the values of parameters to the types that the plan expects. Calcite would cast them
 * blindly, and take 2.5 for 2.
 */
final class Parameters {
  private Parameters() {}

  /** The values under the names by which a plan asks for them. */
  static Map<String, @Nullable Object> bind(Plan plan, List<TypedValue> values) {
    Map<String, @Nullable Object> bound = new HashMap<>();
    for (int i = 0; i < plan.parameters.size(); i++) {
      TypedValue value = i < values.size() ? values.get(i) : null;
      if (value == null) {
        throw new HgJoinException(
            "Parameter " + (i + 1) + " has no value. Set each ? of a prepared statement.");
      }
      bound.put("?" + i, value.value == null ? null : convert(plan, i, value));
    }
    return bound;
  }

  private static Object convert(Plan plan, int index, TypedValue typed) {
    Object value = typed.toLocal();
    if (plan.takesNode(index)) {
      return Scalars.node(value);
    }
    AvaticaParameter parameter = plan.parameters.get(index);
    try {
      return switch (parameter.parameterType) {
        case Types.TINYINT -> Byte.valueOf(decimal(value).byteValueExact());
        case Types.SMALLINT -> Short.valueOf(decimal(value).shortValueExact());
        case Types.INTEGER -> Integer.valueOf(decimal(value).intValueExact());
        case Types.BIGINT -> Long.valueOf(decimal(value).longValueExact());
        case Types.DECIMAL -> decimal(value);
        case Types.REAL, Types.FLOAT, Types.DOUBLE ->
            value instanceof Number ? value : decimal(value);
        case Types.CHAR, Types.VARCHAR -> text(typed);
        case Types.DATE, Types.TIME, Types.TIMESTAMP -> time(parameter.parameterType, typed);
        default -> value;
      };
    } catch (ArithmeticException | IllegalArgumentException e) {
      throw new HgJoinException(
          "Parameter %d is %s, which '%s' is not. Write CAST(? AS type) to give it another type."
              .formatted(index + 1, parameter.typeName, text(typed)),
          e);
    }
  }

  private static BigDecimal decimal(Object value) {
    return value instanceof BigDecimal decimal ? decimal : new BigDecimal(value.toString().strip());
  }

  private static String text(TypedValue typed) {
    Object value = typed.toLocal();
    return switch (typed.type) {
      case JAVA_SQL_DATE -> DateTimeUtils.unixDateToString((Integer) value);
      case JAVA_SQL_TIME -> DateTimeUtils.unixTimeToString((Integer) value);
      case JAVA_SQL_TIMESTAMP, JAVA_UTIL_DATE -> DateTimeUtils.unixTimestampToString((Long) value);
      default -> value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    };
  }

  private static Object time(int type, TypedValue typed) {
    if (type == Types.DATE) {
      return typed.type == Rep.JAVA_SQL_DATE
          ? typed.toLocal()
          : DateTimeUtils.dateStringToUnixDate(text(typed).replace(" 00:00:00", ""));
    }
    if (type == Types.TIME) {
      return typed.type == Rep.JAVA_SQL_TIME
          ? typed.toLocal()
          : DateTimeUtils.timeStringToUnixDate(text(typed));
    }
    return typed.type == Rep.JAVA_SQL_TIMESTAMP || typed.type == Rep.JAVA_UTIL_DATE
        ? typed.toLocal()
        : DateTimeUtils.timestampStringToUnixDate(text(typed));
  }

  static boolean isNumber(int type) {
    return Number.class.isAssignableFrom(javaClass(type));
  }

  /** The class that JDBC maps a type of {@link Types} to. */
  static Class<?> javaClass(int type) {
    return switch (type) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Integer.class;
      case Types.BIGINT -> Long.class;
      case Types.DECIMAL -> BigDecimal.class;
      case Types.REAL -> Float.class;
      case Types.FLOAT, Types.DOUBLE -> Double.class;
      case Types.BOOLEAN -> Boolean.class;
      case Types.CHAR, Types.VARCHAR -> String.class;
      case Types.DATE -> Date.class;
      case Types.TIME -> Time.class;
      case Types.TIMESTAMP -> Timestamp.class;
      default -> Object.class;
    };
  }
}
