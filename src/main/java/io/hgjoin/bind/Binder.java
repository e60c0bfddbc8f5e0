package io.hgjoin.bind;

import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.HgValues;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.sql.InternalFault;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalIntersect;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for Calcite's converter, whose handling of correlation gives wrong rows. It still lends
 * that converter's work on literals, tables and the rarer FROM items. One serves one statement or
 * view.
 */
public final class Binder extends SqlToRelConverter {
  private final SqlValidator checked;
  private final SqlRexConvertletTable convertlets;
  private final WithItems withItems = new WithItems(this);

  public Binder(
      RelOptTable.ViewExpander views,
      SqlValidator validator,
      Prepare.CatalogReader catalog,
      RelOptCluster cluster,
      SqlRexConvertletTable convertlets,
      Config config) {
    super(views, validator, catalog, cluster, convertlets, config);
    this.checked = validator;
    this.convertlets = convertlets;
  }

  @Override
  public RelRoot convertQuery(SqlNode query, boolean needsValidation, boolean top) {
    SqlNode validated = needsValidation ? checked.validate(query) : query;
    return RelRoot.of(
        query(validated, Environment.NONE),
        checked.getValidatedNodeType(validated),
        validated.getKind());
  }

  @Override
  protected RelRoot convertQueryRecursive(
      SqlNode query, boolean top, @Nullable RelDataType target) {
    return RelRoot.of(query(query, Environment.NONE), query.getKind());
  }

  SqlValidator validator() {
    return checked;
  }

  SqlRexConvertletTable convertlets() {
    return convertlets;
  }

  WithItems withItems() {
    return withItems;
  }

  /** Calcite's own context, for expressions that name nothing. */
  SqlRexContext plain() {
    return createBlackboard(checked.getEmptyScope(), null, false);
  }

  RelNode query(SqlNode query, Environment outer) {
    return switch (query.getKind()) {
      case SELECT -> new SelectBinder(this, (SqlSelect) query, outer).bind();
      case UNION, INTERSECT, EXCEPT -> setOperation((SqlCall) query, outer);
      case VALUES -> values((SqlCall) query, outer);
      case WITH -> withItems.body((SqlWith) query, outer);
      default -> throw new LeftToCalcite(query.getKind());
    };
  }

  /** A FROM item as Calcite converts it. It may name no outer column. */
  RelNode byCalcite(SqlNode item) {
    Blackboard board = createBlackboard(checked.getEmptyScope(), null, false);
    try {
      convertFrom(board, item);
    } catch (RuntimeException | AssertionError e) {
      // Some items, such as HOP with its DESCRIPTOR, need the scope that Calcite's converter
      // builds.
      if (InternalFault.is(e)) {
        throw new LeftToCalcite(item.getKind());
      }
      throw e;
    }
    RelNode rel = board.root();
    boolean isPlain =
        !Algebra.anywhere(
                rel,
                each ->
                    each instanceof Correlate
                        || (each instanceof Filter filter
                            && RexUtil.SubQueryFinder.containsSubQuery(filter))
                        || (each instanceof Project project
                            && (project.containsOver()
                                || RexUtil.SubQueryFinder.containsSubQuery(project))))
            && Expressions.isSelfContained(rel);
    if (!isPlain || Algebra.types(rel).stream().anyMatch(RelDataType::isMeasure)) {
      throw new LeftToCalcite(item.getKind());
    }
    return rel;
  }

  /**
   * The row type that the validator found for a query, in which a field may be NULL if that of any
   * of these relations may.
   */
  RelDataType rowType(SqlNode query, List<List<RelDataType>> actual) {
    RelDataType validated = checked.getValidatedNodeType(query);
    RelDataTypeFactory.Builder type = typeFactory.builder();
    for (RelDataTypeField field :
        SqlTypeUtil.promoteToRowType(typeFactory, validated, null).getFieldList()) {
      boolean nullable =
          actual.stream().anyMatch(types -> types.get(field.getIndex()).isNullable());
      type.add(
          field.getName(),
          Algebra.nullable(
              cluster, field.getType(), nullable || SqlTypeUtil.isNull(field.getType())));
    }
    return type.uniquify().build();
  }

  private RelNode setOperation(SqlCall call, Environment outer) {
    List<RelNode> operands =
        call.getOperandList().stream().map(operand -> query(operand, outer)).toList();
    RelDataType type = rowType(call, operands.stream().map(Algebra::types).toList());
    List<RelNode> inputs = operands.stream().map(input -> Algebra.retyped(input, type)).toList();
    boolean all = ((SqlSetOperator) call.getOperator()).isAll();
    return switch (call.getKind()) {
      case UNION -> LogicalUnion.create(inputs, all);
      case INTERSECT -> LogicalIntersect.create(inputs, all);
      default -> LogicalMinus.create(inputs, all);
    };
  }

  private RelNode values(SqlCall call, Environment outer) {
    ExpressionBinder expressions = new ExpressionBinder(this, checked.getOverScope(call), outer);
    List<List<RexNode>> rows = new ArrayList<>();
    for (SqlNode row : call.getOperandList()) {
      rows.add(((SqlCall) row).getOperandList().stream().map(expressions::bind).toList());
    }
    return values(rows, rowType(call, rows.stream().map(RexUtil::types).toList()));
  }

  /** A table of rows of expressions that name no input. */
  RelNode values(List<List<RexNode>> rows, RelDataType type) {
    if (rows.stream()
        .allMatch(
            row ->
                SubQuery.callsIn(row).isEmpty() && row.stream().noneMatch(OuterValue::occursIn))) {
      List<RelDataType> types = RelOptUtil.getFieldTypeList(type);
      return new HgValues(
          cluster,
          type,
          rows.stream()
              .map(
                  row ->
                      IntStream.range(0, row.size())
                          .mapToObj(c -> rexBuilder.ensureType(types.get(c), row.get(c), true))
                          .toList())
              .toList());
    }
    List<RelNode> inputs =
        rows.stream().map(row -> Algebra.projectAs(Algebra.oneRow(cluster), row, type)).toList();
    return inputs.size() == 1 ? inputs.get(0) : LogicalUnion.create(inputs, true);
  }
}
