package io.hgjoin.rel;

import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Generated;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rex.RexProgram;

/**
 * Reads any Enumerable relation as batches, so that it can be a pattern's vertex. The relation is
 * compiled by itself, so it may use no correlation variable from outside.
 */
public final class HgInput extends SingleRel implements HgRel {
  public HgInput(RelNode input) {
    super(input.getCluster(), input.getCluster().traitSetOf(CONVENTION), input);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgInput(sole(inputs));
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reads(QueryRun.PARAMETERS);
    // The calc makes arrays of whatever form the input's rows have.
    RexProgram identity = RexProgram.createIdentity(getRowType());
    return new Generated(EnumerableCalc.create(getInput(), identity), implementor.conformance());
  }
}
