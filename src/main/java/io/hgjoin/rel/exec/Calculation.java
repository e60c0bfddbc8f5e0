package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.Values;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;

/**
 * An expression, compiled by Calcite to run over just the columns that it names. Threads may share
 * it.
 */
public final class Calculation {
  private static final String OPERANDS = "hgjoin.operands";

  private final List<Integer> fields;
  private final Generated code;

  /** Compiles an expression over the fields of {@code input}. */
  public Calculation(RexNode expression, RelNode input, SqlConformance conformance) {
    List<Integer> used = RelOptUtil.InputFinder.bits(expression).asList();
    RelOptCluster cluster = input.getCluster();
    RelDataType operands =
        cluster
            .getTypeFactory()
            .createStructType(used.stream().map(input.getRowType().getFieldList()::get).toList());
    RexNode compact =
        expression.accept(
            new RexShuttle() {
              @Override
              public RexNode visitInputRef(RexInputRef ref) {
                return RexInputRef.of(used.indexOf(ref.getIndex()), operands);
              }
            });
    RexProgram program =
        RexProgram.create(
            operands, List.of(compact), null, (List<String>) null, cluster.getRexBuilder());
    fields = List.copyOf(used);
    code =
        new Generated(EnumerableCalc.create(new Operands(cluster, operands), program), conformance);
  }

  /**
   * The expression's column. It is computed when first read, and only for the rows picked by then.
   */
  public Values over(Batch table, QueryRun run) {
    return new Computed(table.project(fields), run);
  }

  /** The value of an expression that names no column. */
  @Nullable Object constant(QueryRun run) {
    return over(new Batch(1, List.of()), run).get(0);
  }

  private final class Computed implements Values {
    private final Batch operands;
    private final QueryRun run;
    private @Nullable Object @Nullable [] values;

    Computed(Batch operands, QueryRun run) {
      this.operands = operands;
      this.run = run;
    }

    @Override
    public @Nullable Object get(int row) {
      if (values == null) {
        values = compute();
      }
      return values[row];
    }

    @Override
    public Values pick(int[] rows, int count) {
      return values == null
          ? new Computed(operands.pick(rows, count), run)
          : Values.super.pick(rows, count);
    }

    private @Nullable Object[] compute() {
      Iterable<Object[]> rows =
          new AbstractList<>() {
            @Override
            public Object[] get(int row) {
              return operandsOf(row);
            }

            @Override
            public int size() {
              return operands.size();
            }
          };
      @Nullable Object[] results = new Object[operands.size()];
      try (Enumerator<?> computed =
          code.start(run.context(), Map.of(OPERANDS, Linq4j.asEnumerable(rows)))) {
        for (int row = 0; computed.moveNext(); row++) {
          results[row] = computed.current();
        }
      }
      return results;
    }

    private Object[] operandsOf(int row) {
      Object[] all = new Object[fields.size()];
      for (int c = 0; c < all.length; c++) {
        all[c] = operands.column(c).get(row);
      }
      return all;
    }
  }

  /** The leaf of the generated code: rows that it takes from its context. */
  private static final class Operands extends AbstractRelNode implements EnumerableRel {
    Operands(RelOptCluster cluster, RelDataType type) {
      super(cluster, cluster.traitSetOf(EnumerableConvention.INSTANCE));
      rowType = type;
    }

    @Override
    public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
      Expression rows =
          Expressions.call(
              DataContext.ROOT,
              BuiltInMethod.DATA_CONTEXT_GET.method,
              Expressions.constant(OPERANDS));
      return implementor.result(
          PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY, false),
          Blocks.toFunctionBlock(Expressions.convert_(rows, Enumerable.class)));
    }
  }
}
