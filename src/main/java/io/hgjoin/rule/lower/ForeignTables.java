package io.hgjoin.rule.lower;

import io.hgjoin.rel.HgRel;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.walk.AggregateColumn;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.sql.function.GraphTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalValues;

/**
 * Finds the parts of a plan that belong to other adapters, such as a database that can run them
 * itself.
 */
final class ForeignTables {
  private ForeignTables() {}

  /** Whether a tree reads only such tables, through operators that Calcite gets right. */
  static boolean areAllOf(RelNode rel) {
    if (rel instanceof HgRel || !SubQuery.callsIn(rel).isEmpty() || rel instanceof LogicalValues) {
      return false;
    } else if (rel.getInputs().isEmpty()) {
      return rel.getTable() == null || rel.getTable().unwrap(GraphTable.class) == null;
    }
    boolean isPlain =
        rel instanceof Project
            || (rel instanceof Filter filter && !EdgeCondition.occursIn(filter.getCondition()))
            || rel instanceof Sort
            || (rel instanceof Join join
                && !JoinTree.isSemi(join)
                && !EdgeCondition.occursIn(join.getCondition()))
            || (rel instanceof Aggregate aggregate
                && aggregate.getAggCallList().stream()
                    .allMatch(
                        call ->
                            AggregateColumn.KINDS.contains(call.getAggregation().getKind())
                                && !call.isDistinct()));
    return isPlain && rel.getInputs().stream().allMatch(ForeignTables::areAllOf);
  }
}
