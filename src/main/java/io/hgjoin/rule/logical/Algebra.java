package io.hgjoin.rule.logical;

import com.google.common.collect.ImmutableSet;
import io.hgjoin.rel.HgOneRow;
import io.hgjoin.rule.gather.Leaf;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollationTraitDef;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Makes logical operators just as they are asked for. Calcite's RelBuilder would simplify them, at
 * times wrongly.
 */
public final class Algebra {
  private Algebra() {}

  public static RexBuilder rex(RelNode rel) {
    return rel.getCluster().getRexBuilder();
  }

  public static int width(RelNode rel) {
    return rel.getRowType().getFieldCount();
  }

  public static List<RelDataType> types(RelNode rel) {
    return RelOptUtil.getFieldTypeList(rel.getRowType());
  }

  /**
   * References to the fields from {@code from} to just before {@code to}, in a list that may be
   * changed.
   */
  public static List<RexNode> fields(RelNode rel, int from, int to) {
    List<RexNode> fields = new ArrayList<>();
    for (int field = from; field < to; field++) {
      fields.add(RexInputRef.of(field, rel.getRowType()));
    }
    return fields;
  }

  public static List<RexNode> fields(RelNode rel) {
    return fields(rel, 0, width(rel));
  }

  /** The fields of two relations side by side, as a join's condition sees them. */
  public static List<RexNode> fields(RelNode left, RelNode right) {
    List<RexNode> fields = fields(left);
    fields.addAll(RexUtil.shift(fields(right), width(left)));
    return fields;
  }

  public static RelNode withInputs(RelNode rel, List<RelNode> inputs) {
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  /** The same operator, over what a function makes of each input. */
  public static RelNode mapInputs(RelNode rel, UnaryOperator<RelNode> change) {
    return withInputs(rel, rel.getInputs().stream().map(change).toList());
  }

  /** Whether any operator of a tree passes a test. */
  public static boolean anywhere(RelNode rel, Predicate<RelNode> test) {
    return test.test(rel) || rel.getInputs().stream().anyMatch(input -> anywhere(input, test));
  }

  public static RelNode oneRow(RelOptCluster cluster) {
    return new HgOneRow(cluster);
  }

  public static RelNode filter(RelNode input, List<RexNode> conjuncts) {
    RexNode condition = Conditions.and(rex(input), conjuncts);
    return condition.isAlwaysTrue()
        ? input
        : new LogicalFilter(
            input.getCluster(), logical(input), input, condition, ImmutableSet.of());
  }

  /** A projection in which a plain field keeps its name. */
  public static RelNode project(RelNode input, List<RexNode> expressions) {
    List<@Nullable String> names = new ArrayList<>();
    for (RexNode expression : expressions) {
      names.add(
          expression instanceof RexInputRef ref
              ? input.getRowType().getFieldNames().get(ref.getIndex())
              : null);
    }
    return project(input, expressions, names);
  }

  public static RelNode project(
      RelNode input, List<RexNode> expressions, List<? extends @Nullable String> names) {
    RelDataType type =
        RexUtil.createStructType(
            input.getCluster().getTypeFactory(), expressions, names, SqlValidatorUtil.F_SUGGESTER);
    return RexUtil.isIdentity(expressions, input.getRowType()) && type.equals(input.getRowType())
        ? input
        : new LogicalProject(
            input.getCluster(), logical(input), List.of(), input, expressions, type, Set.of());
  }

  /**
   * A projection of expressions that are cast to the types, and have the names, of a row type's
   * fields.
   */
  public static RelNode projectAs(RelNode input, List<RexNode> expressions, RelDataType type) {
    List<RexNode> cast = new ArrayList<>();
    for (RelDataTypeField field : type.getFieldList()) {
      cast.add(cast(rex(input), expressions.get(field.getIndex()), field.getType()));
    }
    return project(input, cast, type.getFieldNames());
  }

  /** The same fields, with the names and types of a row type. */
  public static RelNode retyped(RelNode rel, RelDataType type) {
    return projectAs(rel, fields(rel), type);
  }

  /** An expression with exactly this type. */
  public static RexNode cast(RexBuilder rex, RexNode expression, RelDataType type) {
    if (expression.getType().equals(type)) {
      return expression;
    }
    return RexUtil.isNull(expression) && type.isNullable()
        ? rex.makeNullLiteral(type)
        : rex.makeAbstractCast(type, expression, false);
  }

  public static RelDataType nullable(RelOptCluster cluster, RelDataType type, boolean nullable) {
    return cluster.getTypeFactory().enforceTypeWithNullability(type, nullable);
  }

  public static Join join(RelNode left, RelNode right, JoinRelType type, List<RexNode> conjuncts) {
    return LogicalJoin.create(
        left, right, List.of(), Conditions.and(rex(left), conjuncts), Set.of(), type);
  }

  /** The cross join of a tree's leaves. */
  public static RelNode product(List<Leaf> leaves) {
    return leaves.stream()
        .map(Leaf::narrow)
        .reduce((a, b) -> join(a, b, JoinRelType.INNER, List.of()))
        .orElseThrow();
  }

  public static RelNode sort(
      RelNode input, RelCollation order, @Nullable RexNode offset, @Nullable RexNode fetch) {
    RelCollation known = RelCollationTraitDef.INSTANCE.canonize(order);
    return order.getFieldCollations().isEmpty() && offset == null && fetch == null
        ? input
        : LogicalSort.create(project(input), known, offset, fetch);
  }

  /** A sort takes its input's convention, which must be none. */
  private static RelNode project(RelNode input) {
    return input.getConvention() == Convention.NONE
        ? input
        : new LogicalProject(
            input.getCluster(),
            logical(input),
            List.of(),
            input,
            fields(input),
            input.getRowType(),
            Set.of());
  }

  private static RelTraitSet logical(RelNode input) {
    return input.getCluster().traitSetOf(Convention.NONE);
  }
}
