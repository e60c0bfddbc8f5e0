package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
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
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;

/**
 * One of Calcite's own operators that makes one column of a batch: the way to its rare functions.
 * Threads may share it.
 */
public final class GeneratedColumn {
  private static final String OPERANDS = "hgjoin.operands";

  private final Generated code;

  /** Compiles the operator that a function puts on an input with columns of these types. */
  public GeneratedColumn(
      RelOptCluster cluster,
      List<RelDataType> types,
      Function<RelNode, EnumerableRel> operator,
      SqlConformance conformance) {
    RelDataTypeFactory.Builder row = cluster.getTypeFactory().builder();
    types.forEach(type -> row.add("$" + row.getFieldCount(), type));
    code = new Generated(operator.apply(new Operands(cluster, row.build())), conformance);
  }

  /** The operator's values for a batch. */
  public List<@Nullable Object> apply(Batch operands, QueryRun run) {
    Iterable<@Nullable Object[]> rows =
        () -> IntStream.range(0, operands.size()).mapToObj(operands::row).iterator();
    List<@Nullable Object> results = new ArrayList<>();
    try (Enumerator<?> computed =
        code.start(run.context(), Map.of(OPERANDS, Linq4j.asEnumerable(rows)))) {
      while (computed.moveNext()) {
        results.add(computed.current());
      }
    }
    return results;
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
