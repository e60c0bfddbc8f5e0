package io.hgjoin.bind;

import static io.hgjoin.rule.logical.Algebra.cast;
import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.nullable;
import static io.hgjoin.rule.logical.Algebra.oneRow;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.width;
import static java.util.Objects.requireNonNull;

import io.hgjoin.operator.Flattening;
import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.relational.HgUnnest;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.subquery.LateralJoins;
import io.hgjoin.sql.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlAsofJoin;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUnnestOperator;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.util.Util;

/** Binds one FROM clause, whose items' fields it puts side by side. */
final class FromBinder {
  private final Binder binder;
  private final SqlValidator validator;

  /** The clause's items, in their order. */
  private final List<SqlValidatorNamespace> tables;

  FromBinder(Binder binder, List<SqlValidatorNamespace> tables) {
    this.binder = binder;
    this.validator = binder.validator();
    this.tables = tables;
  }

  /** The part of the clause that starts at its item number {@code first}. */
  RelNode bind(SqlNode from, int first, Environment outer) {
    return from instanceof SqlJoin join && !(join instanceof SqlAsofJoin)
        ? bindJoin(join, first, outer)
        : item(from, outer);
  }

  private static int itemCount(SqlNode from) {
    return from instanceof SqlJoin join
        ? itemCount(join.getLeft()) + itemCount(join.getRight())
        : 1;
  }

  private RelNode item(SqlNode from, Environment outer) {
    switch (from.getKind()) {
      case AS, LATERAL -> {
        SqlNode inner = ((SqlCall) from).operand(0);
        if (inner instanceof SqlJoin) {
          throw new LeftToCalcite("a join with an alias");
        }
        RelNode rows = item(inner, outer);
        List<SqlNode> operands = ((SqlCall) from).getOperandList();
        return operands.size() <= 2
            ? rows
            : project(rows, fields(rows), SqlIdentifier.simpleNames(Util.skip(operands, 2)));
      }
      case IDENTIFIER -> {
        SqlNode named = requireNonNull(validator.getNamespace(from)).resolve().getNode();
        return named instanceof SqlWithItemTableRef self
            ? binder.withItems().lastRound(self.getWithItem())
            : named instanceof SqlWithItem item
                ? binder.withItems().use(item, outer)
                : binder.byCalcite(from);
      }
      case UNNEST -> {
        return unnest((SqlCall) from, outer);
      }
      default -> {
        return from.isA(SqlKind.QUERY) ? binder.query(from, outer) : binder.byCalcite(from);
      }
    }
  }

  private RelNode unnest(SqlCall call, Environment outer) {
    ExpressionBinder expressions =
        new ExpressionBinder(binder, validator.getJoinScope(call), outer);
    SqlNode first = call.operand(0);
    SqlNode query = first.getKind() == SqlKind.SCALAR_QUERY ? ((SqlCall) first).operand(0) : first;
    // A lone query may give any number of collections.
    RelNode input =
        call.operandCount() == 1 && query.isA(SqlKind.QUERY)
            ? binder.query(query, outer)
            : project(
                oneRow(binder.getCluster()),
                call.getOperandList().stream().map(expressions::bind).toList());
    List<RexNode> collections = fields(input);
    boolean numbered = ((SqlUnnestOperator) call.getOperator()).withOrdinality;
    List<Flattening.Source> sources = new ArrayList<>();
    List<RelDataType> added = new ArrayList<>();
    for (RexNode collection : collections) {
      RelDataType type = collection.getType();
      RelDataType element = type.getComponentType();
      if (validator.config().conformance().allowAliasUnnestItems()
          || (element == null && !SqlTypeUtil.isMap(type))) {
        throw new LeftToCalcite("this form of UNNEST");
      }
      List<RelDataType> parts =
          element == null
              ? List.of(requireNonNull(type.getKeyType()), requireNonNull(type.getValueType()))
              : element.isStruct() ? RelOptUtil.getFieldTypeList(element) : List.of(element);
      sources.add(
          new Flattening.Source(
              sources.size(), element == null || element.isStruct() ? parts.size() : 0));
      parts.forEach(part -> added.add(nullable(binder.getCluster(), part, true)));
    }
    if (numbered) {
      added.add(binder.getCluster().getTypeFactory().createSqlType(SqlTypeName.INTEGER));
    }
    RelNode rows = new HgUnnest(input, new HgUnnest.Spec(sources, added, numbered, false));
    return project(rows, fields(rows, collections.size(), width(rows)));
  }

  private RelNode bindJoin(SqlJoin join, int first, Environment outer) {
    int middle = first + itemCount(join.getLeft());
    List<SqlValidatorNamespace> leftTables = tables.subList(first, middle);
    List<SqlValidatorNamespace> rightTables = tables.subList(middle, first + itemCount(join));
    RelNode left = bind(join.getLeft(), first, outer);
    Environment.Border border =
        new Environment.Border(new Environment.Tables(leftTables, fields(left), outer));
    RelNode right = bind(join.getRight(), middle, border);
    JoinRelType type =
        switch (join.getJoinType()) {
          case LEFT -> JoinRelType.LEFT;
          case RIGHT -> JoinRelType.RIGHT;
          case FULL -> JoinRelType.FULL;
          case COMMA, CROSS, INNER -> JoinRelType.INNER;
          default ->
              throw new LeftToCalcite("a " + join.getJoinType().name().replace('_', ' ') + " join");
        };
    if (border.operands().stream().allMatch(operand -> OuterValue.ordinal(operand) >= 0)) {
      RelNode plain =
          border.operands().isEmpty()
              ? right
              : replaceOuterValues(right, OuterValue.replacement(border.operands()::get));
      Environment both =
          new Environment.Tables(
              tables.subList(first, first + itemCount(join)), fields(left, plain), outer);
      return join(left, plain, type, List.of(condition(join, leftTables, rightTables, both)));
    } else if (type.generatesNullsOnLeft()) {
      throw Unsupported.at(
          join.getRight().getParserPosition(),
          "LATERAL or UNNEST cannot name the left side of a " + type + " JOIN.");
    }
    RexNode condition =
        condition(
            join,
            leftTables,
            rightTables,
            new Environment.Tables(rightTables, fields(right), border));
    return LateralJoins.of(
        left, filter(right, List.of(condition)), border.operands(), type == JoinRelType.LEFT);
  }

  private static RelNode replaceOuterValues(RelNode rel, RexShuttle replacement) {
    return mapInputs(rel, input -> replaceOuterValues(input, replacement)).accept(replacement);
  }

  private RexNode condition(
      SqlJoin join,
      List<SqlValidatorNamespace> left,
      List<SqlValidatorNamespace> right,
      Environment environment) {
    ExpressionBinder expressions =
        new ExpressionBinder(binder, validator.getJoinScope(join), environment);
    SqlNode written = join.getCondition();
    if (join.getConditionType() == JoinConditionType.ON) {
      return expressions.bind(requireNonNull(written));
    }
    List<String> names =
        written instanceof SqlNodeList using
            ? using.stream().map(name -> Util.last(((SqlIdentifier) name).names)).toList()
            : List.of();
    if (join.isNatural()) {
      names =
          columnNames(left)
              .filter(name -> columnNames(right).anyMatch(name::equals))
              .distinct()
              .toList();
    }
    return Conditions.and(
        binder.getRexBuilder(),
        names.stream()
            .map(
                name ->
                    expressions.compare(
                        SqlStdOperatorTable.EQUALS,
                        common(name, left, environment),
                        common(name, right, environment)))
            .toList());
  }

  private static Stream<String> columnNames(List<SqlValidatorNamespace> side) {
    return side.stream().flatMap(table -> table.getRowType().getFieldNames().stream());
  }

  /**
   * A column that USING names. Where an earlier USING has merged several, it is the first that is
   * not NULL.
   */
  private RexNode common(String name, List<SqlValidatorNamespace> side, Environment environment) {
    RexBuilder rex = binder.getRexBuilder();
    RexNode merged = null;
    for (SqlValidatorNamespace table : side) {
      RelDataTypeField field =
          validator.getCatalogReader().nameMatcher().field(table.getRowType(), name);
      if (field != null) {
        RexNode column =
            environment.column(table, field.getIndex(), new SqlIdentifier(name, SqlParserPos.ZERO));
        if (merged != null && merged.getType().isNullable()) {
          RelDataType type =
              requireNonNull(
                  rex.getTypeFactory()
                      .leastRestrictive(List.of(merged.getType(), column.getType())));
          merged =
              rex.makeCall(
                  type,
                  SqlStdOperatorTable.CASE,
                  List.of(
                      rex.makeCall(SqlStdOperatorTable.IS_NOT_NULL, merged),
                      cast(rex, merged, type),
                      cast(rex, column, type)));
        }
        merged = merged == null ? column : merged;
      }
    }
    return requireNonNull(merged);
  }
}
