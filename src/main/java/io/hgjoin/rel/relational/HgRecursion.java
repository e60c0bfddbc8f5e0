package io.hgjoin.rel.relational;

import io.hgjoin.batch.ValueType;
import io.hgjoin.operator.SemiNaive;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.ValueTypes;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.jspecify.annotations.Nullable;

/**
 * WITH RECURSIVE. Its inputs are the seed, and the step, which reads the last round's rows from a
 * slot.
 */
public final class HgRecursion extends HgRelational {
  private final HgSlot.Slot slot;
  private final boolean all;
  private final @Nullable String obstacle;

  /** Both inputs have the same types. */
  public HgRecursion(RelNode seed, RelNode step, HgSlot.Slot slot, boolean all) {
    this(seed, step, slot, all, null);
  }

  private HgRecursion(
      RelNode seed, RelNode step, HgSlot.Slot slot, boolean all, @Nullable String obstacle) {
    super(seed.getCluster(), seed.getRowType(), List.of(seed, step));
    this.slot = slot;
    this.all = all;
    this.obstacle = obstacle;
  }

  /** The same recursion, for which EXPLAIN says why no index answers it. */
  public HgRecursion notRewritten(String because) {
    return new HgRecursion(getInput(0), getInput(1), slot, all, because);
  }

  /** Whether it is a UNION ALL. */
  public boolean isAll() {
    return all;
  }

  public HgSlot.Slot slot() {
    return slot;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgRecursion(inputs.get(0), inputs.get(1), slot, all, obstacle);
  }

  @Override
  protected double estimate() {
    return 10 * (RowEstimate.of(getInput(0)) + RowEstimate.of(getInput(1)));
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("name", slot).item("all", all).itemIf("notRewritten", obstacle, obstacle != null);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(1);
    BatchSource seed = compileInput(0, implementor);
    BatchSource step = implementor.track(() -> compileInput(1, implementor), slot).code();
    return compile(seed, step, slot, ValueTypes.of(this), all);
  }

  private static BatchSource compile(
      BatchSource seed, BatchSource step, Object slot, List<ValueType> types, boolean all) {
    return holding(
        (run, allowance) ->
            new SemiNaive(
                seed.open(run),
                found -> step.open(run.filling(slot, found)),
                types,
                all,
                allowance));
  }
}
