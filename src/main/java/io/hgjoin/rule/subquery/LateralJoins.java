package io.hgjoin.rule.subquery;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.nullable;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.types;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.operator.Flattening;
import io.hgjoin.rel.HgOneRow;
import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.HgUnnest;
import io.hgjoin.rule.gather.Expressions;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Joins each left row to the rows that a plan gives for it. */
public final class LateralJoins {
  private LateralJoins() {}

  /**
   * The left fields, and then the plan's.
   *
   * @param operands the plan's outer values, over the left fields
   * @param outer whether a left row for which the plan gives nothing is kept
   */
  public static RelNode of(RelNode left, RelNode plan, List<RexNode> operands, boolean outer) {
    List<RelDataType> added =
        types(plan).stream()
            .map(type -> nullable(plan.getCluster(), type, outer || type.isNullable()))
            .toList();
    RelNode joined = plain(left, plan, operands, outer);
    if (joined != null) {
      return joined;
    }
    if (plan instanceof LogicalProject tail
        && tail.getInput() instanceof HgUnnest unnest
        && unnest.getInput(0) instanceof LogicalProject lists
        && lists.getInput() instanceof HgOneRow
        && tail.getProjects().equals(fields(unnest, width(lists), width(unnest)))) {
      HgUnnest.Spec spec = unnest.spec().map(field -> width(left) + field);
      return unnest(
          left,
          OuterValue.replacement(operands::get).apply(lists.getProjects()),
          new HgUnnest.Spec(spec.sources(), added, spec.numbered(), outer));
    }
    List<Flattening.Source> rows = List.of(new Flattening.Source(width(left), width(plan)));
    return unnest(
        left,
        List.of(SubQuery.call(SubQuery.Use.ROWS, plan, operands)),
        new HgUnnest.Spec(rows, added, false, outer));
  }

  private static @Nullable RelNode plain(
      RelNode left, RelNode plan, List<RexNode> operands, boolean outer) {
    PlainSubQuery plain = PlainSubQuery.of(plan, operands, width(left));
    if (plain == null) {
      return null;
    }
    ImmutableBitSet right = ImmutableBitSet.range(width(left), width(left) + width(plain.rows()));
    if (outer
        && !(plain.columns().stream()
                .allMatch(column -> column instanceof RexInputRef ref && right.get(ref.getIndex()))
            && SubQuery.callsIn(plain.conditions()).isEmpty())) {
      return null;
    }
    RelNode joined =
        join(left, plain.rows(), outer ? JoinRelType.LEFT : JoinRelType.INNER, plain.conditions());
    List<RexNode> columns = fields(left);
    plain.columns().forEach(column -> columns.add(Expressions.substitute(column, fields(joined))));
    return project(joined, columns);
  }

  /**
   * The left fields, and then the elements of some collections, which the spec takes to follow
   * those fields.
   */
  private static RelNode unnest(RelNode left, List<RexNode> collections, HgUnnest.Spec spec) {
    List<RexNode> columns = fields(left);
    columns.addAll(collections);
    RelNode rows = new HgUnnest(project(left, columns), spec);
    List<RexNode> shown = fields(left);
    shown.addAll(fields(rows, columns.size(), width(rows)));
    return project(rows, shown);
  }
}
