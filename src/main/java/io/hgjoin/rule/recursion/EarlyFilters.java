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
 * Moves conditions on a recursion's rows into it. One that tests only columns which each step hands
 * on unchanged goes to the seed, so {@code SELECT * FROM closure WHERE ancestor = 7} walks from one
 * key. One that drops the rows at which a walk has ended anyway, as {@code WHERE NOT looped} does,
 * goes to the step.
 */
final class EarlyFilters {
  private EarlyFilters() {}

  static RelNode apply(RelNode rel) {
    if (!(rel instanceof LogicalFilter filter
        && filter.getInput() instanceof HgRecursion recursion)) {
      return rel;
    }
    Block seed = Block.ofSeed(recursion);
    Block step = Block.ofStep(recursion);
    if (!recursion.isRowByRow() || !step.joinsLastRoundOnce()) {
      return rel;
    }
    List<RexNode> ofSeed = new ArrayList<>();
    List<RexNode> ofStep = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    for (RexNode conjunct : RowFilter.conjuncts(filter.getCondition(), Algebra.rex(rel))) {
      (isCarried(conjunct, step) ? ofSeed : dropsOnlyEnds(conjunct, seed, step) ? ofStep : rest)
          .add(conjunct);
    }
    if (ofSeed.isEmpty() && ofStep.isEmpty()) {
      return rel;
    }
    List<RelNode> inputs =
        List.of(
            Algebra.filter(recursion.getInput(0), ofSeed),
            Algebra.filter(recursion.getInput(1), ofStep));
    return Algebra.filter(Algebra.withInputs(recursion, inputs), rest);
  }

  private static boolean dropsOnlyEnds(RexNode conjunct, Block seed, Block step) {
    int flag = deniedField(conjunct);
    return flag >= 0
        && seed.fields().get(flag).isAlwaysFalse()
        && step.conjuncts().stream().anyMatch(each -> deniedField(each) == flag);
  }

  private static int deniedField(RexNode conjunct) {
    RexNode denied = CycleGuards.denied(conjunct);
    return denied == null ? -1 : Expressions.fieldOf(denied);
  }

  private static boolean isCarried(RexNode conjunct, Block step) {
    return Expressions.isHarmless(conjunct)
        && Expressions.fields(conjunct).asList().stream()
            .allMatch(field -> Expressions.fieldOf(step.fields().get(field)) == field);
  }
}
