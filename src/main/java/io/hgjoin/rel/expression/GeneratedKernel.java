package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.rel.exec.GeneratedColumn;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.sql.InternalFault;
import io.hgjoin.sql.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLambda;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Compiles a call by Calcite's code generator. Those of its operands that we have kernels for come
 * to it as columns.
 */
final class GeneratedKernel extends RexShuttle {
  private final Kernels kernels;
  private final RelDataTypeFactory types;
  private final List<RexNode> operands = new ArrayList<>();
  private int lambdaDepth;

  private GeneratedKernel(Kernels kernels) {
    this.kernels = kernels;
    this.types = kernels.cluster().getTypeFactory();
  }

  static Kernel of(RexNode expression, Kernels kernels) {
    GeneratedKernel cutter = new GeneratedKernel(kernels);
    RexNode rest = expression.accept(cutter);
    BiFunction<Batch, QueryRun, Batch> columns = kernels.compileAll(cutter.operands);
    GeneratedColumn code;
    try {
      code =
          new GeneratedColumn(
              kernels.cluster(),
              cutter.operands.stream().map(operand -> cutter.nullable(operand.getType())).toList(),
              input ->
                  EnumerableCalc.create(
                      input,
                      RexProgram.create(
                          input.getRowType(),
                          List.of(rest),
                          null,
                          (List<String>) null,
                          input.getCluster().getRexBuilder())),
              kernels.implementor().conformance());
    } catch (RuntimeException | AssertionError e) {
      throw refusal(expression, e);
    }
    SqlParserPos pos =
        expression instanceof RexCall call ? call.getParserPosition() : SqlParserPos.ZERO;
    String name =
        expression instanceof RexCall call ? call.getOperator().getName() : "An expression";
    return (batch, run) -> {
      Batch operands = columns.apply(batch, run);
      return InternalFault.guard(
              pos,
              name,
              "has no result for the values of some row.",
              () -> code.apply(operands, run))
          ::get;
    };
  }

  private static RuntimeException refusal(RexNode expression, Throwable cause) {
    RuntimeException refusal =
        expression instanceof RexCall call
            ? Unsupported.at(
                call.getParserPosition(),
                "%s is not supported for %s."
                    .formatted(
                        call.getOperator().getName(),
                        call.operands.stream()
                            .map(operand -> operand.getType().toString())
                            .collect(Collectors.joining(", ", "(", ")"))))
            : new HgJoinException(
                "An expression of type " + expression.getType() + " is not supported.");
    refusal.addSuppressed(cause);
    return refusal;
  }

  /** Calcite unboxes what it takes for never NULL, and is at times mistaken. */
  private RelDataType nullable(RelDataType type) {
    return types.enforceTypeWithNullability(type, true);
  }

  private RexNode column(RexNode operand) {
    if (!operands.contains(operand) || !RexUtil.isDeterministic(operand)) {
      operands.add(operand);
    }
    return new RexInputRef(operands.lastIndexOf(operand), nullable(operand.getType()));
  }

  @Override
  public RexNode visitInputRef(RexInputRef ref) {
    return column(ref);
  }

  @Override
  public RexNode visitDynamicParam(RexDynamicParam parameter) {
    return column(parameter);
  }

  @Override
  public RexNode visitLambda(RexLambda lambda) {
    lambdaDepth++;
    RexNode body = lambda.getExpression().accept(this);
    lambdaDepth--;
    return kernels.cluster().getRexBuilder().makeLambdaCall(body, lambda.getParameters());
  }

  @Override
  public RexNode visitCall(RexCall call) {
    if (lambdaDepth == 0 && kernels.own(call) != null) {
      return column(call);
    }
    List<RexNode> cut = visitList(call.operands);
    boolean isScalar = !call.getType().isStruct() && call.getType().getComponentType() == null;
    return call.clone(
        isScalar && !cut.equals(call.operands) ? nullable(call.getType()) : call.getType(), cut);
  }
}
