package io.hgjoin.rel.walk;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.join.aggregate.Measure;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.rel.exec.ValueTypes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * One of SQL's aggregate functions over a column of a pattern's vertex.
 *
 * @param held how the argument is held
 * @param path for the MIN or MAX of a DISTANCE, its ends and its graph
 */
public record AggregateColumn(
    SqlKind kind,
    boolean distinct,
    Port argument,
    ValueType held,
    @Nullable Edge path,
    RelDataType type) {
  public static final Set<SqlKind> KINDS =
      Set.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.SUM0, SqlKind.AVG, SqlKind.MIN, SqlKind.MAX);

  /** These need no rows either, where their result is floating. */
  public static final Set<SqlKind> SPREADS =
      Set.of(SqlKind.VAR_POP, SqlKind.VAR_SAMP, SqlKind.STDDEV_POP, SqlKind.STDDEV_SAMP);

  /** What has to be computed: one measure, or one and the count of its values. */
  List<Measure> measures() {
    List<Measure.Function> functions =
        switch (kind) {
          case COUNT -> List.of(Measure.Function.COUNT);
          case MIN -> List.of(Measure.Function.MIN);
          case MAX -> List.of(Measure.Function.MAX);
          case SUM, SUM0, AVG -> List.of(Measure.Function.SUM, Measure.Function.COUNT);
          default -> List.of(Measure.Function.SPREAD, Measure.Function.COUNT);
        };
    return functions.stream()
        .map(function -> new Measure(function, distinct, argument, held, path))
        .toList();
  }

  /** The function's values, from those of its measures. */
  Values finish(Batch measures) {
    Values first = measures.column(0);
    if (measures.columns().size() == 1) {
      return first;
    }
    int size = measures.size();
    long[] counts = Words.of(measures.column(1), size, ValueType.LONG).array();
    int fewest = kind == SqlKind.VAR_SAMP || kind == SqlKind.STDDEV_SAMP ? 2 : 1;
    boolean[] nulls = new boolean[size];
    for (int group = 0; group < size; group++) {
      nulls[group] = counts[group] < fewest && kind != SqlKind.SUM0;
    }
    ValueType result = ValueTypes.of(type);
    if (!(first instanceof Words sums) || !result.isWord()) {
      return ObjectValues.of(
          size, group -> nulls[group] ? null : boxed((Number) first.get(group), counts[group]));
    }
    long[] words = new long[size];
    for (int group = 0; group < size; group++) {
      if (counts[group] >= fewest) {
        words[group] = word(sums, group, counts[group] - fewest + 1, result);
      }
    }
    return new Words(result, words, nulls);
  }

  private long word(Words sums, int group, long count, ValueType result) {
    long divisor = kind == SqlKind.SUM || kind == SqlKind.SUM0 ? 1 : count;
    if (result.isFloating()) {
      double value = sums.getDouble(group) / (double) divisor;
      value = kind == SqlKind.STDDEV_POP || kind == SqlKind.STDDEV_SAMP ? Math.sqrt(value) : value;
      return Double.doubleToRawLongBits(result == ValueType.FLOAT ? (float) value : value);
    }
    long value = sums.array()[group] / divisor;
    if (!result.holds(value)) {
      throw overflow(value, new ArithmeticException("overflow"));
    }
    return value;
  }

  private Object boxed(@Nullable Number sum, long count) {
    Number number = sum == null || count == 0 ? BigDecimal.ZERO : sum;
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      ValueType result = ValueTypes.of(type);
      double divisor = kind == SqlKind.AVG ? (double) count : 1;
      return result.box(result.unbox(number.doubleValue() / divisor));
    }
    BigDecimal exact = ValueOrder.decimal(number);
    if (kind == SqlKind.AVG) {
      // As Calcite does, an average of an exact type is cut short to that type's scale.
      exact =
          exact.divide(BigDecimal.valueOf(count), Math.max(0, type.getScale()), RoundingMode.DOWN);
    }
    try {
      return switch (type.getSqlTypeName()) {
        case BIGINT -> Long.valueOf(exact.longValueExact());
        case INTEGER -> Integer.valueOf(exact.intValueExact());
        case SMALLINT -> Short.valueOf(exact.shortValueExact());
        case TINYINT -> Byte.valueOf(exact.byteValueExact());
        default -> exact;
      };
    } catch (ArithmeticException e) {
      throw overflow(exact, e);
    }
  }

  private HgJoinException overflow(Number sum, ArithmeticException cause) {
    return new HgJoinException(
        "Numeric overflow: the sum %s is past %s. CAST its argument to DECIMAL(38) or DOUBLE."
            .formatted(sum, type.getSqlTypeName()),
        cause);
  }
}
