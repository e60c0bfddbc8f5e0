package io.hgjoin.rule.recursion.edges;

import static java.util.Objects.requireNonNull;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.sql.function.GraphTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * The part of a step that no round changes: some tables' rows, each an edge from its near column to
 * its far one. Fields are numbered through the tables.
 *
 * @param conjuncts the equalities that join the tables, and the filters that get a graph of their
 *     own
 * @param tests the other filters, which a search applies to the rows that it comes to
 * @param links for a step by LINKS TO, whose far column is a node; each row then stands for an edge
 *     from each neighbour of that node
 */
public record EdgeSource(
    List<RelNode> scans,
    List<RexNode> conjuncts,
    List<RexNode> tests,
    int near,
    int far,
    @Nullable Links links) {
  /** The edges that LINKS TO follows, and whether the step goes their way. */
  public record Links(GraphIndex index, boolean isForward) {}

  /** The name by which sources with the same edges, in either direction, find one index. */
  record Identity(
      List<String> tables, List<String> conjuncts, int first, int second, @Nullable Links links) {}

  public static EdgeSource of(
      List<RelNode> scans, List<RexNode> conditions, int near, int far, @Nullable Links links) {
    Map<Boolean, List<RexNode>> parts =
        conditions.stream().collect(Collectors.partitioningBy(StepRows.canApply(scans)));
    return new EdgeSource(
        scans, requireNonNull(parts.get(true)), requireNonNull(parts.get(false)), near, far, links);
  }

  /** The table of a graph that an operator scans, if it does. */
  public static @Nullable ColumnTable tableOf(RelNode rel) {
    return rel instanceof TableScan scan
            && scan.getTable().unwrap(GraphTable.class) != null
            && !(scan.getTable() instanceof StepTable)
        ? scan.getTable().unwrap(ColumnTable.class)
        : null;
  }

  public EdgeSource testing(RexNode test) {
    return new EdgeSource(
        scans,
        conjuncts,
        Stream.concat(tests.stream(), Stream.of(test)).toList(),
        near,
        far,
        links);
  }

  /** The edges whose far key is not NULL. */
  public EdgeSource withoutNullEnds() {
    RexBuilder rex = Algebra.rex(scans.get(0));
    RexNode end = rex.makeInputRef(types().get(far), far);
    RexNode hasEnd = rex.makeCall(SqlStdOperatorTable.IS_NOT_NULL, end);
    List<RexNode> more = Stream.concat(conjuncts.stream(), Stream.of(hasEnd)).distinct().toList();
    return end.getType().isNullable() ? new EdgeSource(scans, more, tests, near, far, links) : this;
  }

  /** All that an edge's row must pass. */
  public List<RexNode> conditions() {
    return Stream.concat(conjuncts.stream(), tests.stream()).toList();
  }

  /** Whether another source has the same edges, the other way round. */
  public boolean mirrors(EdgeSource other) {
    return links == null
        && near == other.far
        && identity().equals(other.identity())
        && tests.equals(other.tests)
        && index().equals(other.index());
  }

  Identity identity() {
    return new Identity(
        scans.stream()
            .map(scan -> requireNonNull(tableOf(scan)).getClass() + " " + name(scan))
            .toList(),
        conjuncts.stream().map(RexNode::toString).sorted().toList(),
        first(),
        second(),
        links);
  }

  /** The earlier of the two columns. */
  int first() {
    return Math.min(near, far);
  }

  int second() {
    return Math.max(near, far);
  }

  /** The first table, which stands for the schema of them all. */
  RelOptTable table() {
    return requireNonNull(scans.get(0).getTable());
  }

  GraphIndex index() {
    return table().unwrapOrThrow(GraphTable.class).index();
  }

  boolean isOfOneGraph() {
    return scans.stream()
        .allMatch(
            scan ->
                requireNonNull(scan.getTable())
                    .unwrapOrThrow(GraphTable.class)
                    .index()
                    .equals(index()));
  }

  public List<RelDataTypeField> fields() {
    return scans.stream().flatMap(scan -> scan.getRowType().getFieldList().stream()).toList();
  }

  public List<RelDataType> types() {
    return fields().stream().map(RelDataTypeField::getType).toList();
  }

  /** The type that holds the keys of both ends. */
  public ColumnType keyType() {
    SqlTypeName type = types().get(near).getSqlTypeName();
    return type == types().get(far).getSqlTypeName()
        ? ColumnType.valueOf(type.name())
        : ColumnType.BIGINT;
  }

  /** Such as {@code dependency(package_id -> needs_id) filtered by kind}. */
  public String describe(boolean isBothWays) {
    List<String> names = fields().stream().map(RelDataTypeField::getName).toList();
    List<String> tested =
        conjuncts.stream()
            .map(Expressions::fields)
            .filter(fields -> fields.cardinality() == 1)
            .map(fields -> names.get(fields.nth(0)))
            .distinct()
            .toList();
    return scans.stream().map(EdgeSource::name).collect(Collectors.joining(" JOIN "))
        + "("
        + (links == null ? names.get(near) + (isBothWays ? " <-> " : " -> ") : "LINKS TO ")
        + names.get(far)
        + ")"
        + (tested.isEmpty() ? "" : " filtered by " + String.join(", ", tested));
  }

  private static String name(RelNode scan) {
    List<String> path = requireNonNull(scan.getTable()).getQualifiedName();
    return String.join(".", Util.skip(path));
  }
}
