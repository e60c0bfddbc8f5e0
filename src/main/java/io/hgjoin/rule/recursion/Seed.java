package io.hgjoin.rule.recursion;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.IntValues;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rel.HgTableScan;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.expression.SubQuery;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** What is proven of a recursion's first rows, given its step. */
record Seed(Block block, EdgeStep step) {
  /** From so many origins, a search for each costs less than labels do. */
  private static final int FEW = 1 << 10;

  /** Whether it likely has few keys. */
  boolean isSmall() {
    if (isConstant(step.key())
        || block.conjuncts().stream().anyMatch(each -> fixes(each, field(step.key())))) {
      return true;
    } else if (block.sources().size() != 1) {
      return false;
    }
    RelNode source = block.sources().get(0);
    return source instanceof LogicalValues
        || (source instanceof HgTableScan
            && SubQuery.callsIn(block.conjuncts()).isEmpty()
            && RowEstimate.of(
                    Rewriter.filter(source, Conditions.and(Algebra.rex(source), block.conjuncts())))
                <= FEW);
  }

  /** Whether a condition allows a column only the values that it lists. */
  static boolean fixes(RexNode condition, RexNode column) {
    if (condition.isA(SqlKind.OR)) {
      return ((RexCall) condition).operands.stream().allMatch(each -> fixes(each, column));
    }
    Comparison comparison = Comparison.of(condition);
    return comparison != null
        && comparison.kind() == SqlKind.EQUALS
        && comparison.field() == Block.fieldOf(column);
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
      return graph.labelling().numbers().find(new IntValues(new int[] {number}), 1)[0] >= 0;
    }
    Batch column = block.columnOf(key);
    return column != null
        && VertexNumbers.areAlike(key.getType(), step.edges().types().get(step.edges().far()))
        && graph.covers(column);
  }

  /** Whether each row is one that the step could give: some row of its table, in these fields. */
  boolean isOfEdges(List<Integer> fields) {
    return readsTheEdges()
        && block.conjuncts().containsAll(step.edges().conjuncts())
        && fields.stream().allMatch(field -> field(field).equals(step.ofEdge(field)));
  }

  /**
   * For a seed that is all the edges that leave some keys, as far as these fields go: the
   * conditions on the near column that choose those keys. Null for any other seed.
   */
  @Nullable List<RexNode> asFirstStep(List<Integer> fields) {
    EdgeSource edges = step.edges();
    List<RexNode> choice = new ArrayList<>(block.conjuncts());
    choice.removeAll(edges.conjuncts());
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
        && table.equals(Block.tableOf(edges.scans().get(0)));
  }
}
