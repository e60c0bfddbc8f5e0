package io.hgjoin.rule.recursion;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.recursion.edges.EdgeSource;
import io.hgjoin.rule.recursion.edges.HgSeedVertex;
import io.hgjoin.rule.recursion.edges.StepGraph;
import io.hgjoin.rule.recursion.edges.StepTable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;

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

  /** A row for each value of some fields of the seed, with an array of its keys' vertices. */
  Side originsGroupedBy(List<Integer> keys) {
    Side each = origins(recursion.getInput(0));
    ImmutableBitSet group = ImmutableBitSet.of(keys);
    AggregateCall vertices =
        AggregateCalls.of(
            SqlLibraryOperators.ARRAY_AGG, List.of(Expressions.fieldOf(each.vertex())), each.rel());
    RelNode grouped = AggregateCalls.aggregate(each.rel(), group, List.of(vertices));
    List<RexNode> all = fields(grouped);
    return new Side(
        grouped,
        all.get(keys.size()),
        Algebra.rex(recursion).makeNullLiteral(each.level().getType()),
        field -> seed.isConstant(field) ? seed.field(field) : all.get(group.indexOf(field)));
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

  /** {@code first + stride * (distance + more)}, which fails where it overflows. */
  RexNode depth(int field, RexNode first, RexNode distance, int more) {
    RexBuilder rex = Algebra.rex(recursion);
    RexNode steps =
        more == 0
            ? distance
            : rex.makeCall(
                SqlStdOperatorTable.CHECKED_PLUS,
                distance,
                rex.makeExactLiteral(BigDecimal.valueOf(more)));
    RexNode stride = rex.makeBigintLiteral(BigDecimal.valueOf(seed.step().stride(field)));
    RexNode growth =
        seed.step().stride(field) == 1
            ? steps
            : rex.makeCall(SqlStdOperatorTable.CHECKED_MULTIPLY, stride, steps);
    return Objects.equals(EdgeStep.integerOf(first), 0)
        ? growth
        : rex.makeCall(
            SqlStdOperatorTable.CHECKED_PLUS,
            Algebra.cast(rex, first, Algebra.types(recursion).get(field)),
            growth);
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
