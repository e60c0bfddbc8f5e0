package io.hgjoin.rule.recursion;

import static java.util.Objects.requireNonNull;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.sql.function.GraphTable;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * The part of a step that no round changes: some tables' rows, each an edge from its near column to
 * its far one. Fields are numbered through the tables.
 *
 * @param conjuncts the filters on the tables, and the equalities that join them
 * @param links for a step by LINKS TO, whose far column is a node; each row then stands for an edge
 *     from each neighbour of that node
 */
record EdgeSource(
    List<RelNode> scans, List<RexNode> conjuncts, int near, int far, @Nullable Links links) {
  /** The edges that LINKS TO follows, and whether the step goes their way. */
  record Links(GraphIndex index, boolean isForward) {}

  /** The name by which sources with the same edges, in either direction, find one index. */
  record Identity(
      List<String> tables, List<String> conjuncts, int first, int second, @Nullable Links links) {}

  Identity identity() {
    return new Identity(
        scans.stream()
            .map(scan -> requireNonNull(Block.tableOf(scan)).getClass() + " " + name(scan))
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

  List<RelDataTypeField> fields() {
    return scans.stream().flatMap(scan -> scan.getRowType().getFieldList().stream()).toList();
  }

  List<RelDataType> types() {
    return fields().stream().map(RelDataTypeField::getType).toList();
  }

  /** The type that holds the keys of both ends. */
  ColumnType keyType() {
    SqlTypeName type = types().get(near).getSqlTypeName();
    return type == types().get(far).getSqlTypeName()
        ? ColumnType.valueOf(type.name())
        : ColumnType.BIGINT;
  }

  /** Such as {@code dependency(package_id -> needs_id) filtered by kind}. */
  String describe() {
    List<String> names = fields().stream().map(RelDataTypeField::getName).toList();
    List<String> tested =
        RelOptUtil.InputFinder.bits(conjuncts, null).asList().stream().map(names::get).toList();
    return scans.stream().map(EdgeSource::name).collect(Collectors.joining(" JOIN "))
        + "("
        + (links == null ? names.get(near) + " -> " : "LINKS TO ")
        + names.get(far)
        + ")"
        + (tested.isEmpty() ? "" : " filtered by " + String.join(", ", tested));
  }

  private static String name(RelNode scan) {
    List<String> path = requireNonNull(scan.getTable()).getQualifiedName();
    return String.join(".", Util.skip(path));
  }
}
