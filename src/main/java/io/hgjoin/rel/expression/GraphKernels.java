package io.hgjoin.rel.expression;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.ObjectValues;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Words;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.sql.function.GraphFunction;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/** A graph's functions, where no join answers them. */
final class GraphKernels {
  private GraphKernels() {}

  static Kernel of(RexCall call, Kernels kernels) {
    GraphFunction function = requireNonNull(GraphFunction.of(call));
    List<RexNode> operands = function.operands(call);
    boolean isTest =
        function.kind() == GraphFunction.Kind.REACHES
            || function.kind() == GraphFunction.Kind.LINKS_TO;
    if (isTest
        && operands.size() == 2
        && operands.stream().allMatch(operand -> NumberKernels.isInteger(operand.getType()))) {
      return test(
          function,
          kernels.words(operands.get(0), ValueType.LONG),
          kernels.words(operands.get(1), ValueType.LONG));
    }
    BiFunction<Batch, QueryRun, Batch> columns = kernels.compileAll(operands);
    return (batch, run) -> {
      Batch values = columns.apply(batch, run);
      var evaluator = function.evaluator(values.columns().size(), run.context());
      return ObjectValues.of(
          batch.size(),
          row -> {
            run.workspace().checkpoint();
            return evaluator.apply(values.row(row));
          });
    };
  }

  private static Kernel test(
      GraphFunction function,
      BiFunction<Batch, QueryRun, Words> from,
      BiFunction<Batch, QueryRun, Words> to) {
    GraphIndex index = function.index();
    boolean followsPaths = function.kind() == GraphFunction.Kind.REACHES;
    return (batch, run) -> {
      Words a = from.apply(batch, run);
      Words b = to.apply(batch, run);
      return LogicKernels.truths(
          batch.size(),
          row -> {
            if (row % 1024 == 0) {
              run.workspace().checkpoint();
            }
            return followsPaths
                ? index.reaches(a.array()[row], b.array()[row])
                : index.linksTo(a.array()[row], b.array()[row]);
          },
          Words.either(a.nulls(), b.nulls(), batch.size()));
    };
  }
}
