package io.hgjoin.rel.pattern;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/**
 * The paper's Filter: a list, narrowed to the rows that occur in the earlier result. That result is
 * the first input of the sort-merge join above it.
 */
public final class HgListFilter extends HgOperator implements Physical {
  private final PlannedStep step;
  private final int side;

  public HgListFilter(RelNode list, PlannedStep step, int side) {
    super(
        list.getCluster(),
        MatchRel.CONVENTION,
        list.getRowType(),
        List.of(list),
        List.of(step.identity(), side));
    this.step = step;
    this.side = side;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgListFilter(sole(inputs), step, side);
  }

  @Override
  public String getRelTypeName() {
    return "Filter";
  }

  @Override
  public double rows() {
    return step.cost().listRows(side);
  }

  @Override
  public double time() {
    return step.cost().filterTime(side);
  }

  @Override
  protected void describe(RelWriter writer) {}
}
