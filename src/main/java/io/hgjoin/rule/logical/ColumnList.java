package io.hgjoin.rule.logical;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/**
 * The expressions that an operator needs as columns of its input, each listed once. Not
 * thread-safe.
 */
public final class ColumnList {
  private final List<RexNode> expressions;

  public ColumnList(List<RexNode> first) {
    expressions = new ArrayList<>(first);
  }

  /** The column of an expression, which is added if it is new. */
  public int placeOf(RexNode expression) {
    int place = RexUtil.isDeterministic(expression) ? expressions.indexOf(expression) : -1;
    if (place < 0) {
      expressions.add(expression);
    }
    return place < 0 ? expressions.size() - 1 : place;
  }

  public List<RexNode> expressions() {
    return expressions;
  }

  public RelNode over(RelNode input) {
    return expressions.isEmpty() ? input : Algebra.project(input, expressions);
  }
}
