package io.hgjoin.rel.relational;

import io.hgjoin.batch.BatchStream;
import io.hgjoin.rel.HgRel;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.pattern.HgOperator;
import io.hgjoin.resource.Allowance;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.jspecify.annotations.Nullable;

/**
 * One of the relational operators on batches. Those that Calcite's algebra lacks, such as {@link
 * HgRecursion}, also stand in logical plans, over logical inputs.
 */
public abstract class HgRelational extends HgOperator implements HgRel, Lineage.Traceable {
  private double rows = Double.NaN;

  protected HgRelational(RelOptCluster cluster, RelDataType type, List<RelNode> inputs) {
    super(cluster, CONVENTION, type, inputs, new Object());
  }

  /** The first input's fields, and then some more. */
  protected static RelDataType widened(RelNode input, List<RelDataType> more) {
    RelDataTypeFactory.Builder type =
        input.getCluster().getTypeFactory().builder().addAll(input.getRowType().getFieldList());
    more.forEach(added -> type.add("$" + type.getFieldCount(), added));
    return type.uniquify().build();
  }

  protected double estimate() {
    return RowEstimate.of(getInput(0));
  }

  @Override
  public final double rows() {
    if (Double.isNaN(rows)) {
      rows = estimate();
    }
    return rows;
  }

  @Override
  public final double time() {
    return rows();
  }

  /** Unless overridden, the fields start with the inputs' own. */
  @Override
  public @Nullable Lineage lineage(int field) {
    return Lineage.ofConcatenation(getInputs(), field);
  }

  /** An operator that has an allowance of memory, from its start to its last batch. */
  protected static BatchSource holding(BiFunction<QueryRun, Allowance, BatchStream> start) {
    Object operator = new Object();
    return run -> {
      Allowance allowance = run.workspace().allowance(operator);
      return start.apply(run, allowance).onEnd(allowance::release);
    };
  }

  protected final BatchSource compileInput(int ordinal, Implementor implementor) {
    return HgRel.compile(getInput(ordinal), implementor);
  }

  protected final int inputWidth(int ordinal) {
    return getInput(ordinal).getRowType().getFieldCount();
  }
}
