package io.hgjoin.rule.subquery;

import com.google.common.collect.ImmutableSet;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.rewrite.SemiJoinRewrite;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns EXISTS and IN into semi-joins, and their negations into anti-joins unless they can be
 * UNKNOWN, where those will be single sweeps. It runs before Calcite expands sub-queries, which
 * would join the outer table to itself.
 */
public final class SubQueryRewrite {
  private SubQueryRewrite() {}

  public static RelNode apply(RelNode rel) {
    List<RelNode> inputs = rel.getInputs().stream().map(SubQueryRewrite::apply).toList();
    RelNode copy = inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
    return copy instanceof LogicalFilter filter ? rewrite(filter) : copy;
  }

  private static RelNode rewrite(Filter filter) {
    List<RexNode> kept = new ArrayList<>();
    List<Join> joins = new ArrayList<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
      Join join = toJoin(conjunct, filter);
      if (join == null) {
        kept.add(conjunct);
      } else {
        joins.add(join);
      }
    }
    if (joins.isEmpty()) {
      return filter;
    }
    RexNode condition = RexUtil.composeConjunction(filter.getCluster().getRexBuilder(), kept);
    RelNode result = filter.getInput();
    if (!kept.isEmpty()) {
      Set<CorrelationId> variables = new HashSet<>(filter.getVariablesSet());
      variables.retainAll(RelOptUtil.getVariablesUsed(LogicalFilter.create(result, condition)));
      result = LogicalFilter.create(result, condition, ImmutableSet.copyOf(variables));
    }
    for (Join join : joins) {
      result = join.copy(join.getTraitSet(), List.of(result, join.getRight()));
    }
    return result;
  }

  private static @Nullable Join toJoin(RexNode conjunct, Filter filter) {
    boolean negated = conjunct.isA(SqlKind.NOT);
    RexNode test = negated ? ((RexCall) conjunct).operands.get(0) : conjunct;
    if (!(test instanceof RexSubQuery query)
        || !(query.isA(SqlKind.EXISTS) || query.isA(SqlKind.IN))
        || (negated && query.getType().isNullable())
        || !Expressions.areSelfContained(query.operands)) {
      return null;
    }
    RelNode left = filter.getInput();
    RexBuilder rex = left.getCluster().getRexBuilder();
    JoinTree tree = new JoinTree();
    List<RexNode> selected = tree.add(apply(essence(query.rel, query.isA(SqlKind.EXISTS))));
    int offset = left.getRowType().getFieldCount();
    List<RexNode> conjuncts = new ArrayList<>(RexUtil.shift(tree.conjuncts(), offset));
    for (int i = 0; i < query.operands.size(); i++) {
      RexNode value = RexUtil.shift(selected.get(i), offset);
      conjuncts.add(rex.makeCall(SqlStdOperatorTable.EQUALS, query.operands.get(i), value));
    }
    List<RexNode> inner = new ArrayList<>();
    List<RexNode> crossing = new ArrayList<>();
    for (RexNode part : decorrelate(conjuncts, filter)) {
      if (Expressions.fields(part).intersects(ImmutableBitSet.range(offset))) {
        crossing.add(part);
      } else {
        inner.add(RexUtil.shift(part, -offset));
      }
    }
    RelNode right = Algebra.product(tree.leaves());
    if (!inner.isEmpty()) {
      right = LogicalFilter.create(right, RexUtil.composeConjunction(rex, inner));
    }
    if (crossing.isEmpty()
        || !Expressions.areSelfContained(crossing)
        || !Expressions.isSelfContained(right)) {
      return null;
    }
    Join join =
        LogicalJoin.create(
            left,
            right,
            List.of(),
            RexUtil.composeConjunction(rex, crossing),
            Set.of(),
            negated ? JoinRelType.ANTI : JoinRelType.SEMI);
    return SemiJoinRewrite.matches(join) ? join : null;
  }

  /** A sub-query without a DISTINCT, an ORDER BY or a LIMIT that cannot change the test. */
  private static RelNode essence(RelNode rel, boolean anyRowWillDo) {
    if (rel instanceof Sort sort && sort.offset == null) {
      boolean keepsOne =
          sort.fetch instanceof RexLiteral fetch
              && fetch.getValue() instanceof BigDecimal count
              && count.compareTo(BigDecimal.ONE) >= 0;
      if (sort.fetch == null || (anyRowWillDo && keepsOne)) {
        return essence(sort.getInput(), anyRowWillDo);
      }
    }
    if (rel instanceof Aggregate distinct
        && Aggregate.isSimple(distinct)
        && distinct.getAggCallList().isEmpty()
        && distinct.getGroupCount() > 0) {
      return RelOptUtil.createProject(distinct.getInput(), distinct.getGroupSet().asList());
    }
    return rel;
  }

  /** Replaces the filter's correlation variables by its input's fields. */
  private static List<RexNode> decorrelate(List<RexNode> conjuncts, Filter filter) {
    return new RexShuttle() {
      @Override
      public RexNode visitFieldAccess(RexFieldAccess access) {
        return access.getReferenceExpr() instanceof RexCorrelVariable variable
                && filter.getVariablesSet().contains(variable.id)
                && isRowOf(variable, filter.getInput())
            ? filter
                .getCluster()
                .getRexBuilder()
                .makeInputRef(filter.getInput(), access.getField().getIndex())
            : super.visitFieldAccess(access);
      }
    }.apply(conjuncts);
  }

  private static boolean isRowOf(RexCorrelVariable variable, RelNode input) {
    return RelOptUtil.areRowTypesEqual(variable.getType(), input.getRowType(), false);
  }
}
