package io.hgjoin.rule.subquery;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.HgTableScan;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.rewrite.SemiJoinRewrite;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Turns {@code a LEFT JOIN b ON a REACHES b WHERE b.x IS NULL} into an anti-join, where no row of b
 * that matches can have a NULL in x. The matches are then never made.
 */
public final class UnmatchedRows {
  private UnmatchedRows() {}

  /** The conditions have been placed, so such a filter stands right above its join. */
  public static RelNode apply(RelNode original) {
    RelNode rel = mapInputs(original, UnmatchedRows::apply);
    if (!(rel instanceof LogicalFilter filter
        && filter.getInput() instanceof LogicalJoin join
        && join.getJoinType() == JoinRelType.LEFT
        && EdgeCondition.occursIn(join.getCondition())
        && Expressions.areMovable(List.of(join.getCondition())))) {
      return rel;
    }
    List<RexNode> rest = new ArrayList<>(RelOptUtil.conjunctions(filter.getCondition()));
    Join anti =
        Algebra.join(
            join.getLeft(), join.getRight(), JoinRelType.ANTI, List.of(join.getCondition()));
    if (!rest.removeIf(conjunct -> asksForNoMatch(conjunct, join))
        || !SemiJoinRewrite.matches(anti)) {
      return rel;
    }
    List<RexNode> padded = fields(anti);
    fields(join, width(anti), width(join))
        .forEach(field -> padded.add(rex(rel).makeNullLiteral(field.getType())));
    return Algebra.filter(Algebra.projectAs(anti, padded, join.getRowType()), rest);
  }

  private static boolean asksForNoMatch(RexNode conjunct, Join join) {
    return conjunct.isA(SqlKind.IS_NULL)
        && ((RexCall) conjunct).operands.get(0) instanceof RexInputRef field
        && field.getIndex() >= width(join.getLeft())
        && (Conditions.rejectsNulls(join.getCondition(), ImmutableBitSet.of(field.getIndex()))
            || hasNoNull(join.getRight(), field.getIndex() - width(join.getLeft())));
  }

  private static boolean hasNoNull(RelNode rel, int field) {
    if (!Algebra.types(rel).get(field).isNullable()) {
      return true;
    } else if (rel instanceof HgTableScan scan) {
      Batch table = scan.nodes().columns();
      return Words.nullsOf(table.column(field), table.size()) == null;
    } else if (rel instanceof LogicalProject project) {
      return project.getProjects().get(field) instanceof RexInputRef ref
          && hasNoNull(project.getInput(), ref.getIndex());
    }
    return rel instanceof LogicalFilter filter && hasNoNull(filter.getInput(), field);
  }
}
