package io.hgjoin.sql;

import org.apache.calcite.sql.type.SqlTypeName;

/** What an operand of a {@link GraphFunction} stands for. */
public enum Operand {
  /** A node's number. */
  NODE(SqlTypeName.BIGINT),

  /** An id or a tag, as text or a number. */
  NAME(SqlTypeName.ANY);

  private final SqlTypeName type;

  Operand(SqlTypeName type) {
    this.type = type;
  }

  /** The type of a {@code ?} or a NULL in this place. */
  public SqlTypeName type() {
    return type;
  }
}
