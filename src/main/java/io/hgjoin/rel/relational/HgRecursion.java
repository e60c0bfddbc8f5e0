package io.hgjoin.rel.relational;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.operator.SemiNaive;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.rel.nested.SubQuery;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Union;
import org.jspecify.annotations.Nullable;

/**
 * WITH RECURSIVE. Its inputs are the seed, and the step, which reads the last round's rows from a
 * slot.
 */
public final class HgRecursion extends HgRelational {
  private final HgSlot.Slot slot;
  private final boolean all;
  private final boolean isRowByRow;
  private final @Nullable String obstacle;

  /** Both inputs are logical, and have the same types. */
  public HgRecursion(RelNode seed, RelNode step, HgSlot.Slot slot, boolean all) {
    this(seed, step, slot, all, isRowByRow(step, slot), null);
  }

  private HgRecursion(
      RelNode seed,
      RelNode step,
      HgSlot.Slot slot,
      boolean all,
      boolean isRowByRow,
      @Nullable String obstacle) {
    super(seed.getCluster(), seed.getRowType(), List.of(seed, step));
    this.slot = slot;
    this.all = all;
    this.isRowByRow = isRowByRow;
    this.obstacle = obstacle;
  }

  private static boolean isRowByRow(RelNode rel, HgSlot.Slot slot) {
    if (rel instanceof HgSlot || callsReaderOf(slot, rel)) {
      return rel instanceof HgSlot;
    }
    List<RelNode> readers = rel.getInputs().stream().filter(input -> reads(slot, input)).toList();
    boolean keepsRowsApart;
    if (rel instanceof Join join) {
      JoinRelType type = join.getJoinType();
      keepsRowsApart =
          readers.size() == 1
              && (readers.contains(join.getLeft())
                  ? !type.generatesNullsOnLeft()
                  : type == JoinRelType.INNER || type == JoinRelType.RIGHT);
    } else if (rel instanceof Union union) {
      keepsRowsApart = union.all && readers.equals(rel.getInputs());
    } else {
      keepsRowsApart =
          rel instanceof Filter || (rel instanceof Project project && !project.containsOver());
    }
    return keepsRowsApart
        && !readers.isEmpty()
        && readers.stream().allMatch(input -> isRowByRow(input, slot));
  }

  private static boolean reads(HgSlot.Slot slot, RelNode rel) {
    return (rel instanceof HgSlot leaf && leaf.slot().equals(slot))
        || callsReaderOf(slot, rel)
        || rel.getInputs().stream().anyMatch(input -> reads(slot, input));
  }

  private static boolean callsReaderOf(HgSlot.Slot slot, RelNode rel) {
    return SubQuery.callsIn(rel).stream()
        .anyMatch(call -> reads(slot, requireNonNull(SubQuery.of(call)).plan()));
  }

  /** Whether what the step gives for one row of the last round depends on no other. */
  public boolean isRowByRow() {
    return isRowByRow;
  }

  /** The same recursion, for which EXPLAIN says why no index answers it. */
  public HgRecursion notRewritten(String because) {
    return new HgRecursion(getInput(0), getInput(1), slot, all, isRowByRow, because);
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
    return new HgRecursion(inputs.get(0), inputs.get(1), slot, all, isRowByRow, obstacle);
  }

  @Override
  protected double estimate() {
    return 10 * (RowEstimate.of(getInput(0)) + RowEstimate.of(getInput(1)));
  }

  @Override
  protected void describe(RelWriter writer) {
    writer
        .item("name", slot.toString())
        .item("all", all)
        .itemIf("notRewritten", obstacle, obstacle != null);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(1);
    BatchSource seed = compileInput(0, implementor);
    BatchSource step = implementor.track(() -> compileInput(1, implementor), slot).code();
    return compile(seed, step, isRowByRow, slot, ValueTypes.of(this), all);
  }

  private static BatchSource compile(
      BatchSource seed,
      BatchSource step,
      boolean isRowByRow,
      Object slot,
      List<ValueType> types,
      boolean all) {
    return holding(
        (run, allowance) ->
            new SemiNaive(
                seed.open(run),
                found -> step.open(run.filling(slot, found)),
                isRowByRow,
                types,
                all,
                allowance));
  }
}
