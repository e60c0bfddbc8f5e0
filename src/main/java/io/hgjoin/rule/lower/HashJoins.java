package io.hgjoin.rule.lower;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.width;

import com.google.common.collect.Lists;
import io.hgjoin.batch.ValueType;
import io.hgjoin.operator.JoinTable;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.relational.HgHashJoin;
import io.hgjoin.rel.relational.HgSlot;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.ColumnList;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/** Makes the hash join of two physical inputs: finds its keys, and which side to hold. */
final class HashJoins {
  private HashJoins() {}

  /** A join with the left fields and then the right ones. */
  static RelNode of(RelNode left, RelNode right, JoinRelType type, RexNode condition) {
    if (!type.projectsRight() || !holdsLeft(left, right)) {
      return holdingRight(left, right, type, condition);
    }
    List<RexNode> pair = fields(/* left= */ right, /* right= */ left);
    Collections.rotate(pair, -width(right));
    RelNode swapped =
        holdingRight(
            /* left= */ right,
            /* right= */ left,
            type.swap(),
            Expressions.substitute(condition, pair));
    List<RexNode> columns = fields(swapped);
    Collections.rotate(columns, -width(right));
    return compute(swapped, columns);
  }

  /**
   * A side that stays the same through a recursion's rounds is held, since its table is then built
   * once. Else the smaller is.
   */
  private static boolean holdsLeft(RelNode left, RelNode right) {
    boolean rightChanges = HgSlot.isInRounds(right);
    return rightChanges != HgSlot.isInRounds(left)
        ? rightChanges
        : 2 * RowEstimate.of(left) < RowEstimate.of(right);
  }

  private static RelNode holdingRight(
      RelNode left, RelNode right, JoinRelType type, RexNode condition) {
    int leftWidth = width(left);
    ImmutableBitSet leftFields = ImmutableBitSet.range(leftWidth);
    ColumnList streamed = new ColumnList(fields(left));
    ColumnList held = new ColumnList(fields(right));
    List<JoinTable.Key> keys = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
      List<RexNode> sides = sides(conjunct, leftFields);
      ValueType common =
          sides.isEmpty()
              ? null
              : Comparison.commonType(sides.get(0).getType(), sides.get(1).getType());
      if (common == null) {
        rest.add(conjunct);
      } else {
        keys.add(
            new JoinTable.Key(
                streamed.placeOf(sides.get(0)),
                held.placeOf(RexUtil.shift(sides.get(1), -leftWidth)),
                common,
                !conjunct.isA(SqlKind.EQUALS)));
      }
    }
    int added = streamed.expressions().size() - leftWidth;
    RelNode joined =
        new HgHashJoin(
            compute(left, streamed.expressions()),
            compute(right, held.expressions()),
            type,
            keys,
            RexUtil.shift(Conditions.and(rex(left), rest), leftWidth, added));
    List<RexNode> columns = fields(joined, 0, leftWidth);
    columns.addAll(
        fields(
            joined,
            leftWidth + added,
            leftWidth + added + (type.projectsRight() ? width(right) : 0)));
    return compute(joined, columns);
  }

  /** The left side's and the right side's operand of an equality between them; else nothing. */
  static List<RexNode> sides(RexNode conjunct, ImmutableBitSet leftFields) {
    if ((conjunct.isA(SqlKind.EQUALS) || conjunct.isA(SqlKind.IS_NOT_DISTINCT_FROM))
        && RexUtil.isDeterministic(conjunct)) {
      List<RexNode> operands =
          ((RexCall) conjunct).operands.stream().map(Comparison::withoutWidening).toList();
      for (List<RexNode> sides : List.of(operands, Lists.reverse(operands))) {
        ImmutableBitSet first = Expressions.fields(sides.get(0));
        ImmutableBitSet second = Expressions.fields(sides.get(1));
        if (!first.isEmpty()
            && !second.isEmpty()
            && leftFields.contains(first)
            && !leftFields.intersects(second)) {
          return sides;
        }
      }
    }
    return List.of();
  }

  static RelNode compute(RelNode input, List<RexNode> columns) {
    return Rewriter.compute(input, columns, project(input, columns).getRowType());
  }
}
