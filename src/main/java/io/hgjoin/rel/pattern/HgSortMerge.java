package io.hgjoin.rel.pattern;

import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/** The sort-merge join of an earlier result with a sweep, on the vertices that they share. */
public final class HgSortMerge extends HgOperator implements MatchRel {
  private final PlannedStep step;

  public HgSortMerge(RelNode earlier, RelNode sweep, PlannedStep step) {
    super(
        earlier.getCluster(),
        CONVENTION,
        step.pattern().matchType(earlier.getCluster(), step.vertices(step.step().after())),
        List.of(earlier, sweep),
        step.identity());
    this.step = step;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSortMerge(inputs.get(0), inputs.get(1), step);
  }

  @Override
  public String getRelTypeName() {
    return "SortMerge";
  }

  @Override
  public double rows() {
    return step.resultRows();
  }

  @Override
  public double time() {
    return step.cost().mergeTime() + step.cost().outputTime(rows());
  }

  @Override
  protected void describe(RelWriter writer) {
    long shared = step.vertices(step.step().before()) & step.vertices(step.step().piece());
    writer.item("on", step.pattern().vertexNames(shared));
  }

  @Override
  public Compiled implement(Implementor implementor) {
    Compiled earlier = ((MatchRel) getInput(0)).implement(implementor);
    return ((HgSweep) getInput(1)).implement(implementor, earlier, implementor.meter(this));
  }
}
