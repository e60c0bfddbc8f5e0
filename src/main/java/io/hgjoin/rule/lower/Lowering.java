package io.hgjoin.rule.lower;

import static io.hgjoin.rule.logical.Algebra.anywhere;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.sort;
import static io.hgjoin.rule.logical.Algebra.width;
import static io.hgjoin.rule.logical.Algebra.withInputs;
import static java.util.Objects.requireNonNull;

import io.hgjoin.operator.key.SortKey;
import io.hgjoin.rel.CostPlugin;
import io.hgjoin.rel.HgInput;
import io.hgjoin.rel.HgRel;
import io.hgjoin.rel.HgToEnumerableConverter;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.HgGroup;
import io.hgjoin.rel.relational.HgRelational;
import io.hgjoin.rel.relational.HgScan;
import io.hgjoin.rel.relational.HgSetOp;
import io.hgjoin.rel.relational.HgSlot;
import io.hgjoin.rel.relational.HgSort;
import io.hgjoin.rel.relational.HgSubQueries;
import io.hgjoin.rel.relational.HgValues;
import io.hgjoin.rule.logical.ColumnPruning;
import io.hgjoin.rule.logical.ConditionPlacement;
import io.hgjoin.rule.recursion.RecursionRules;
import io.hgjoin.rule.rewrite.OperandCheck;
import io.hgjoin.rule.rewrite.Rewriter;
import io.hgjoin.rule.subquery.SemiJoins;
import io.hgjoin.rule.subquery.UnmatchedRows;
import io.hgjoin.rule.subquery.Unnesting;
import io.hgjoin.sql.function.GraphTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Plans a logical tree, from the top. What touches a graph's edges becomes a pattern, as large as
 * it can be; what reads only another adapter's tables is left to Calcite, which may push it down;
 * all else becomes our relational operators.
 */
public final class Lowering {
  private final CostSearch costs;
  private final boolean unnests;

  private Lowering(RelOptPlanner planner, boolean unnests) {
    this.costs = new CostSearch(planner);
    this.unnests = unnests;
  }

  /**
   * The physical plan of a bound statement.
   *
   * @param unnests false runs each sub-query once for each set of outer values, and each recursion
   *     round by round: the slow, obvious way
   */
  public static RelNode plan(RelNode root, boolean unnests) {
    CostPlugin.install(root.getCluster());
    OperandCheck.apply(root);
    return new Lowering(root.getCluster().getPlanner(), unnests).optimize(root);
  }

  private RelNode optimize(RelNode rel) {
    RelNode placed = ConditionPlacement.apply(unnests ? SemiJoins.apply(rel) : rel);
    if (unnests && RecursionRules.applyTo(placed)) {
      placed = ConditionPlacement.apply(RecursionRules.apply(ColumnPruning.apply(placed)));
    }
    return finish(lower(ColumnPruning.apply(UnmatchedRows.apply(EqualConstants.apply(placed)))));
  }

  private RelNode lower(RelNode rel) {
    if (rel instanceof HgRel) {
      return rel instanceof HgRelational && anywhere(rel, this::isLogical)
          ? mapInputs(rel, this::lower)
          : rel;
    }
    RelNode pattern = Rewriter.toPattern(rel, this::lower);
    if (pattern != null) {
      return lower(pattern);
    } else if (rel instanceof TableScan scan && scan.getTable().unwrap(GraphTable.class) != null) {
      return new HgScan(rel.getCluster(), scan.getTable());
    } else if (ForeignTables.areAllOf(rel)) {
      return costs.byCalcite(rel);
    } else if (rel instanceof LogicalJoin join) {
      return join.getJoinType() == JoinRelType.INNER
          ? JoinOrder.of(join, this::lower)
          : HashJoins.of(
              lower(join.getLeft()),
              lower(join.getRight()),
              join.getJoinType(),
              join.getCondition());
    }
    boolean ignoresRepeats = rel instanceof SetOp operation && !operation.all;
    List<RelNode> inputs =
        rel.getInputs().stream().map(ignoresRepeats ? this::lowerAsSet : this::lower).toList();
    RelNode own = own(rel, inputs);
    return own != null
        ? own
        : costs.byCalcite(
            withInputs(
                rel,
                inputs.stream()
                    .<RelNode>map(input -> new HgToEnumerableConverter(finish(input)))
                    .toList()));
  }

  /** A relation whose repeated rows do not count. A pattern need not list those. */
  private RelNode lowerAsSet(RelNode rel) {
    RelNode walk = Rewriter.toDistinctWalk(rel, this::lower);
    return walk != null ? walk : lower(rel);
  }

  private boolean isLogical(RelNode rel) {
    return rel.getConvention() == Convention.NONE;
  }

  private static @Nullable RelNode own(RelNode rel, List<RelNode> inputs) {
    if (rel instanceof LogicalFilter filter) {
      return Rewriter.filter(
          Limits.under(filter.getCondition(), inputs.get(0)), filter.getCondition());
    } else if (rel instanceof LogicalProject project) {
      if (project.getInput() instanceof Aggregate
          && RexUtil.isIdentity(project.getProjects(), inputs.get(0).getRowType())) {
        return inputs.get(0);
      }
      return Rewriter.compute(inputs.get(0), project.getProjects(), rel.getRowType());
    } else if (rel instanceof LogicalAggregate aggregate && Aggregate.isSimple(aggregate)) {
      return new HgGroup(
          inputs.get(0),
          aggregate.getGroupSet().asList(),
          aggregate.getAggCallList(),
          rel.getRowType());
    } else if (rel instanceof LogicalSort sort) {
      List<SortKey> keys = HgSort.keys(sort.getCollation(), inputs.get(0));
      RelNode input =
          keys.isEmpty() && sort.fetch != null
              ? Limits.stoppingEarly(inputs.get(0))
              : inputs.get(0);
      return new HgSort(input, keys, sort.offset, sort.fetch);
    } else if (rel instanceof LogicalValues values) {
      return new HgValues(rel.getCluster(), rel.getRowType(), values.getTuples());
    } else if (rel instanceof SetOp operation && operation.kind == SqlKind.UNION) {
      RelNode all = new HgSetOp(SqlKind.UNION, inputs, rel.getRowType());
      return operation.all ? all : HgGroup.distinct(all);
    } else if (rel instanceof SetOp operation) {
      RelNode result = operation.all ? inputs.get(0) : HgGroup.distinct(inputs.get(0));
      for (RelNode input : Util.skip(inputs)) {
        result = new HgSetOp(operation.kind, List.of(result, input), rel.getRowType());
      }
      return result;
    }
    return null;
  }

  /** Chooses each pattern's operators, and plans the sub-queries that expressions call. */
  private RelNode finish(RelNode rel) {
    if (rel instanceof RelSubset pattern) {
      return costs.cheapest(pattern);
    } else if (!(rel instanceof HgRel) || rel instanceof HgInput) {
      return rel;
    }
    List<RelNode> inputs = new ArrayList<>(rel.getInputs().stream().map(this::finish).toList());
    List<RexCall> calls = SubQuery.callsIn(rel);
    if (!calls.isEmpty()) {
      List<RelNode> plans = new ArrayList<>(inputs.subList(0, 1));
      List<HgSubQueries.Callee> callees = new ArrayList<>();
      for (RexCall call : calls) {
        SubQuery query = requireNonNull(SubQuery.of(call));
        HgSlot domain =
            unnests && call.operandCount() > 0 && Unnesting.applies(query.plan())
                ? domain(call, inputs.get(0))
                : null;
        callees.add(new HgSubQueries.Callee(query, domain == null ? null : domain.slot()));
        plans.add(optimize(domain != null ? Unnesting.apply(query, domain) : forOneSet(query)));
      }
      inputs.set(0, new HgSubQueries(plans, callees));
    }
    return withInputs(rel, inputs);
  }

  private static RelNode forOneSet(SubQuery query) {
    RelNode plan = query.plan();
    RexNode one = rex(plan).makeExactLiteral(BigDecimal.ONE);
    return query.use() == SubQuery.Use.EXISTS
        ? sort(project(plan, List.of(one)), RelCollations.EMPTY, null, one)
        : plan;
  }

  /** The table of a call's outer values, each set after its number. */
  private static HgSlot domain(RexCall call, RelNode input) {
    RelDataTypeFactory.Builder type =
        input.getCluster().getTypeFactory().builder().add("set", SqlTypeName.INTEGER);
    List<@Nullable Lineage> lineages = new ArrayList<>();
    lineages.add(null);
    double sets = 1;
    for (RexNode operand : call.operands) {
      int field =
          Comparison.withoutWidening(operand) instanceof RexInputRef ref
                  && ref.getIndex() < width(input)
              ? ref.getIndex()
              : -1;
      type.add(
          field < 0 ? "value" : input.getRowType().getFieldNames().get(field), operand.getType());
      lineages.add(field < 0 ? null : Lineage.of(input, field));
      sets *= field < 0 ? RowEstimate.of(input) : RowEstimate.distinct(input, field);
    }
    return new HgSlot(
        input.getCluster(),
        type.uniquify().build(),
        HgSlot.Slot.ofSubQuery(
            call.getOperator().getName(), Math.min(sets, RowEstimate.of(input)), lineages));
  }
}
