package io.hgjoin.sql.function;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;

/** What an operand of a {@link GraphFunction} stands for. */
public enum Operand {
  /** A node's number. */
  NODE(SqlTypeName.BIGINT),

  /** An id or a tag, as text or a number. */
  NAME(SqlTypeName.ANY),

  /** The most edges on a path. */
  LIMIT(SqlTypeName.BIGINT),

  /** An array of the edge types that a path may use. */
  TYPES(SqlTypeName.VARCHAR);

  private final SqlTypeName typeName;

  Operand(SqlTypeName typeName) {
    this.typeName = typeName;
  }

  /** The type of a {@code ?} or a NULL in this place. */
  RelDataType type(RelDataTypeFactory factory) {
    RelDataType type = factory.createTypeWithNullability(factory.createSqlType(typeName), true);
    return this == TYPES
        ? factory.createTypeWithNullability(factory.createArrayType(type, -1), true)
        : type;
  }
}
