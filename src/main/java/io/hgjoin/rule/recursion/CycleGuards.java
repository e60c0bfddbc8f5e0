package io.hgjoin.rule.recursion;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.sql.postgres.Computed;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the conditions by which a step keeps a walk from going round a cycle: CYCLE, and its
 * spellings with an array of the keys so far. A shortest path repeats no key, so the guarded walks
 * come to the same keys as all walks do, and as soon.
 */
record CycleGuards(EdgeStep step, Block seed) {
  private static final Set<String> JOINERS =
      Set.of("||", "ARRAY_APPEND", "ARRAY_PREPEND", "ARRAY_CAT");

  /** Where a walk ends that comes to a key again, from the latest to the earliest. */
  enum Guard {
    NONE,
    /** After the row that repeats it: {@code WHERE NOT r.looped}. */
    AFTER_REPEAT,
    /** Before that row. */
    BEFORE_REPEAT,
    /** Before that row, and before a NULL key too: {@code WHERE NOT key = ANY(r.path)}. */
    BEFORE_REPEAT_OR_NULL
  }

  /** The guard that one of the step's conjuncts is. */
  Guard of(RexNode conjunct) {
    RexNode denied = denied(conjunct);
    if (denied == null) {
      return asksPath(conjunct, "<> ALL", 1) ? Guard.BEFORE_REPEAT_OR_NULL : Guard.NONE;
    } else if (isRepeat(denied)) {
      return denied.isA(SqlKind.CASE) ? Guard.BEFORE_REPEAT : Guard.BEFORE_REPEAT_OR_NULL;
    }
    int flag = Expressions.fieldOf(denied);
    boolean marksRepeats =
        isOfLastRound(flag)
            && seed.fields().get(flag).isAlwaysFalse()
            && isRepeat(step.fields().get(flag));
    return marksRepeats ? Guard.AFTER_REPEAT : Guard.NONE;
  }

  /** The expression that must be FALSE for a condition to hold, if it says just that. */
  static @Nullable RexNode denied(RexNode condition) {
    List<RexNode> operands = condition instanceof RexCall call ? call.operands : List.of();
    boolean denies =
        switch (condition.getKind()) {
          case NOT, IS_FALSE -> true;
          case EQUALS -> operands.get(1).isAlwaysFalse();
          case NOT_EQUALS -> operands.get(1).isAlwaysTrue();
          default -> false;
        };
    return denies ? Comparison.withoutWidening(operands.get(0)) : null;
  }

  /** Whether an expression says that the path has the next key. CYCLE says so by a CASE. */
  private boolean isRepeat(RexNode expression) {
    if (expression instanceof RexCall mark && mark.isA(SqlKind.CASE)) {
      return mark.operands.size() == 3
          && mark.operands.get(0) instanceof RexCall test
          && test.isA(SqlKind.IS_NULL)
          && asksPath(test.operands.get(0), "ARRAY_POSITION", 0)
          && mark.operands.get(1).isAlwaysFalse()
          && mark.operands.get(2).isAlwaysTrue();
    }
    return asksPath(expression, "= SOME", 1);
  }

  /** Whether it calls this function with the path, at this place, and the next key. */
  private boolean asksPath(RexNode expression, String function, int place) {
    return expression instanceof RexCall call
        && call.getOperator() instanceof Computed
        && call.getOperator().getName().equals(function)
        && isNextKey(call.operands.get(1 - place))
        && isPath(Expressions.fieldOf(bare(call.operands.get(place))));
  }

  /** Whether a field starts as an array of the seed's key, and gains each further key. */
  private boolean isPath(int field) {
    if (!isOfLastRound(field)
        || !(bare(step.fields().get(field)) instanceof RexCall next)
        || !(next.getOperator() instanceof Computed)
        || !JOINERS.contains(next.getOperator().getName())) {
      return false;
    }
    int kept = Expressions.fieldOf(bare(next.operands.get(0))) == field ? 0 : 1;
    RexNode added = next.operands.get(1 - kept);
    RexNode first = onlyElement(seed.fields().get(field));
    return Expressions.fieldOf(bare(next.operands.get(kept))) == field
        && isNextKey(Objects.requireNonNullElse(onlyElement(added), added))
        && first != null
        && areSame(first, seed.fields().get(step.key()));
  }

  private boolean isOfLastRound(int field) {
    return field >= 0 && field < step.fields().size();
  }

  private boolean isNextKey(RexNode expression) {
    return areSame(expression, step.fields().get(step.key()));
  }

  private static boolean areSame(RexNode a, RexNode b) {
    return (bare(a) instanceof RexLiteral first && bare(b) instanceof RexLiteral second)
        ? Objects.equals(first.getValue2(), second.getValue2())
            && first.getTypeName().getFamily() == second.getTypeName().getFamily()
        : bare(a).equals(bare(b));
  }

  private static @Nullable RexNode onlyElement(RexNode array) {
    return bare(array) instanceof RexCall call
            && call.isA(SqlKind.ARRAY_VALUE_CONSTRUCTOR)
            && call.operandCount() == 1
        ? call.operands.get(0)
        : null;
  }

  /** An expression without the casts around it that keep a key, or each key of an array. */
  private static RexNode bare(RexNode expression) {
    return expression instanceof RexCall call
            && call.isA(SqlKind.CAST)
            && keeps(call.operands.get(0).getType(), call.getType())
        ? bare(call.operands.get(0))
        : expression;
  }

  private static boolean keeps(RelDataType from, RelDataType to) {
    RelDataType source = Objects.requireNonNullElse(from.getComponentType(), from);
    RelDataType target = Objects.requireNonNullElse(to.getComponentType(), to);
    return SqlTypeUtil.isArray(from) == SqlTypeUtil.isArray(to)
        && (SqlTypeUtil.isIntType(source)
            ? SqlTypeUtil.isIntType(target) && target.getPrecision() >= source.getPrecision()
            : SqlTypeUtil.isCharacter(source)
                && target.getSqlTypeName() == SqlTypeName.VARCHAR
                && target.getPrecision() == RelDataType.PRECISION_NOT_SPECIFIED);
  }
}
