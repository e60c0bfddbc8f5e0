package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.Decimals;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.nested.SubQuery;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** An expression, compiled to run over just the columns that it names. Threads may share it. */
public final class Calculation {
  private final List<Integer> fields;
  private final Kernel kernel;

  /** Whether computing a row's value again is cheap, and gives the same. */
  private final boolean repeatable;

  private final boolean isThreadSafe;

  /** Compiles an expression over the fields of {@code input}. */
  public Calculation(RexNode expression, RelNode input, Implementor implementor) {
    fields = RelOptUtil.InputFinder.bits(expression).asList();
    RexNode compact =
        expression.accept(
            new RexShuttle() {
              @Override
              public RexNode visitInputRef(RexInputRef ref) {
                return new RexInputRef(fields.indexOf(ref.getIndex()), ref.getType());
              }
            });
    RelOptCluster cluster = input.getCluster();
    Kernels kernels = new Kernels(cluster, implementor);
    kernel = kernels.compile(RexUtil.expandSearch(cluster.getRexBuilder(), null, compact));
    repeatable =
        RexUtil.isDeterministic(expression) && SubQuery.callsIn(List.of(expression)).isEmpty();
    isThreadSafe = repeatable && kernels.areThreadSafe();
  }

  /**
   * The expression's column. It is computed when first read, and only for the rows picked by then.
   */
  public Values over(Batch batch, QueryRun run) {
    return new Computed(batch.project(fields), run);
  }

  /** Its values for some rows of a batch, or with null for all, computed now. */
  public Values over(Batch batch, int @Nullable [] rows, int count, QueryRun run) {
    Batch operands = batch.project(fields);
    return kernel.apply(rows == null ? operands : operands.pick(rows, count), run);
  }

  /** Whether any thread may compute it for rows of a batch. */
  public boolean isShareable(Batch batch) {
    return isThreadSafe && batch.project(fields).isShareable();
  }

  /** The value of an expression that names no column. */
  public @Nullable Object constant(QueryRun run) {
    return over(new Batch(1, List.of()), run).get(0);
  }

  private final class Computed implements Values {
    private final Batch operands;
    private final QueryRun run;
    private volatile @Nullable Values values;

    Computed(Batch operands, QueryRun run) {
      this.operands = operands;
      this.run = run;
    }

    @Override
    public Values computed() {
      Values known = values;
      if (known == null) {
        known = operands.size() == 0 ? ConstantValues.NULL : kernel.apply(operands, run).computed();
        values = known;
      }
      return known;
    }

    @Override
    public boolean isShareable() {
      Values known = values;
      return known != null ? known.isShareable() : isThreadSafe && operands.isShareable();
    }

    @Override
    public @Nullable Decimals decimals(int @Nullable [] rows, int count) {
      return computed().decimals(rows, count);
    }

    @Override
    public @Nullable Object get(int row) {
      return computed().get(row);
    }

    @Override
    public int @Nullable [] ints() {
      return computed().ints();
    }

    @Override
    public @Nullable Words words(int @Nullable [] rows, int count) {
      return computed().words(rows, count);
    }

    @Override
    public @Nullable Codes codes(int @Nullable [] rows, int count) {
      return computed().codes(rows, count);
    }

    @Override
    public Values pick(int[] rows, int count) {
      return values == null && repeatable
          ? new Computed(operands.pick(rows, count), run)
          : computed().pick(rows, count);
    }
  }
}
