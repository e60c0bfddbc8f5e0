package io.hgjoin.rel.expression;

import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.rel.exec.ValueTypes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * A condition that compares one column of text or exact numbers with constants, under AND and OR.
 * It comes to a set of ranges, once the constants are known.
 *
 * @param kind AND, OR, or how the column compares with {@code constant}
 */
public record Comparison(
    int field, SqlKind kind, @Nullable RexNode constant, List<Comparison> operands) {

  /** The comparison that a condition is, if it is one. SEARCH must have been expanded. */
  public static @Nullable Comparison of(RexNode condition) {
    if (!(condition instanceof RexCall call)) {
      return null;
    }
    if (call.isA(SqlKind.AND) || call.isA(SqlKind.OR)) {
      List<Comparison> parts = new ArrayList<>();
      for (RexNode operand : call.getOperands()) {
        Comparison part = of(operand);
        if (part == null || (!parts.isEmpty() && part.field != parts.get(0).field)) {
          return null;
        }
        parts.add(part);
      }
      return new Comparison(parts.get(0).field, call.getKind(), null, parts);
    }
    if (!call.isA(SqlKind.BINARY_COMPARISON)
        || call.isA(SqlKind.IS_DISTINCT_FROM)
        || call.isA(SqlKind.IS_NOT_DISTINCT_FROM)) {
      return null;
    }
    Comparison forward = of(call.operands.get(0), call.getKind(), call.operands.get(1));
    return forward != null
        ? forward
        : of(call.operands.get(1), call.getKind().reverse(), call.operands.get(0));
  }

  private static @Nullable Comparison of(RexNode column, SqlKind kind, RexNode constant) {
    return withoutWidening(column) instanceof RexInputRef ref
            && RelOptUtil.InputFinder.bits(constant).isEmpty()
            && RexUtil.isDeterministic(constant)
            && areAlike(ref.getType(), constant.getType())
        ? new Comparison(ref.getIndex(), kind, constant, List.of())
        : null;
  }

  private static boolean areAlike(RelDataType column, RelDataType constant) {
    return (SqlTypeUtil.isExactNumeric(column) && SqlTypeUtil.isExactNumeric(constant))
        || (column.getSqlTypeName() == SqlTypeName.VARCHAR
            && isPlainText(column)
            && isPlainText(constant));
  }

  /** Whether values of this type are text that compares as Java's strings do. */
  public static boolean isPlainText(RelDataType type) {
    return SqlTypeUtil.isCharacter(type)
        && (type.getCollation() == null || type.getCollation().getCollator() == null);
  }

  /** An expression without the casts around it that only widen an integer, or allow NULL. */
  public static RexNode withoutWidening(RexNode expression) {
    if (expression.isA(SqlKind.CAST)) {
      RexNode operand = ((RexCall) expression).getOperands().get(0);
      RelDataType from = operand.getType();
      RelDataType to = expression.getType();
      if (SqlTypeUtil.equalSansNullability(from, to)
          || (SqlTypeUtil.isIntType(from)
              && SqlTypeUtil.isIntType(to)
              && RexUtil.isLosslessCast(expression))) {
        return withoutWidening(operand);
      }
    }
    return expression;
  }

  /** The constants that are not literals, and so need a run to be known. */
  public List<RexNode> unknowns() {
    return constant == null
        ? operands.stream().flatMap(operand -> operand.unknowns().stream()).toList()
        : constant instanceof RexLiteral ? List.of() : List.of(constant);
  }

  /** The values that pass, as {@link #comparable} gives them. */
  public RangeSet<Comparable<Object>> ranges(Function<RexNode, @Nullable Object> valueOfUnknown) {
    if (constant == null) {
      RangeSet<Comparable<Object>> set = TreeRangeSet.create();
      for (Comparison operand : operands) {
        RangeSet<Comparable<Object>> part = operand.ranges(valueOfUnknown);
        set.addAll(kind == SqlKind.OR ? part : part.complement());
      }
      return kind == SqlKind.OR ? set : set.complement();
    }
    Object given =
        constant instanceof RexLiteral literal ? valueOf(literal) : valueOfUnknown.apply(constant);
    if (given == null) {
      return ImmutableRangeSet.of();
    }
    Comparable<Object> value = comparable(given);
    return switch (kind) {
      case EQUALS -> ImmutableRangeSet.of(Range.singleton(value));
      case NOT_EQUALS -> ImmutableRangeSet.of(Range.singleton(value)).complement();
      case LESS_THAN -> ImmutableRangeSet.of(Range.lessThan(value));
      case LESS_THAN_OR_EQUAL -> ImmutableRangeSet.of(Range.atMost(value));
      case GREATER_THAN -> ImmutableRangeSet.of(Range.greaterThan(value));
      case GREATER_THAN_OR_EQUAL -> ImmutableRangeSet.of(Range.atLeast(value));
      default -> throw new IllegalStateException("not a comparison: " + kind);
    };
  }

  private static @Nullable Object valueOf(RexLiteral literal) {
    return SqlTypeUtil.isCharacter(literal.getType())
        ? literal.getValueAs(String.class)
        : literal.getValueAs(BigDecimal.class);
  }

  /** Text as it is, and any exact number as a BigDecimal. */
  @SuppressWarnings("unchecked")
  public static Comparable<Object> comparable(Object value) {
    boolean isInteger = value instanceof Number && !(value instanceof BigDecimal);
    return (Comparable<Object>)
        (isInteger ? BigDecimal.valueOf(((Number) value).longValue()) : value);
  }

  /**
   * How values of two types are held to be compared by {@link ValueOrder}; null if they need a
   * conversion or a collator.
   */
  public static @Nullable ValueType commonType(RelDataType a, RelDataType b) {
    if (SqlTypeUtil.isNumeric(a) && SqlTypeUtil.isNumeric(b)) {
      if (SqlTypeUtil.isApproximateNumeric(a) || SqlTypeUtil.isApproximateNumeric(b)) {
        return ValueType.DOUBLE;
      }
      return ValueTypes.of(a).isWord() && ValueTypes.of(b).isWord()
          ? ValueType.LONG
          : ValueType.OBJECT;
    } else if (SqlTypeUtil.isCharacter(a) || SqlTypeUtil.isCharacter(b)) {
      return isPlainText(a) && isPlainText(b) ? ValueType.OBJECT : null;
    } else if (SqlTypeUtil.isNull(a) || SqlTypeUtil.isNull(b)) {
      return ValueType.OBJECT;
    }
    boolean isOrdered =
        ValueTypes.of(a).isWord()
            || SqlTypeUtil.isArray(a)
            || SqlTypeUtil.isBinary(a)
            || a.isStruct();
    return a.getSqlTypeName() == b.getSqlTypeName() && isOrdered ? ValueTypes.of(a) : null;
  }
}
