package io.hgjoin.rule.recursion;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.recursion.edges.EdgeSource;
import io.hgjoin.rule.recursion.edges.HgSeedVertex;
import io.hgjoin.rule.recursion.edges.StepGraph;
import io.hgjoin.rule.recursion.edges.StepTable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeName;

/** The relations that a rewritten recursion joins: its origins, and their possible targets. */
record Sides(HgRecursion recursion, Seed seed, StepGraph graph) {
  /**
   * One such relation.
   *
   * @param values by field of the recursion, what it gives to a row
   */
  record Side(RelNode rel, RexNode vertex, RexNode level, IntFunction<RexNode> values) {
    /** The same, as the right input of a join. */
    Side after(RelNode left) {
      int offset = width(left);
      return new Side(
          rel,
          RexUtil.shift(vertex, offset),
          RexUtil.shift(level, offset),
          field -> RexUtil.shift(values.apply(field), offset));
    }
  }

  /** Rows of the seed's type, each with its key's vertex. */
  Side origins(RelNode rows) {
    RelNode found = new HgSeedVertex(rows, graph, seed.step().key(), recursion.slot().toString());
    List<RexNode> all = fields(found);
    return new Side(
        found,
        all.get(width(rows)),
        all.get(width(rows) + 1),
        field -> seed.isConstant(field) ? seed.field(field) : all.get(field));
  }

  /** For a seed that reads the step's own table and takes the head as its key: those rows. */
  Side originsAmongEdges() {
    Side all = edges(true);
    List<RexNode> conjuncts = RexUtil.shift(seed.block().conjuncts(), StepTable.REST);
    return new Side(
        Algebra.filter(all.rel(), conjuncts),
        all.vertex(),
        all.level(),
        field -> RexUtil.shift(seed.field(field), StepTable.REST));
  }

  /** The vertices whose keys pass some conditions on the near column. */
  Side originsAmongVertices(List<RexNode> choice, boolean isLabelled) {
    Side all = vertices(isLabelled);
    RexNode key = all.values().apply(seed.step().key());
    List<RexNode> near = Collections.nCopies(source().fields().size(), key);
    RelNode chosen =
        Algebra.filter(
            all.rel(), choice.stream().map(each -> Expressions.substitute(each, near)).toList());
    return new Side(
        chosen,
        all.vertex(),
        all.level(),
        field -> seed.isConstant(field) ? seed.field(field) : key);
  }

  Side vertices(boolean isLabelled) {
    RelNode scan = StepTable.scan(source(), "keys", graph.vertices(isLabelled), keyField());
    List<RexNode> all = fields(scan);
    return new Side(
        scan,
        all.get(StepTable.VERTEX),
        all.get(StepTable.LEVEL),
        field -> all.get(StepTable.REST));
  }

  /** The edges' rows, each standing at its head or at its tail. */
  Side edges(boolean atHead) {
    RelNode scan = StepTable.scan(source(), "rows", graph.edges(atHead), source().fields());
    List<RexNode> all = fields(scan);
    return new Side(
        scan,
        all.get(StepTable.VERTEX),
        all.get(StepTable.LEVEL),
        field -> RexUtil.shift(seed.step().ofEdge(field), StepTable.REST));
  }

  List<Map.Entry<String, RelDataType>> keyField() {
    RelDataType type =
        recursion
            .getCluster()
            .getTypeFactory()
            .createSqlType(SqlTypeName.valueOf(source().keyType().name()));
    return List.of(Map.entry("key", Algebra.nullable(recursion.getCluster(), type, true)));
  }

  private EdgeSource source() {
    return seed.step().edges();
  }
}
