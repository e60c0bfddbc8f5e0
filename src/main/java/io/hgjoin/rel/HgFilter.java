package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.filter.RowFilter;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rex.RexNode;

/** A filter that runs on the columns. A comparison with an id or a node number is a lookup. */
public final class HgFilter extends Filter implements HgRel {
  private final double selectivity;

  public HgFilter(RelNode input, RexNode condition) {
    this(input, condition, Selectivity.of(condition, input));
  }

  private HgFilter(RelNode input, RexNode condition, double selectivity) {
    super(input.getCluster(), input.getCluster().traitSetOf(CONVENTION), input, condition);
    this.selectivity = selectivity;
  }

  /** The estimated share of the rows that pass. */
  double selectivity() {
    return selectivity;
  }

  @Override
  public Filter copy(RelTraitSet traits, RelNode input, RexNode condition) {
    return new HgFilter(input, condition, selectivity);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    BatchSource source = HgRel.compile(getInput(), implementor);
    RowFilter filter = new RowFilter(getCondition(), getInput(), implementor);
    return run -> {
      BatchStream batches = source.open(run);
      return () -> {
        Batch batch = batches.next();
        if (batch == null) {
          return null;
        }
        int[] rows = filter.rows(batch, run);
        return rows.length == batch.size() ? batch : batch.pick(rows, rows.length);
      };
    };
  }
}
