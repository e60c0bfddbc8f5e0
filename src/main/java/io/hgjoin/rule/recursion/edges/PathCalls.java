package io.hgjoin.rule.recursion.edges;

import static java.util.Objects.requireNonNull;

import io.hgjoin.index.Axis;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.sql.function.GraphFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.util.Util;

/** Writes the calls that ask a {@link StepGraph} for paths, in the direction of a step. */
public final class PathCalls {
  private final StepGraph graph;
  private final boolean isForward;
  private final PlannerOptions options;
  private final RexBuilder rex;

  public PathCalls(StepGraph graph, EdgeSource source) {
    this.graph = graph;
    isForward = graph.isForward(source);
    options = optionsOf(source.table());
    rex = Algebra.rex(source.scans().get(0));
  }

  /** A connection's options are kept by the functions beside its tables. */
  private static PlannerOptions optionsOf(RelOptTable table) {
    CalciteSchema schema =
        ((SqlValidatorCatalogReader) requireNonNull(table.getRelOptSchema())).getRootSchema();
    for (String name : Util.skipLast(table.getQualifiedName())) {
      schema = requireNonNull(schema.getSubSchema(name, true));
    }
    return schema.getFunctions(GraphFunction.Kind.REACHES.name(), true).stream()
        .filter(GraphFunction.class::isInstance)
        .map(function -> ((GraphFunction) function).options())
        .findFirst()
        .orElseThrow();
  }

  /**
   * Whether at most so many steps lead from one vertex to another: one or more, or else none too.
   */
  public RexNode leads(RexNode from, RexNode to, int hops, boolean orIs) {
    RexNode path =
        hops == Axis.NO_LIMIT
            ? call(GraphFunction.Kind.REACHES, from, to, List.of())
            : call(GraphFunction.Kind.REACHES_WITHIN, from, to, List.of(number(hops)));
    return orIs
        ? rex.makeCall(
            SqlStdOperatorTable.OR, path, rex.makeCall(SqlStdOperatorTable.EQUALS, from, to))
        : path;
  }

  /** In a forest, the steps between vertices of these levels. */
  public RexNode gap(RexNode from, RexNode to) {
    return rex.makeCall(
        SqlStdOperatorTable.CHECKED_MINUS, isForward ? to : from, isForward ? from : to);
  }

  private RexNode call(GraphFunction.Kind kind, RexNode from, RexNode to, List<RexNode> more) {
    Labelling labelling = graph.labelling();
    List<RexNode> operands =
        new ArrayList<>(
            isForward != labelling.isReversed() ? List.of(from, to) : List.of(to, from));
    operands.addAll(more);
    if (!labelling.types().isEmpty()) {
      RelDataType text = rex.getTypeFactory().createSqlType(SqlTypeName.VARCHAR);
      operands.add(
          rex.makeCall(
              SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR,
              labelling.types().stream().map(type -> rex.makeLiteral(type, text, true)).toList()));
    }
    GraphFunction function = graph.function(kind, options);
    return rex.makeCall(
        function.getReturnType(rex.getTypeFactory()),
        function.operator(new SqlIdentifier(kind.name(), SqlParserPos.ZERO)),
        operands);
  }

  private RexNode number(int value) {
    return rex.makeExactLiteral(BigDecimal.valueOf(value));
  }
}
