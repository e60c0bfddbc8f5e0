package io.hgjoin.rule.logical;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.sql.function.GraphFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Conditions as a filter reads them, to which UNKNOWN is the same as FALSE. */
public final class Conditions {
  private Conditions() {}

  /**
   * The parts that must all be TRUE, in their order. NOT is moved inwards, and what can only be
   * UNKNOWN is dropped.
   */
  public static List<RexNode> conjuncts(RexBuilder rex, RexNode condition) {
    RexNode whole = holds(rex, condition, true);
    List<RexNode> conjuncts = new ArrayList<>();
    for (RexNode part : whole.isA(SqlKind.AND) ? ((RexCall) whole).operands : List.of(whole)) {
      conjuncts.addAll(
          part.isA(SqlKind.OR)
              ? factor(rex, (RexCall) part)
              : part.isAlwaysTrue() ? List.of() : List.of(part));
    }
    return conjuncts;
  }

  /** What every branch of an OR repeats holds for the whole. */
  private static List<RexNode> factor(RexBuilder rex, RexCall or) {
    List<List<RexNode>> branches = new ArrayList<>();
    or.operands.forEach(
        branch ->
            branches.add(
                new ArrayList<>(
                    branch.isA(SqlKind.AND) ? ((RexCall) branch).operands : List.of(branch))));
    List<RexNode> common = new ArrayList<>(branches.get(0));
    branches.forEach(common::retainAll);
    common.removeIf(part -> !RexUtil.isDeterministic(part));
    branches.forEach(branch -> branch.removeAll(common));
    RexNode rest = or(rex, branches.stream().map(branch -> and(rex, branch)).toList());
    if (!rest.isAlwaysTrue()) {
      common.add(rest);
    }
    return common;
  }

  /** A condition that is TRUE exactly when this one has a truth value. */
  private static RexNode holds(RexBuilder rex, RexNode condition, boolean truth) {
    RexNode bare = Comparison.withoutWidening(condition);
    if (bare instanceof RexLiteral literal) {
      return rex.makeLiteral(!literal.isNull() && literal.isAlwaysTrue() == truth);
    } else if (bare.isA(SqlKind.EQUALS)
        && ((RexCall) bare)
            .operands.stream()
                .allMatch(
                    side ->
                        side instanceof RexLiteral number
                            && number.getValue() instanceof BigDecimal
                            && SqlTypeUtil.isIntType(side.getType()))) {
      // 1 = 0 is how tools ask for a query's columns alone.
      List<Long> sides =
          ((RexCall) bare)
              .operands.stream().map(side -> ((RexLiteral) side).getValueAs(Long.class)).toList();
      return rex.makeLiteral(sides.get(0).equals(sides.get(1)) == truth);
    } else if (bare.isA(SqlKind.AND) || bare.isA(SqlKind.OR)) {
      List<RexNode> parts =
          ((RexCall) bare).operands.stream().map(part -> holds(rex, part, truth)).toList();
      return bare.isA(SqlKind.AND) == truth ? and(rex, parts) : or(rex, parts);
    } else if (bare.isA(SqlKind.NOT)
        || (truth && (bare.isA(SqlKind.IS_TRUE) || bare.isA(SqlKind.IS_FALSE)))) {
      return holds(rex, ((RexCall) bare).operands.get(0), bare.isA(SqlKind.IS_TRUE) == truth);
    } else if (truth) {
      return bare;
    }
    SqlOperator opposite =
        bare.isA(SqlKind.BINARY_COMPARISON)
                || bare.isA(SqlKind.IS_NULL)
                || bare.isA(SqlKind.IS_NOT_NULL)
            ? opposite(bare.getKind())
            : null;
    return opposite == null
        ? rex.makeCall(SqlStdOperatorTable.NOT, bare)
        : rex.makeCall(bare.getType(), opposite, ((RexCall) bare).operands);
  }

  /** The comparison or test for NULL that is TRUE where this one is FALSE. */
  public static @Nullable SqlOperator opposite(SqlKind kind) {
    return switch (kind) {
      case EQUALS -> SqlStdOperatorTable.NOT_EQUALS;
      case NOT_EQUALS -> SqlStdOperatorTable.EQUALS;
      case LESS_THAN -> SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
      case LESS_THAN_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN;
      case GREATER_THAN -> SqlStdOperatorTable.LESS_THAN_OR_EQUAL;
      case GREATER_THAN_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN;
      case IS_NULL -> SqlStdOperatorTable.IS_NOT_NULL;
      case IS_NOT_NULL -> SqlStdOperatorTable.IS_NULL;
      default -> null;
    };
  }

  public static RexNode and(RexBuilder rex, List<RexNode> parts) {
    return connect(rex, SqlStdOperatorTable.AND, parts);
  }

  public static RexNode or(RexBuilder rex, List<RexNode> parts) {
    return connect(rex, SqlStdOperatorTable.OR, parts);
  }

  private static RexNode connect(RexBuilder rex, SqlOperator connective, List<RexNode> parts) {
    RexNode deciding = rex.makeLiteral(connective.getKind() == SqlKind.OR);
    RexNode neutral = rex.makeLiteral(connective.getKind() != SqlKind.OR);
    List<RexNode> flat = new ArrayList<>(RexUtil.flatten(parts, connective));
    flat.removeIf(neutral::equals);
    if (flat.contains(deciding) || flat.isEmpty()) {
      return flat.isEmpty() ? neutral : deciding;
    }
    return flat.size() == 1 ? flat.get(0) : rex.makeCall(connective, flat);
  }

  /** Whether a conjunct cannot be TRUE where all of these fields are NULL. */
  public static boolean rejectsNulls(RexNode conjunct, ImmutableBitSet fields) {
    return switch (conjunct.getKind()) {
      case AND ->
          ((RexCall) conjunct).operands.stream().anyMatch(part -> rejectsNulls(part, fields));
      case OR ->
          ((RexCall) conjunct).operands.stream().allMatch(part -> rejectsNulls(part, fields));
      case IS_NOT_NULL -> isNull(((RexCall) conjunct).operands.get(0), fields);
      default -> isNull(conjunct, fields);
    };
  }

  /** Whether an expression is sure to be NULL where all of these fields are. */
  public static boolean isNull(RexNode expression, ImmutableBitSet fields) {
    if (!(expression instanceof RexCall call)) {
      return expression instanceof RexInputRef ref && fields.get(ref.getIndex());
    }
    boolean isStrict =
        switch (call.getKind()) {
          case EQUALS,
              NOT_EQUALS,
              LESS_THAN,
              LESS_THAN_OR_EQUAL,
              GREATER_THAN,
              GREATER_THAN_OR_EQUAL,
              NOT,
              LIKE,
              CAST ->
              true;
          case PLUS,
              MINUS,
              TIMES,
              DIVIDE,
              MOD,
              CHECKED_PLUS,
              CHECKED_MINUS,
              CHECKED_TIMES,
              CHECKED_DIVIDE ->
              true;
          default -> GraphFunction.of(call) != null;
        };
    return isStrict && call.operands.stream().anyMatch(operand -> isNull(operand, fields));
  }
}
