package io.hgjoin.jdbc.statement;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.jdbc.value.RawValues;
import io.hgjoin.prepare.Plan;
import io.hgjoin.sql.function.Scalars;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.SQLDataException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaParameter;
import org.jspecify.annotations.Nullable;

/**
 * Brings the values of parameters to the types that the plan expects. Calcite would cast them
 * blindly, and take 2.5 for 2.
 */
final class Parameters {
  private Parameters() {}

  /** The values under the names by which a plan asks for them. */
  static Map<String, @Nullable Object> bind(Plan plan, List<@Nullable Object> values) {
    if (values.size() < plan.parameters.size()) {
      throw new HgJoinException("Parameter 1 has no value. Set each ? of a prepared statement.");
    }
    Map<String, @Nullable Object> bound = new HashMap<>();
    for (int i = 0; i < plan.parameters.size(); i++) {
      Object value = values.get(i);
      bound.put("?" + i, value == null ? null : convert(plan, i, value));
    }
    return bound;
  }

  private static Object convert(Plan plan, int index, Object plain) {
    if (plan.takesNode(index)) {
      return Scalars.node(plain);
    }
    AvaticaParameter parameter = plan.parameters.get(index);
    try {
      return RawValues.exactly(plain, parameter.parameterType, parameter.typeName);
    } catch (SQLDataException e) {
      throw new HgJoinException(
          "Parameter %d is %s: %s Write CAST(? AS type) to give it another type."
              .formatted(index + 1, parameter.typeName, e.getMessage()),
          e);
    }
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
      case Types.BINARY, Types.VARBINARY -> byte[].class;
      case Types.ARRAY -> Array.class;
      default -> Object.class;
    };
  }
}
