package io.hgjoin.rel.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * ARRAY[...], the concatenation of arrays, and CARDINALITY: what a recursion keeps its path with.
 */
final class ArrayKernels {
  private ArrayKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    SqlOperator operator = call.getOperator();
    RelDataType element = call.getType().getComponentType();
    if (operator.equals(SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR)
        && call.operands.stream().allMatch(operand -> areAlike(operand.getType(), element))) {
      return () -> kernels.boxed(call.operands, x -> Arrays.asList(x.clone()));
    } else if (operator.equals(SqlStdOperatorTable.CONCAT)
        && call.operands.stream()
            .allMatch(
                operand ->
                    SqlTypeUtil.isArray(operand.getType())
                        && areAlike(operand.getType().getComponentType(), element))) {
      return () -> kernels.strict(call.operands, x -> concatenate((List<?>) x[0], (List<?>) x[1]));
    } else if (operator.equals(SqlStdOperatorTable.CARDINALITY)
        && SqlTypeUtil.isArray(call.operands.get(0).getType())) {
      return () -> kernels.strict(call.operands.get(0), array -> ((List<?>) array).size());
    }
    return null;
  }

  private static boolean areAlike(@Nullable RelDataType a, @Nullable RelDataType b) {
    return a != null && b != null && a.getSqlTypeName() == b.getSqlTypeName();
  }

  private static List<@Nullable Object> concatenate(List<?> first, List<?> second) {
    List<@Nullable Object> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return both;
  }
}
