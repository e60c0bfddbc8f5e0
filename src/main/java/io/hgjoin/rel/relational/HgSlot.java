package io.hgjoin.rel.relational;

import com.google.common.collect.ImmutableSet;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an operator further up hands down: a sub-query's outer values, or what a recursion
 * found last.
 */
public final class HgSlot extends HgRelational {
  private final Slot slot;

  /** Names one such table, by its identity. */
  public static final class Slot {
    private final String name;
    private final boolean changesOften;
    private final double rows;
    private final List<@Nullable Lineage> lineages;

    private Slot(String name, boolean changesOften, double rows, List<@Nullable Lineage> lineages) {
      this.name = name;
      this.changesOften = changesOften;
      this.rows = rows;
      this.lineages = lineages;
    }

    public static Slot ofRecursion(String name) {
      return new Slot(name, true, 100, List.of());
    }

    public static Slot ofSubQuery(String name, double rows, List<@Nullable Lineage> lineages) {
      return new Slot(name, false, rows, lineages);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  public HgSlot(RelOptCluster cluster, RelDataType type, Slot slot) {
    super(cluster, type, List.of());
    this.slot = slot;
  }

  public Slot slot() {
    return slot;
  }

  /**
   * Whether a tree reads the rows of a recursion outside it, so that it runs once for each round.
   */
  public static boolean isInRounds(RelNode rel) {
    return isInRounds(rel, Set.of());
  }

  private static boolean isInRounds(RelNode rel, Set<Slot> filled) {
    if (rel instanceof HgSlot leaf) {
      return leaf.slot.changesOften && !filled.contains(leaf.slot);
    }
    Set<Slot> inner =
        rel instanceof HgRecursion recursion
            ? ImmutableSet.<Slot>builder().addAll(filled).add(recursion.slot()).build()
            : filled;
    return rel.getInputs().stream().anyMatch(input -> isInRounds(input, inner));
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSlot(getCluster(), getRowType(), slot);
  }

  @Override
  protected double estimate() {
    return slot.rows;
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return field < slot.lineages.size() ? slot.lineages.get(field) : null;
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("of", slot.name);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    Slot read = slot;
    implementor.reads(read);
    return run -> BatchStream.of(run.rowsIn(read));
  }
}
