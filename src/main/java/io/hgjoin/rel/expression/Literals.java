package io.hgjoin.rel.expression;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.rel.exec.ValueTypes;
import java.math.BigDecimal;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The values of literals, as a run holds them. */
public final class Literals {
  private Literals() {}

  /** Whether {@link #value} knows its type. */
  public static boolean isPlain(RexLiteral literal) {
    RelDataType type = literal.getType();
    return literal.isNull()
        || ValueTypes.of(type).isWord()
        || SqlTypeUtil.isCharacter(type)
        || SqlTypeUtil.isDecimal(type);
  }

  public static @Nullable Object value(RexLiteral literal) {
    RelDataType type = literal.getType();
    ValueType held = ValueTypes.of(type);
    if (literal.isNull()) {
      return null;
    } else if (!held.isWord()) {
      return SqlTypeUtil.isCharacter(type)
          ? literal.getValueAs(String.class)
          : literal.getValueAs(BigDecimal.class);
    }
    Object value =
        SqlTypeUtil.isNumeric(type) || held == ValueType.BOOLEAN
            ? literal.getValue()
            : held == ValueType.INT
                ? (Object) literal.getValueAs(Integer.class)
                : (Object) literal.getValueAs(Long.class);
    return held.box(held.unbox(requireNonNull(value)));
  }
}
