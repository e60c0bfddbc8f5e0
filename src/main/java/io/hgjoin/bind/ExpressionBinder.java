package io.hgjoin.bind;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.sql.InternalFault;
import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.postgres.Computed;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexRangeRef;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.InitializerExpressionFactory;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Binds the expressions of one clause. Calcite's convertlets do the plain calls, and come back here
 * for their operands.
 */
final class ExpressionBinder implements SqlRexContext {
  private final Binder binder;
  private final SqlValidatorScope scope;
  private final Environment environment;
  private final SqlRexContext plain;
  private @Nullable GroupBinder groups;
  private @Nullable WindowBinder windows;

  ExpressionBinder(Binder binder, SqlValidatorScope scope, Environment environment) {
    this.binder = binder;
    this.scope = scope;
    this.environment = environment;
    this.plain = binder.plain();
  }

  /**
   * The binder of the clauses that come after the grouping, if there is one, and may have window
   * functions.
   */
  ExpressionBinder after(@Nullable GroupBinder grouping, @Nullable WindowBinder windowing) {
    ExpressionBinder later =
        new ExpressionBinder(binder, scope, grouping == null ? environment : grouping);
    later.groups = grouping;
    later.windows = windowing;
    return later;
  }

  Environment environment() {
    return environment;
  }

  RelDataType typeOf(SqlNode expression) {
    return getValidator().deriveType(scope, expression);
  }

  /** For a column of a SELECT in FROM or WITH, what that computes it by; else the expression. */
  SqlNode definition(SqlNode expression) {
    if (expression instanceof SqlIdentifier name && getValidator().makeNullaryCall(name) == null) {
      SqlQualified qualified = scope.fullyQualify(name);
      SqlValidatorNamespace table = qualified.namespace;
      SqlNode query = table == null ? null : table.resolve().getNode();
      if (table != null
          && (query instanceof SqlWithItem item ? item.query : query) instanceof SqlSelect select
          && qualified.suffix().size() == 1) {
        int column = table.getRowType().getFieldNames().indexOf(qualified.suffix().get(0));
        return column < 0 ? expression : SqlUtil.stripAs(select.getSelectList().get(column));
      }
    }
    return expression;
  }

  /** A whole expression. */
  RexNode bind(SqlNode expression) {
    return convertExpression(expression).accept(new Soundness(getRexBuilder()));
  }

  @Override
  public RexNode convertExpression(SqlNode expression) {
    RexNode grouped = groups == null ? null : groups.find(expression);
    if (grouped != null) {
      return grouped;
    } else if (expression instanceof SqlIdentifier name) {
      SqlCall function = getValidator().makeNullaryCall(name);
      return function == null ? column(name) : convertExpression(function);
    }
    return expression instanceof SqlCall call
        ? InternalFault.guard(call, () -> convertCall(call))
        : plain.convertExpression(expression);
  }

  private RexNode convertCall(SqlCall call) {
    if (call.getOperator() instanceof Computed computed) {
      return computed.convert(call, typeOf(call), this);
    }
    return switch (call.getKind()) {
      case AS -> convertExpression(call.operand(0));
      case SCALAR_QUERY, EXISTS, UNIQUE, ARRAY_QUERY_CONSTRUCTOR, IN, NOT_IN, SOME, ALL ->
          new SubQueryBinder(binder, this).bind(call);
      case SELECT, WITH, UNION, INTERSECT, EXCEPT, VALUES ->
          new SubQueryBinder(binder, this).scalar(call);
      case OVER -> {
        if (windows == null) {
          throw Unsupported.at(
              call.getParserPosition(),
              "A window function can stand only in a select list, ORDER BY or QUALIFY.");
        }
        yield windows.add(call, this);
      }
      case IS_DISTINCT_FROM, IS_NOT_DISTINCT_FROM ->
          compare(
              call.getOperator(),
              convertExpression(call.operand(0)),
              convertExpression(call.operand(1)));
      case LAMBDA,
          MEASURE,
          CURSOR,
          MULTISET_QUERY_CONSTRUCTOR,
          MULTISET_VALUE_CONSTRUCTOR,
          MAP_QUERY_CONSTRUCTOR ->
          throw new LeftToCalcite(call.getKind());
      default -> plainCall(call);
    };
  }

  RexNode plainCall(SqlCall written) {
    SqlCall call = new SqlCallBinding(getValidator(), scope, written).permutedCall();
    SqlRexConvertlet convertlet = binder.convertlets().get(call);
    if (convertlet == null || AggregateSyntax.isAggregate(call)) {
      throw Unsupported.at(
          call.getParserPosition(), call.getOperator().getName() + " is not supported here.");
    }
    RexNode converted = convertlet.convertCall(this, call);
    if (call.getOperator().getName().startsWith("JSON_")
        && converted instanceof RexCall json
        && json.operands.size() == call.operandCount()) {
      return json.clone(
          json.getType(),
          IntStream.range(0, call.operandCount())
              .mapToObj(i -> NestedJson.mark(call, i, json.operands.get(i), this))
              .toList());
    }
    return converted instanceof RexCall test
            && test.isA(SqlKind.BINARY_COMPARISON)
            && test.operands.get(0).getType().isStruct()
        ? compare(test.getOperator(), test.operands.get(0), test.operands.get(1))
        : converted;
  }

  private RexNode column(SqlIdentifier name) {
    SqlQualified qualified = scope.fullyQualify(name);
    SqlValidatorScope.ResolvedImpl resolved = new SqlValidatorScope.ResolvedImpl();
    scope.resolve(
        qualified.prefix(), getValidator().getCatalogReader().nameMatcher(), false, resolved);
    List<String> path = qualified.suffix();
    RelDataTypeField field =
        resolved.count() != 1 || path.isEmpty()
            ? null
            : resolved.only().namespace.getRowType().getField(path.get(0), true, false);
    if (field == null || field.isDynamicStar()) {
      throw new LeftToCalcite("the name " + name);
    }
    RexNode column = environment.column(resolved.only().namespace, field.getIndex(), name);
    for (String part : Util.skip(path)) {
      column = getRexBuilder().makeFieldAccess(column, part, true);
    }
    return column;
  }

  /**
   * A comparison. Rows are compared field by field, so that a NULL among them counts as the
   * standard says.
   */
  RexNode compare(SqlOperator operator, RexNode a, RexNode b) {
    RexBuilder rex = getRexBuilder();
    if (!a.getType().isStruct() || !b.getType().isStruct()) {
      RelDataType common =
          Comparison.commonType(a.getType(), b.getType()) != null
              ? null
              : getValidator()
                  .getTypeCoercion()
                  .commonTypeForBinaryComparison(a.getType(), b.getType());
      return common == null
          ? rex.makeCall(operator, a, b)
          : rex.makeCall(
              operator, rex.ensureType(common, a, true), rex.ensureType(common, b, true));
    }
    return compare(operator, fieldsOf(a), fieldsOf(b));
  }

  RexNode compare(SqlOperator operator, List<RexNode> a, List<RexNode> b) {
    if (a.size() == 1) {
      return compare(operator, a.get(0), b.get(0));
    }
    RexBuilder rex = getRexBuilder();
    RexNode rest = compare(operator, Util.skip(a), Util.skip(b));
    return switch (operator.getKind()) {
      case EQUALS, IS_NOT_DISTINCT_FROM ->
          Conditions.and(rex, List.of(compare(operator, a.get(0), b.get(0)), rest));
      case NOT_EQUALS, IS_DISTINCT_FROM ->
          Conditions.or(rex, List.of(compare(operator, a.get(0), b.get(0)), rest));
      default -> {
        boolean less =
            operator.getKind() == SqlKind.LESS_THAN
                || operator.getKind() == SqlKind.LESS_THAN_OR_EQUAL;
        RexNode decides =
            compare(
                less ? SqlStdOperatorTable.LESS_THAN : SqlStdOperatorTable.GREATER_THAN,
                a.get(0),
                b.get(0));
        yield Conditions.or(
            rex,
            List.of(
                decides,
                Conditions.and(
                    rex, List.of(compare(SqlStdOperatorTable.EQUALS, a.get(0), b.get(0)), rest))));
      }
    };
  }

  /** The fields of a row; of any other value, that alone. */
  List<RexNode> fieldsOf(RexNode value) {
    RexBuilder rex = getRexBuilder();
    if (!value.getType().isStruct()) {
      return List.of(value);
    } else if (value.isA(SqlKind.ROW)) {
      return ((RexCall) value).operands;
    }
    List<RelDataType> types = RelOptUtil.getFieldTypeList(value.getType());
    List<RexNode> uncast =
        value.isA(SqlKind.CAST) && ((RexCall) value).operands.get(0).isA(SqlKind.ROW)
            ? fieldsOf(((RexCall) value).operands.get(0))
            : null;
    return IntStream.range(0, types.size())
        .mapToObj(
            i ->
                uncast == null
                    ? rex.makeFieldAccess(value, i)
                    : rex.ensureType(types.get(i), uncast.get(i), true))
        .toList();
  }

  @Override
  public boolean hasEmptyGroup() {
    return false;
  }

  @Override
  public RexBuilder getRexBuilder() {
    return binder.getRexBuilder();
  }

  @Override
  public RexRangeRef getSubQueryExpr(SqlCall call) {
    throw new LeftToCalcite(call.getKind());
  }

  @Override
  public RelDataTypeFactory getTypeFactory() {
    return plain.getTypeFactory();
  }

  @Override
  public InitializerExpressionFactory getInitializerExpressionFactory() {
    return plain.getInitializerExpressionFactory();
  }

  @Override
  public SqlValidator getValidator() {
    return binder.validator();
  }

  @Override
  public RexNode convertLiteral(SqlLiteral literal) {
    return plain.convertLiteral(literal);
  }
}
