package io.hgjoin.rule.subquery;

import static io.hgjoin.rule.logical.Algebra.cast;
import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.sort;
import static io.hgjoin.rule.logical.Algebra.width;

import com.google.common.collect.ImmutableList;
import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.relational.HgSlot;
import io.hgjoin.rel.relational.HgSort;
import io.hgjoin.rel.relational.HgUnnest;
import io.hgjoin.rel.relational.HgWindow;
import io.hgjoin.rule.gather.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/**
 * Rewrites a sub-query's plan to answer for many sets of outer values in one run, after "Unnesting
 * Arbitrary Queries". The sets are a table, the <em>domain</em>, in which each has a number. It is
 * joined in where the plan stops naming outer values, and every operator above keeps the numbers
 * apart:
 *
 * <pre>
 * SELECT MAX(x) FROM b WHERE k = ?-1
 * SELECT d.number, MAX(x) FROM domain d, b WHERE k = d.value GROUP BY d.number
 * </pre>
 *
 * <p>Each rewritten operator has the domain's columns first, and then its own.
 */
public final class Unnesting {
  private static final Set<SqlKind> ZERO_IF_EMPTY =
      Set.of(SqlKind.COUNT, SqlKind.REGR_COUNT, SqlKind.SUM0);
  private static final Set<SqlKind> UNKNOWN_IF_EMPTY =
      Set.of(
          SqlKind.OTHER_FUNCTION,
          SqlKind.COLLECT,
          SqlKind.FUSION,
          SqlKind.INTERSECTION,
          SqlKind.JSON_ARRAYAGG,
          SqlKind.JSON_OBJECTAGG);

  private final HgSlot domain;
  private final int shift;
  private final RexBuilder rex;

  private Unnesting(HgSlot domain) {
    this.domain = domain;
    shift = width(domain);
    rex = rex(domain);
  }

  /** Whether a plan can be rewritten. Any other is run once for each set, which is always right. */
  public static boolean applies(RelNode rel) {
    if (!OuterValue.occursIn(rel)) {
      return true;
    }
    boolean isKnown =
        rel instanceof LogicalFilter
            || rel instanceof LogicalProject
            || rel instanceof LogicalSort
            || rel instanceof SetOp
            || rel instanceof HgWindow
            || rel instanceof HgUnnest
            || (rel instanceof LogicalJoin join && join.getJoinType() != JoinRelType.FULL)
            || (rel instanceof LogicalAggregate aggregate
                && aggregate.getAggCallList().stream()
                    .noneMatch(call -> UNKNOWN_IF_EMPTY.contains(call.getAggregation().getKind())));
    return isKnown && rel.getInputs().stream().allMatch(Unnesting::applies);
  }

  /**
   * The sub-query's rows for every set, each after the number of its set; for EXISTS, the numbers
   * alone.
   */
  public static RelNode apply(SubQuery query, HgSlot domain) {
    Unnesting unnesting = new Unnesting(domain);
    if (query.use() == SubQuery.Use.EXISTS) {
      RelNode semi = SemiJoins.of(domain, query.plan(), fields(domain, 1, width(domain)), false);
      return semi != null
          ? project(semi, fields(semi, 0, 1))
          : AggregateCalls.aggregate(
              unnesting.rewrite(SemiJoins.essence(query.plan())), ImmutableBitSet.of(0), List.of());
    }
    RelNode rows = unnesting.rewrite(query.plan());
    List<RexNode> columns = fields(rows, 0, 1);
    columns.addAll(fields(rows, width(domain), width(rows)));
    return project(rows, columns);
  }

  private RelNode newDomain() {
    return domain.copy(domain.getTraitSet(), List.of());
  }

  private RelNode rewrite(RelNode rel) {
    if (!OuterValue.occursIn(rel)) {
      return join(newDomain(), rel, JoinRelType.INNER, List.of());
    } else if (rel instanceof Join join) {
      return rewriteJoin(join);
    } else if (rel instanceof SetOp) {
      return mapInputs(rel, this::rewrite);
    }
    RelNode input = rewrite(rel.getInput(0));
    List<RexNode> carried = fields(input, 0, shift);
    List<RexNode> own = fields(input, shift, width(input));
    if (rel instanceof Filter filter) {
      return filter(input, List.of(over(filter.getCondition(), carried, own)));
    } else if (rel instanceof Project project) {
      List<RexNode> columns = new ArrayList<>(carried);
      project.getProjects().forEach(column -> columns.add(over(column, carried, own)));
      return project(
          input,
          columns,
          ImmutableList.<String>builder()
              .addAll(domain.getRowType().getFieldNames())
              .addAll(rel.getRowType().getFieldNames())
              .build());
    } else if (rel instanceof Aggregate aggregate) {
      return rewriteAggregate(aggregate, input);
    } else if (rel instanceof Sort sort) {
      return rewriteSort(sort, input);
    } else if (rel instanceof HgUnnest unnest) {
      return new HgUnnest(input, unnest.spec().map(field -> shift + field));
    }
    HgWindow.Spec spec = ((HgWindow) rel).spec().map(field -> shift + field);
    return new HgWindow(
        input,
        new HgWindow.Spec(
            Stream.concat(Stream.of(0), spec.partition().stream()).toList(),
            spec.order(),
            spec.calls()));
  }

  /** An expression in which these are the domain's columns, and those the fields that it named. */
  private static RexNode over(RexNode expression, List<RexNode> carried, List<RexNode> own) {
    return Expressions.substitute(expression, own)
        .accept(OuterValue.replacement(ordinal -> carried.get(1 + ordinal)));
  }

  /** The side whose rows are all kept gets the domain, and so does any side that needs it. */
  private RelNode rewriteJoin(Join join) {
    JoinRelType type = join.getJoinType();
    boolean intoRight = type == JoinRelType.RIGHT || OuterValue.occursIn(join.getRight());
    boolean intoLeft =
        OuterValue.occursIn(join.getLeft())
            || !intoRight
            || (type != JoinRelType.INNER && type != JoinRelType.RIGHT);
    RelNode left = intoLeft ? rewrite(join.getLeft()) : join.getLeft();
    RelNode right = intoRight ? rewrite(join.getRight()) : join.getRight();
    List<RexNode> pair = fields(left, right);
    int carriedFrom = intoLeft && type != JoinRelType.RIGHT ? 0 : width(left);
    List<Integer> own = new ArrayList<>(Util.range(intoLeft ? shift : 0, width(left)));
    own.addAll(Util.range(width(left) + (intoRight ? shift : 0), pair.size()));
    List<RexNode> conjuncts = new ArrayList<>();
    if (intoLeft && intoRight) {
      conjuncts.add(rex.makeCall(SqlStdOperatorTable.EQUALS, pair.get(0), pair.get(width(left))));
    }
    conjuncts.add(
        over(
            join.getCondition(),
            pair.subList(carriedFrom, carriedFrom + shift),
            own.stream().map(pair::get).toList()));
    RelNode joined = join(left, right, type, conjuncts);
    List<RexNode> columns = fields(joined, carriedFrom, carriedFrom + shift);
    own.subList(0, width(join))
        .forEach(field -> columns.add(RexInputRef.of(field, joined.getRowType())));
    return project(joined, columns);
  }

  /**
   * Without keys an aggregate gives a row even for a set that has none, so its groups are joined
   * back to the domain.
   */
  private RelNode rewriteAggregate(Aggregate aggregate, RelNode input) {
    List<AggregateCall> calls =
        aggregate.getAggCallList().stream()
            .map(call -> AggregateCalls.map(call, field -> shift + field))
            .toList();
    if (aggregate.getGroupCount() > 0) {
      return AggregateCalls.aggregate(
          input, ImmutableBitSet.range(shift).union(aggregate.getGroupSet().shift(shift)), calls);
    }
    RelNode groups = AggregateCalls.aggregate(input, ImmutableBitSet.of(0), calls);
    List<RexNode> pair = fields(domain, groups);
    RelNode joined =
        join(
            newDomain(),
            groups,
            JoinRelType.LEFT,
            List.of(rex.makeCall(SqlStdOperatorTable.EQUALS, pair.get(0), pair.get(shift))));
    List<RexNode> columns = fields(joined, 0, shift);
    for (int i = 0; i < calls.size(); i++) {
      RexNode value = RexInputRef.of(shift + 1 + i, joined.getRowType());
      RelDataType type = calls.get(i).getType();
      if (ZERO_IF_EMPTY.contains(calls.get(i).getAggregation().getKind())) {
        value =
            rex.makeCall(
                type,
                SqlStdOperatorTable.CASE,
                List.of(
                    rex.makeCall(SqlStdOperatorTable.IS_NULL, value),
                    rex.makeZeroLiteral(type),
                    value));
      }
      columns.add(cast(rex, value, type));
    }
    return project(joined, columns);
  }

  /** A limit holds for each set, so it becomes a test of the rows' numbers within the set. */
  private RelNode rewriteSort(Sort sort, RelNode input) {
    RelCollation order = RelCollations.shift(sort.getCollation(), shift);
    if (sort.offset == null && sort.fetch == null) {
      return sort(input, order, null, null);
    }
    RelNode numbered =
        new HgWindow(input, HgWindow.Spec.rowNumber(List.of(0), HgSort.keys(order, input), input));
    RexNode number = RexInputRef.of(width(input), numbered.getRowType());
    List<RexNode> conjuncts = new ArrayList<>();
    if (sort.offset != null) {
      conjuncts.add(rex.makeCall(SqlStdOperatorTable.GREATER_THAN, number, sort.offset));
      number = rex.makeCall(SqlStdOperatorTable.CHECKED_MINUS, number, sort.offset);
    }
    if (sort.fetch != null) {
      conjuncts.add(rex.makeCall(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, number, sort.fetch));
    }
    return project(filter(numbered, conjuncts), fields(input));
  }
}
