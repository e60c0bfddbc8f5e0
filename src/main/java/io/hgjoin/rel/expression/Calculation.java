package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.Codes;
import io.hgjoin.batch.ConstantValues;
import io.hgjoin.batch.Values;
import io.hgjoin.batch.Words;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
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
    kernel =
        new Kernels(cluster, implementor)
            .compile(RexUtil.expandSearch(cluster.getRexBuilder(), null, compact));
    repeatable =
        RexUtil.isDeterministic(expression) && SubQuery.callsIn(List.of(expression)).isEmpty();
  }

  /**
   * The expression's column. It is computed when first read, and only for the rows picked by then.
   */
  public Values over(Batch batch, QueryRun run) {
    return new Computed(batch.project(fields), run);
  }

  /** The value of an expression that names no column. */
  public @Nullable Object constant(QueryRun run) {
    return over(new Batch(1, List.of()), run).get(0);
  }

  private final class Computed implements Values {
    private final Batch operands;
    private final QueryRun run;
    private @Nullable Values values;

    Computed(Batch operands, QueryRun run) {
      this.operands = operands;
      this.run = run;
    }

    @Override
    public Values computed() {
      if (values == null) {
        values =
            operands.size() == 0 ? ConstantValues.NULL : kernel.apply(operands, run).computed();
      }
      return values;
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
