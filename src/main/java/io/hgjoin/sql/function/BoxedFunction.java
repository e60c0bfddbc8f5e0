package io.hgjoin.sql.function;

import org.apache.calcite.rex.RexCall;
import org.jspecify.annotations.Nullable;

/**
 * An SQL operator that computes its own values. The engine runs a call of it for each row, with no
 * generated code.
 *
 * <p>Operands and results are boxed as Calcite's runtime boxes their types: an INTEGER or a DATE as
 * an {@code Integer}, a DECIMAL as a {@code BigDecimal}, an ARRAY as a {@code List}.
 */
public interface BoxedFunction {
  /** What computes one call, chosen from the types of its operands and its result. */
  Body bind(RexCall call);

  /** The function for one call. Several threads may use it at once. */
  interface Body {
    /** The value for one row. The array is reused for the next row, and must not be kept. */
    @Nullable Object apply(@Nullable Object[] operands);
  }
}
