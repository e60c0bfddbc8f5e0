package io.hgjoin.rel;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.join.aggregate.Measure;
import io.hgjoin.join.aggregate.Measure.Function;
import io.hgjoin.join.pattern.Port;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** One of SQL's aggregate functions over a column of a pattern's vertex. */
public record AggregateColumn(SqlKind kind, boolean distinct, Port argument, RelDataType type) {
  public static final Set<SqlKind> KINDS =
      Set.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.SUM0, SqlKind.AVG, SqlKind.MIN, SqlKind.MAX);

  /** What has to be computed: one measure or, for an average, a sum and a count. */
  List<Measure> measures() {
    List<Function> functions =
        switch (kind) {
          case COUNT -> List.of(Function.COUNT);
          case MIN -> List.of(Function.MIN);
          case MAX -> List.of(Function.MAX);
          case AVG -> List.of(Function.SUM, Function.COUNT);
          default -> List.of(Function.SUM);
        };
    return functions.stream().map(function -> new Measure(function, distinct, argument)).toList();
  }

  /** The function's value, from those of its first and its last measure. */
  @Nullable Object finish(@Nullable Object first, @Nullable Object last) {
    if (first == null) {
      return kind == SqlKind.SUM0 ? cast(BigDecimal.ZERO) : null;
    }
    return switch (kind) {
      case SUM, SUM0 -> cast((Number) first);
      case AVG -> cast(divide((Number) first, (Long) Objects.requireNonNull(last)));
      default -> first;
    };
  }

  /** As Calcite does, an average of an exact type is cut short to that type's scale. */
  private Number divide(Number sum, long count) {
    return sum instanceof BigDecimal exact && SqlTypeUtil.isExactNumeric(type)
        ? exact.divide(BigDecimal.valueOf(count), Math.max(0, type.getScale()), RoundingMode.DOWN)
        : (Number) (sum.doubleValue() / (double) count);
  }

  private Object cast(Number number) {
    try {
      return switch (type.getSqlTypeName()) {
        case BIGINT -> Long.valueOf(((BigDecimal) number).longValueExact());
        case INTEGER -> Integer.valueOf(((BigDecimal) number).intValueExact());
        case SMALLINT -> Short.valueOf(((BigDecimal) number).shortValueExact());
        case TINYINT -> Byte.valueOf(((BigDecimal) number).byteValueExact());
        case DECIMAL -> number;
        case REAL -> Float.valueOf(number.floatValue());
        default -> Double.valueOf(number.doubleValue());
      };
    } catch (ArithmeticException e) {
      throw new HgJoinException(
          "Numeric overflow: the sum %s is past %s. CAST its argument to DECIMAL(38) or DOUBLE."
              .formatted(number, type.getSqlTypeName()),
          e);
    }
  }
}
