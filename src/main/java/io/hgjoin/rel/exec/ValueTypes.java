package io.hgjoin.rel.exec;

import io.hgjoin.batch.column.ValueType;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;

/** How the values of SQL's types are held. */
public final class ValueTypes {
  private ValueTypes() {}

  public static ValueType of(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return switch (name) {
      case BOOLEAN -> ValueType.BOOLEAN;
      case TINYINT -> ValueType.BYTE;
      case SMALLINT -> ValueType.SHORT;
      case INTEGER, DATE, TIME, TIME_WITH_LOCAL_TIME_ZONE -> ValueType.INT;
      case BIGINT, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> ValueType.LONG;
      case REAL -> ValueType.FLOAT;
      case FLOAT, DOUBLE -> ValueType.DOUBLE;
      default ->
          SqlTypeName.YEAR_INTERVAL_TYPES.contains(name)
              ? ValueType.INT
              : SqlTypeName.DAY_INTERVAL_TYPES.contains(name) ? ValueType.LONG : ValueType.OBJECT;
    };
  }

  /** Those of a relation's fields. */
  public static List<ValueType> of(RelNode rel) {
    return rel.getRowType().getFieldList().stream().map(field -> of(field.getType())).toList();
  }

  /** Those of some of them. */
  public static List<ValueType> of(RelNode rel, List<Integer> fields) {
    return fields.stream().map(of(rel)::get).toList();
  }
}
