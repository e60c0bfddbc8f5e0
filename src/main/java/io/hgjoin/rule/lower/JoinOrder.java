package io.hgjoin.rule.lower;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/**
 * Orders inner joins greedily: of all pairs of inputs that a condition ties together, it joins the
 * one with the fewest rows, until one is left.
 */
final class JoinOrder {
  /** A physical input, and which of the whole join's fields its columns are. */
  private record Part(RelNode rel, List<Integer> fields) {}

  private final UnaryOperator<RelNode> lower;
  private final List<Part> parts = new ArrayList<>();
  private final List<RexNode> conjuncts = new ArrayList<>();
  private int width;

  private JoinOrder(UnaryOperator<RelNode> lower) {
    this.lower = lower;
  }

  static RelNode of(Join join, UnaryOperator<RelNode> lower) {
    JoinOrder order = new JoinOrder(lower);
    List<RexNode> columns = order.addJoin(join);
    while (order.parts.size() > 1) {
      order.joinBestPair(columns);
    }
    Part all = order.parts.get(0);
    return Rewriter.compute(all.rel(), over(columns, all.fields()), join.getRowType());
  }

  /** Adds the inputs of a tree of inner joins, and gives what each of its fields is. */
  private List<RexNode> add(RelNode rel) {
    if (isInnerJoin(rel) && rel instanceof Join join) {
      return addJoin(join);
    } else if (isInnerJoin(rel)) {
      List<RexNode> fields = add(rel.getInput(0));
      return ((Project) rel)
          .getProjects().stream().map(column -> Expressions.substitute(column, fields)).toList();
    }
    parts.add(new Part(lower.apply(rel), Util.range(width, width + width(rel))));
    width += width(rel);
    return RexUtil.shift(fields(rel), width - width(rel));
  }

  private List<RexNode> addJoin(Join join) {
    List<RexNode> fields = new ArrayList<>(add(join.getLeft()));
    fields.addAll(add(join.getRight()));
    conjuncts.addAll(RelOptUtil.conjunctions(Expressions.substitute(join.getCondition(), fields)));
    return fields;
  }

  private static boolean isInnerJoin(RelNode rel) {
    if (rel instanceof LogicalProject project) {
      return project.getProjects().stream()
              .allMatch(column -> column instanceof RexInputRef || column instanceof RexLiteral)
          && isInnerJoin(project.getInput());
    }
    return rel instanceof LogicalJoin join
        && join.getJoinType() == JoinRelType.INNER
        && !EdgeCondition.occursIn(join.getCondition())
        && !ForeignTables.areAllOf(join);
  }

  private void joinBestPair(List<RexNode> columns) {
    Part left = parts.get(0);
    Part right = parts.get(1);
    double fewest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < parts.size() && parts.size() > 2; i++) {
      for (int j = i + 1; j < parts.size(); j++) {
        double rows = estimate(parts.get(i), parts.get(j));
        if (rows < fewest) {
          fewest = rows;
          left = parts.get(i);
          right = parts.get(j);
        }
      }
    }
    Part joined = join(left, right);
    conjuncts.removeAll(within(joined.fields()));
    ImmutableBitSet needed =
        RelOptUtil.InputFinder.bits(
            Stream.concat(columns.stream(), conjuncts.stream()).toList(), null);
    List<Integer> kept = joined.fields().stream().filter(needed::get).toList();
    List<RexNode> all = fields(joined.rel());
    parts.set(
        parts.indexOf(left),
        kept.isEmpty()
            ? joined
            : new Part(
                HashJoins.compute(
                    joined.rel(),
                    kept.stream().map(field -> all.get(joined.fields().indexOf(field))).toList()),
                kept));
    parts.remove(right);
  }

  /** A pair that no condition ties together comes after all that one does. */
  private double estimate(Part left, Part right) {
    Part joined = join(left, right);
    return Math.min(RowEstimate.of(joined.rel()), 1e100)
        * (within(joined.fields()).isEmpty() ? 1e100 : 1);
  }

  private Part join(Part left, Part right) {
    List<Integer> fields = Stream.concat(left.fields().stream(), right.fields().stream()).toList();
    RexNode condition = Conditions.and(rex(left.rel()), over(within(fields), fields));
    return new Part(HashJoins.of(left.rel(), right.rel(), JoinRelType.INNER, condition), fields);
  }

  private List<RexNode> within(List<Integer> fields) {
    ImmutableBitSet all = ImmutableBitSet.of(fields);
    return conjuncts.stream()
        .filter(conjunct -> all.contains(Expressions.fields(conjunct)))
        .toList();
  }

  /** Expressions over a part's columns. */
  private static List<RexNode> over(List<RexNode> expressions, List<Integer> fields) {
    return new RexShuttle() {
      @Override
      public RexNode visitInputRef(RexInputRef ref) {
        return new RexInputRef(fields.indexOf(ref.getIndex()), ref.getType());
      }
    }.apply(expressions);
  }
}
