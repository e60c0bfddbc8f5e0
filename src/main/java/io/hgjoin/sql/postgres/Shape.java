package io.hgjoin.sql.postgres;

import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** What an operand of a {@link Routine} may be, and the type in which it arrives. */
enum Shape {
  TEXT,
  /** Any value, as text. */
  PRINTED,
  /** Any value, as it is. */
  ANY,
  TEXTS,
  BOOLEAN,
  /** Any integer, as an INTEGER. */
  INT,
  /** An integer that is no BIGINT. */
  SMALL,
  INTS,
  LONG,
  LONGS,
  DOUBLE,
  /** A DATE, or text that spells one, as a file's dates are. */
  DATE,
  /** A TIMESTAMP or its text, or a DATE at its midnight. */
  MOMENT,
  MOMENTS,
  /** An interval of days and less. */
  SPAN,
  /** An interval of months. */
  MONTHS,
  /** A value of the type that all the call's ELEMENTs and the elements of its ARRAYs share. */
  ELEMENT,
  ARRAY;

  boolean accepts(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return isOpen(type)
        || switch (this) {
          case TEXT -> SqlTypeUtil.isCharacter(type);
          case PRINTED, ANY, ELEMENT -> true;
          case BOOLEAN -> name == SqlTypeName.BOOLEAN;
          case INT, LONG -> SqlTypeUtil.isIntType(type);
          case SMALL -> SqlTypeUtil.isIntType(type) && name != SqlTypeName.BIGINT;
          case DOUBLE -> SqlTypeUtil.isNumeric(type);
          case DATE -> name == SqlTypeName.DATE || SqlTypeUtil.isCharacter(type);
          case MOMENT -> DATE.accepts(type) || name == SqlTypeName.TIMESTAMP;
          case TEXTS -> name == SqlTypeName.ARRAY || SqlTypeUtil.isCharacter(type);
          case SPAN -> SqlTypeName.DAY_INTERVAL_TYPES.contains(name);
          case MONTHS -> SqlTypeName.YEAR_INTERVAL_TYPES.contains(name);
          case ARRAY, INTS, LONGS, MOMENTS -> name == SqlTypeName.ARRAY;
        };
  }

  /** Whether a value that this accepts arrives without a cast. */
  boolean keeps(RelDataType type) {
    return (this == ANY || this == SPAN || this == MONTHS) && !isOpen(type);
  }

  /** Whether this is the type of a bare NULL or parameter. */
  static boolean isOpen(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.NULL
        || type.getSqlTypeName() == SqlTypeName.UNKNOWN;
  }

  RelDataType type(RelDataType element, RelDataTypeFactory types) {
    RelDataType type =
        switch (this) {
          case TEXT, PRINTED, ANY -> types.createSqlType(SqlTypeName.VARCHAR);
          case BOOLEAN -> types.createSqlType(SqlTypeName.BOOLEAN);
          case INT, SMALL -> types.createSqlType(SqlTypeName.INTEGER);
          case LONG -> types.createSqlType(SqlTypeName.BIGINT);
          case DOUBLE -> types.createSqlType(SqlTypeName.DOUBLE);
          case DATE -> types.createSqlType(SqlTypeName.DATE);
          case MOMENT -> types.createSqlType(SqlTypeName.TIMESTAMP, 3);
          case SPAN -> interval(TimeUnit.DAY, TimeUnit.SECOND, types);
          case MONTHS -> interval(TimeUnit.YEAR, TimeUnit.MONTH, types);
          case ELEMENT -> element;
          case ARRAY -> types.createArrayType(ELEMENT.type(element, types), -1);
          case TEXTS -> types.createArrayType(TEXT.type(element, types), -1);
          case INTS -> types.createArrayType(INT.type(element, types), -1);
          case LONGS -> types.createArrayType(LONG.type(element, types), -1);
          case MOMENTS -> types.createArrayType(MOMENT.type(element, types), -1);
        };
    return types.enforceTypeWithNullability(type, true);
  }

  private static RelDataType interval(TimeUnit first, TimeUnit last, RelDataTypeFactory types) {
    return types.createSqlIntervalType(
        new SqlIntervalQualifier(
            first, 9, last, RelDataType.PRECISION_NOT_SPECIFIED, SqlParserPos.ZERO));
  }
}
