package io.hgjoin.rule.recursion;

import io.hgjoin.batch.Batch;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rel.HgTableScan;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.HgValues;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.recursion.edges.EdgeSource;
import io.hgjoin.rule.recursion.edges.StepGraph;
import io.hgjoin.rule.recursion.edges.VertexNumbers;
import io.hgjoin.rule.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** What is proven of a recursion's first rows, given its step. */
record Seed(Block block, EdgeStep step) {
  /** From so many origins, a search for each costs less than making labels does. */
  private static final int FEW = 1 << 10;

  /** Whether it likely has few keys, and a small share of the graph's. */
  boolean isSmall(StepGraph graph) {
    return size() <= Math.min(FEW, 1 + graph.keys().size() / 16);
  }

  /** About how many keys it has. A key's neighbours count as one, and so do a forest's roots. */
  double size() {
    int near = step.edges().near();
    if (isConstant(step.key())
        || fixes(Expressions.fieldOf(field(step.key())))
        || (readsTheEdges() && fixes(near))) {
      return 1;
    } else if (block.sources().size() != 1 || !SubQuery.callsIn(block.conjuncts()).isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    RelNode source = block.sources().get(0);
    if (source instanceof HgValues values) {
      return values.tuples().size();
    }
    return source instanceof HgTableScan
        ? RowEstimate.of(
            Rewriter.filter(source, Conditions.and(Algebra.rex(source), block.conjuncts())))
        : Double.POSITIVE_INFINITY;
  }

  private boolean fixes(int field) {
    return block.conjuncts().stream().anyMatch(each -> fixes(each, field));
  }

  /** Whether a condition allows a field only the values that it lists. */
  private static boolean fixes(RexNode condition, int field) {
    if (condition.isA(SqlKind.OR)) {
      return ((RexCall) condition).operands.stream().allMatch(each -> fixes(each, field));
    } else if (condition.isA(SqlKind.IS_NULL)) {
      return Expressions.fields(condition).asList().equals(List.of(field));
    }
    Comparison comparison = Comparison.of(condition);
    return comparison != null && comparison.kind() == SqlKind.EQUALS && comparison.field() == field;
  }

  RexNode field(int field) {
    return block.fields().get(field);
  }

  /** Whether every row has the same value there. */
  boolean isConstant(int field) {
    return Expressions.fields(field(field)).isEmpty();
  }

  /** Whether rows that agree on these fields agree on the key. */
  boolean isKeyDecidedBy(List<Integer> fields) {
    return isConstant(step.key())
        || fields.stream().anyMatch(field -> field(field).equals(field(step.key())));
  }

  /** Whether every row's key is sure to have a vertex. */
  boolean liesIn(StepGraph graph) {
    RexNode key = field(step.key());
    Integer number = EdgeStep.integerOf(key);
    if (number != null) {
      return graph.hasVertex(number);
    }
    Batch column = block.columnOf(key);
    return column != null
        && VertexNumbers.areAlike(key.getType(), step.edges().types().get(step.edges().far()))
        && graph.covers(column);
  }

  /** Whether each row is one that the step could give: some row of its table, in these fields. */
  boolean isOfEdges(List<Integer> fields) {
    return readsTheEdges()
        && !step.isBothWays()
        && block.conjuncts().containsAll(step.edges().conditions())
        && fields.stream().allMatch(field -> field(field).equals(step.ofEdge(field)));
  }

  /**
   * For a seed that is all the edges that leave some keys, as far as these fields go: the
   * conditions on the near column that choose those keys. Null for any other seed.
   */
  @Nullable List<RexNode> asFirstStep(List<Integer> fields) {
    EdgeSource edges = step.edges();
    List<RexNode> choice = new ArrayList<>(block.conjuncts());
    choice.removeAll(edges.conditions());
    boolean isFirstStep =
        isOfEdges(List.of(step.key()))
            && isOfEdges(fields)
            && edges
                .types()
                .get(edges.near())
                .getSqlTypeName()
                .name()
                .equals(edges.keyType().name())
            && choice.stream()
                .allMatch(
                    each ->
                        Expressions.isHarmless(each)
                            && Expressions.fields(each).equals(ImmutableBitSet.of(edges.near())));
    return isFirstStep ? choice : null;
  }

  boolean readsTheEdges() {
    EdgeSource edges = step.edges();
    ColumnTable table = block.onlyTable();
    return table != null
        && edges.links() == null
        && edges.scans().size() == 1
        && table.equals(EdgeSource.tableOf(edges.scans().get(0)));
  }
}
