package io.hgjoin.rule.recursion;

import io.hgjoin.rel.filter.RowFilter;
import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexNode;

/**
 * Moves a condition on a recursion's rows to its seed, where it tests only columns that each step
 * hands on unchanged. So {@code SELECT * FROM closure WHERE ancestor = 7} walks from one key.
 */
final class SeedFilters {
  private SeedFilters() {}

  static RelNode apply(RelNode rel) {
    if (!(rel instanceof LogicalFilter filter
        && filter.getInput() instanceof HgRecursion recursion)) {
      return rel;
    }
    Block step = Block.ofStep(recursion);
    List<RexNode> rest =
        new ArrayList<>(RowFilter.conjuncts(filter.getCondition(), Algebra.rex(rel)));
    List<RexNode> moved = rest.stream().filter(each -> isCarried(each, step)).toList();
    if (!recursion.isRowByRow() || !step.joinsLastRoundOnce() || moved.isEmpty()) {
      return rel;
    }
    rest.removeAll(moved);
    RelNode seed = Algebra.filter(recursion.getInput(0), moved);
    return Algebra.filter(
        Algebra.withInputs(recursion, List.of(seed, recursion.getInput(1))), rest);
  }

  private static boolean isCarried(RexNode conjunct, Block step) {
    return Expressions.isHarmless(conjunct)
        && Expressions.fields(conjunct).asList().stream()
            .allMatch(field -> Expressions.fieldOf(step.fields().get(field)) == field);
  }
}
