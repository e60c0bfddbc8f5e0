package io.hgjoin.rule.subquery;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.sort;
import static io.hgjoin.rule.logical.Algebra.width;
import static io.hgjoin.rule.logical.Algebra.withInputs;
import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.rewrite.Alternatives;
import io.hgjoin.rule.rewrite.SemiJoinRewrite;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * Turns a filter's EXISTS and NOT EXISTS into semi- and anti-joins, where their sub-queries are
 * plain. IN is bound as EXISTS.
 */
public final class SemiJoins {
  private SemiJoins() {}

  public static RelNode apply(RelNode original) {
    RelNode rel = mapInputs(original, SemiJoins::apply);
    if (!(rel instanceof LogicalFilter filter) || SubQuery.callsIn(rel).isEmpty()) {
      return rel;
    }
    List<RexNode> kept = new ArrayList<>();
    List<Join> joins = new ArrayList<>();
    for (RexNode conjunct : Conditions.conjuncts(rex(rel), filter.getCondition())) {
      boolean negated = conjunct.isA(SqlKind.NOT);
      RexNode test = negated ? ((RexCall) conjunct).operands.get(0) : conjunct;
      SubQuery query = SubQuery.of(test);
      Join join =
          query == null || query.use() != SubQuery.Use.EXISTS
              ? null
              : of(filter.getInput(), query.plan(), ((RexCall) test).operands, negated);
      if (join == null) {
        kept.add(conjunct);
      } else {
        joins.add(join);
      }
    }
    RelNode result = filter(filter.getInput(), kept);
    for (Join join : joins) {
      result = withInputs(join, List.of(result, join.getRight()));
    }
    return result;
  }

  /**
   * The left rows for which a plan has rows, or none, if one join can find them without testing
   * every pair for a path.
   */
  static @Nullable Join of(RelNode left, RelNode plan, List<RexNode> operands, boolean negated) {
    PlainSubQuery plain = PlainSubQuery.of(essence(plan), operands, width(left));
    if (plain == null || plain.conditions().isEmpty()) {
      return null;
    }
    Join join =
        join(
            left,
            apply(plain.rows()),
            negated ? JoinRelType.ANTI : JoinRelType.SEMI,
            plain.conditions());
    if (EdgeCondition.occursIn(join.getCondition())) {
      return SemiJoinRewrite.matches(join) ? join : null;
    }
    RelNode pairs = join(left, join.getRight(), JoinRelType.INNER, plain.conditions());
    return Alternatives.occurIn(pairs) ? null : Extremes.apply(join);
  }

  /** A plan without the DISTINCT, ORDER BY or LIMIT that cannot change whether it has rows. */
  static RelNode essence(RelNode rel) {
    if (rel instanceof LogicalSort sort
        && sort.offset == null
        && (sort.fetch == null
            || (sort.fetch instanceof RexLiteral count
                && requireNonNull(count.getValueAs(BigDecimal.class)).compareTo(BigDecimal.ONE)
                    >= 0))) {
      return essence(sort.getInput());
    }
    return rel instanceof LogicalProject ? essence(rel.getInput(0)) : withDuplicates(rel);
  }

  private static RelNode withDuplicates(RelNode rel) {
    if (rel instanceof LogicalAggregate distinct
        && distinct.getAggCallList().isEmpty()
        && distinct.getGroupCount() > 0) {
      RelNode input = withDuplicates(distinct.getInput());
      return project(
          input, distinct.getGroupSet().asList().stream().map(fields(input)::get).toList());
    }
    return rel instanceof LogicalFilter || rel instanceof LogicalProject
        ? mapInputs(rel, SemiJoins::withDuplicates)
        : rel;
  }
}
