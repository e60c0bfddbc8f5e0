package io.hgjoin.rule.gather;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * One input of a {@link JoinTree}, and what is pushed down to it: filters, semi-joins, and the
 * columns that it must give. Its methods take expressions over the fields of the whole tree.
 */
public final class Leaf {
  private record SemiJoin(Join join, RexNode condition) {}

  private final RelNode rel;
  private final int offset;
  private final List<RexNode> filters = new ArrayList<>();
  private final List<SemiJoin> semiJoins = new ArrayList<>();
  private final List<RexNode> columns = new ArrayList<>();

  /** A leaf whose first field is the tree's field {@code offset}. */
  Leaf(RelNode rel, int offset) {
    this.rel = rel;
    this.offset = offset;
  }

  public RelNode rel() {
    return rel;
  }

  int width() {
    return rel.getRowType().getFieldCount();
  }

  /** Its fields, as the tree numbers them. */
  public List<RexNode> fields() {
    return RexUtil.shift(rex().identityProjects(rel.getRowType()), offset);
  }

  public boolean holds(ImmutableBitSet fields) {
    return ImmutableBitSet.range(offset, offset + width()).contains(fields);
  }

  public String nameOf(RexInputRef field) {
    return rel.getRowType().getFieldNames().get(field.getIndex() - offset);
  }

  /** An expression over its own fields. */
  RexNode localize(RexNode expression) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return rex().makeInputRef(rel, ref.getIndex() - offset);
          }
        });
  }

  void filter(RexNode condition) {
    filters.add(localize(condition));
  }

  /** Takes over a semi- or anti-join whose left fields are these expressions. */
  void semiJoin(Join join, List<RexNode> left) {
    RexNode condition =
        join.getCondition()
            .accept(
                new RexShuttle() {
                  @Override
                  public RexNode visitInputRef(RexInputRef ref) {
                    int right = ref.getIndex() - left.size();
                    return right < 0
                        ? localize(left.get(ref.getIndex()))
                        : new RexInputRef(width() + right, ref.getType());
                  }
                });
    semiJoins.add(new SemiJoin(join, condition));
  }

  /** The column of {@link #project} that holds an expression. */
  int column(RexNode expression) {
    RexNode local = localize(expression);
    if (!columns.contains(local)) {
      columns.add(local);
    }
    return columns.indexOf(local);
  }

  /** The expression in a column of {@link #project}. */
  RexNode expression(int column) {
    return columns.get(column);
  }

  int columnCount() {
    return Math.max(1, columns.size());
  }

  /** Its rows that pass what was pushed down. */
  public RelNode narrow() {
    RelNode result =
        filters.isEmpty()
            ? rel
            : new LogicalFilter(
                rel.getCluster(),
                logical(),
                rel,
                RexUtil.flatten(rex(), RexUtil.composeConjunction(rex(), filters)),
                ImmutableSet.of());
    for (SemiJoin semi : semiJoins) {
      Join join = semi.join();
      result =
          join.copy(
              join.getTraitSet(),
              semi.condition(),
              result,
              join.getRight(),
              join.getJoinType(),
              false);
    }
    return result;
  }

  /** Those rows, with the columns that were asked for. */
  public Project project() {
    List<RexNode> projects = columns.isEmpty() ? List.of(rex().makeInputRef(rel, 0)) : columns;
    List<@Nullable String> names = new ArrayList<>();
    for (RexNode project : projects) {
      names.add(
          project instanceof RexInputRef ref
              ? rel.getRowType().getFieldNames().get(ref.getIndex())
              : null);
    }
    RelDataType type =
        RexUtil.createStructType(
            rex().getTypeFactory(), projects, names, SqlValidatorUtil.F_SUGGESTER);
    return new LogicalProject(
        rel.getCluster(), logical(), List.of(), narrow(), projects, type, Set.of());
  }

  private RexBuilder rex() {
    return rel.getCluster().getRexBuilder();
  }

  private RelTraitSet logical() {
    return rel.getCluster().traitSetOf(Convention.NONE);
  }
}
