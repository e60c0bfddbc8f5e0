package io.hgjoin.rule.lower;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.operator.join.JoinSpec;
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
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Makes the hash join of two physical inputs: finds its keys and bounds, and which side to hold.
 */
final class HashJoins {
  private static final Set<SqlKind> INEQUALITIES =
      Set.of(
          SqlKind.LESS_THAN,
          SqlKind.LESS_THAN_OR_EQUAL,
          SqlKind.GREATER_THAN,
          SqlKind.GREATER_THAN_OR_EQUAL);

  /** A conjunct that compares an expression of the left input with one of the right. */
  private record Link(RexNode conjunct, RexNode left, SqlKind kind, RexNode right, ValueType type) {
    boolean isKey() {
      return !INEQUALITIES.contains(kind);
    }

    /** Whether it says that the left is below the right. */
    boolean rises() {
      return kind == SqlKind.LESS_THAN || kind == SqlKind.LESS_THAN_OR_EQUAL;
    }
  }

  private HashJoins() {}

  /** A join with the left fields and then, unless it is a semi-join or an anti-join, the right. */
  static RelNode of(RelNode left, RelNode right, JoinRelType type, RexNode condition) {
    List<Link> links = links(condition, width(left));
    boolean maySwap =
        type.projectsRight()
            || (!links.isEmpty()
                && links.stream().filter(Link::isKey).count()
                    == RelOptUtil.conjunctions(condition).size());
    if (!maySwap || !holdsLeft(left, right, links, type)) {
      return holdingRight(left, right, JoinSpec.Kind.valueOf(type.name()), condition);
    }
    List<RexNode> pair = fields(/* left= */ right, /* right= */ left);
    Collections.rotate(pair, -width(right));
    RelNode swapped =
        holdingRight(
            /* left= */ right,
            /* right= */ left,
            JoinSpec.Kind.valueOf(
                type.projectsRight() ? type.swap().name() : "RIGHT_" + type.name()),
            Expressions.substitute(condition, pair));
    if (!type.projectsRight()) {
      return swapped;
    }
    List<RexNode> columns = fields(swapped);
    Collections.rotate(columns, -width(right));
    return compute(swapped, columns);
  }

  /**
   * A side that stays the same through a recursion's rounds is held, since its table is then built
   * once. Without keys, so is a side with a column that has bounds both ways. Else the smaller is.
   */
  private static boolean holdsLeft(
      RelNode left, RelNode right, List<Link> links, JoinRelType type) {
    boolean rightChanges = HgSlot.isInRounds(right);
    if (rightChanges != HgSlot.isInRounds(left)) {
      return rightChanges;
    }
    int leftBounds = bounds(links, Link::left).size();
    int rightBounds = bounds(links, Link::right).size();
    if (leftBounds != rightBounds && links.stream().noneMatch(Link::isKey)) {
      return leftBounds > rightBounds;
    }
    return (type.projectsRight() ? 2 : 4) * RowEstimate.of(left) < RowEstimate.of(right);
  }

  private static RelNode holdingRight(
      RelNode left, RelNode right, JoinSpec.Kind kind, RexNode condition) {
    int leftWidth = width(left);
    ColumnList streamed = new ColumnList(fields(left));
    ColumnList held = new ColumnList(fields(right));
    List<JoinSpec.Key> keys = new ArrayList<>();
    List<JoinSpec.Bound> bounds = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>(RelOptUtil.conjunctions(condition));
    List<Link> links = links(condition, leftWidth);
    List<Link> bounding = bounds(links, Link::right);
    for (Link link : links) {
      if (!link.isKey() && !bounding.contains(link)) {
        continue;
      }
      rest.remove(link.conjunct());
      int probed = streamed.placeOf(link.left());
      int column = held.placeOf(RexUtil.shift(link.right(), -leftWidth));
      if (link.isKey()) {
        keys.add(new JoinSpec.Key(probed, column, link.type(), link.kind() != SqlKind.EQUALS));
      } else {
        boolean isStrict = link.kind() == SqlKind.LESS_THAN || link.kind() == SqlKind.GREATER_THAN;
        bounds.add(new JoinSpec.Bound(probed, column, link.type(), link.rises(), !isStrict));
      }
    }
    int streamedWidth = streamed.expressions().size();
    RelNode joined =
        new HgHashJoin(
            compute(left, streamed.expressions()),
            compute(right, held.expressions()),
            new JoinSpec(kind, keys, bounds, streamedWidth, held.expressions().size()),
            RexUtil.shift(Conditions.and(rex(left), rest), leftWidth, streamedWidth - leftWidth));
    List<RexNode> columns = fields(joined, 0, kind.givesOnlyHeld() ? width(right) : leftWidth);
    if (kind.givesPairs()) {
      columns.addAll(fields(joined, streamedWidth, streamedWidth + width(right)));
    }
    return compute(joined, columns);
  }

  /**
   * The best inequalities by which to search one expression of a side: one, or one each way. Beside
   * a key only plain columns serve, since an expression would be computed, and could fail, for rows
   * that the key rules out.
   */
  private static List<Link> bounds(List<Link> links, Function<Link, RexNode> side) {
    boolean isAlone = links.stream().noneMatch(Link::isKey);
    List<Link> usable =
        links.stream()
            .filter(link -> !link.isKey() && link.type().isWord())
            .filter(link -> isSafe(link.left(), isAlone) && isSafe(link.right(), isAlone))
            .toList();
    for (Link first : usable) {
      for (Link second : usable) {
        if (first.rises() != second.rises()
            && first.type() == second.type()
            && side.apply(first).equals(side.apply(second))) {
          return List.of(first, second);
        }
      }
    }
    return usable.subList(0, Math.min(1, usable.size()));
  }

  /** A division or a cast may be guarded by another conjunct, and so has to wait for it. */
  private static boolean isSafe(RexNode operand, boolean mayCompute) {
    RexNode bare = Comparison.withoutWidening(operand);
    return !(bare instanceof RexCall call)
        || (mayCompute
            && call.isA(
                List.of(
                    SqlKind.PLUS,
                    SqlKind.MINUS,
                    SqlKind.TIMES,
                    SqlKind.CHECKED_PLUS,
                    SqlKind.CHECKED_MINUS,
                    SqlKind.CHECKED_TIMES))
            && call.operands.stream().allMatch(inner -> isSafe(inner, true)));
  }

  private static List<Link> links(RexNode condition, int leftWidth) {
    ImmutableBitSet leftFields = ImmutableBitSet.range(leftWidth);
    List<Link> links = new ArrayList<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
      SqlKind kind = conjunct.getKind();
      boolean compares =
          kind == SqlKind.EQUALS
              || kind == SqlKind.IS_NOT_DISTINCT_FROM
              || INEQUALITIES.contains(kind);
      if (!compares || !RexUtil.isDeterministic(conjunct)) {
        continue;
      }
      for (int side = 0; side < 2; side++) {
        RexNode left = Comparison.withoutWidening(((RexCall) conjunct).operands.get(side));
        RexNode right = Comparison.withoutWidening(((RexCall) conjunct).operands.get(1 - side));
        ImmutableBitSet first = Expressions.fields(left);
        ImmutableBitSet second = Expressions.fields(right);
        ValueType type = Comparison.commonType(left.getType(), right.getType());
        if (type != null
            && !first.isEmpty()
            && !second.isEmpty()
            && leftFields.contains(first)
            && !leftFields.intersects(second)) {
          links.add(new Link(conjunct, left, side == 0 ? kind : kind.reverse(), right, type));
        }
      }
    }
    return links;
  }

  static RelNode compute(RelNode input, List<RexNode> columns) {
    return Rewriter.compute(input, columns, project(input, columns).getRowType());
  }
}
