package io.hgjoin.rel.relational;

import io.hgjoin.batch.BatchCollector;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.nested.SubQueryPlan;
import io.hgjoin.resource.Allowance;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.jspecify.annotations.Nullable;

/**
 * Holds the plans of the sub-queries that the operator above it calls. It hands on the rows of its
 * first input, in batches that are large enough to be worth a run of those plans; they are its
 * other inputs.
 */
public final class HgSubQueries extends HgRelational {
  /**
   * One sub-query, and the slot from which its plan reads the outer values, if it reads many at
   * once.
   */
  public record Callee(SubQuery query, HgSlot.@Nullable Slot slot) {}

  /** About what a sub-query holds for each outer row. */
  private static final int OUTER_ROW_BYTES = 32;

  private final List<Callee> callees;

  public HgSubQueries(List<RelNode> inputs, List<Callee> callees) {
    super(inputs.get(0).getCluster(), inputs.get(0).getRowType(), inputs);
    this.callees = callees;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSubQueries(inputs, callees);
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item(
        "plans",
        callees.stream().map(callee -> callee.query().getName()).collect(Collectors.joining(", ")));
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(1);
    BatchSource source = compileInput(0, implementor);
    for (int i = 1; i <= callees.size(); i++) {
      int input = i;
      Callee callee = callees.get(i - 1);
      Object filled = callee.slot() == null ? QueryRun.PARAMETERS : callee.slot();
      implementor.define(
          callee.query(),
          new SubQueryPlan(
              implementor.track(() -> compileInput(input, implementor), filled),
              callee.slot(),
              inputWidth(i) - (callee.slot() == null ? 0 : 1)));
    }
    int width = inputWidth(0);
    return callees.stream().allMatch(callee -> callee.slot() == null)
        ? source
        : run ->
            new BatchCollector(
                    source
                        .open(run)
                        .sliced(
                            Math.max(Allowance.SLICE_ROWS, run.workspace().room(OUTER_ROW_BYTES))),
                    width,
                    run.workspace())
                ::readChunk;
  }
}
