package io.hgjoin.rel.exec;

import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;

/** Passes on the rows of one of Calcite's own operators, through a {@link Meter}. */
public final class Metered extends SingleRel implements EnumerableRel {
  private final Meter meter;

  public Metered(RelNode input, Meter meter) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.meter = meter;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Metered(sole(inputs), meter);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    Result result = implementor.visitChild(this, 0, (EnumerableRel) getInput(), prefer);
    Expression stashed = implementor.stash(meter, Meter.class);
    BlockBuilder block = new BlockBuilder(false);
    block.add(Expressions.statement(Expressions.call(stashed, "start")));
    Expression rows = Expressions.convert_(block.append("metered", result.block), Enumerable.class);
    block.add(Expressions.return_(null, Expressions.call(stashed, "aroundRows", rows)));
    return new Result(block.toBlock(), result.physType, result.format);
  }
}
