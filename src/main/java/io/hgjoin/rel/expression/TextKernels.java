package io.hgjoin.rel.expression;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.Codes;
import io.hgjoin.batch.ObjectValues;
import io.hgjoin.batch.ValueType;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.rel.exec.QueryRun;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Concatenation, LIKE and ARRAY[...]. */
final class TextKernels {
  private TextKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    SqlOperator operator = call.getOperator();
    if (operator.equals(SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR)
        && call.operands.stream()
            .allMatch(
                element ->
                    element.getType().getSqlTypeName()
                        == requireNonNull(call.getType().getComponentType()).getSqlTypeName())) {
      return () -> array(kernels.compileAll(call.operands));
    } else if (call.operandCount() != 2
        || !call.operands.stream()
            .allMatch(operand -> SqlTypeUtil.isCharacter(operand.getType()))) {
      return null;
    } else if (operator.equals(SqlStdOperatorTable.CONCAT)) {
      return () -> kernels.strict(call.operands, x -> (String) x[0] + x[1]);
    } else if (operator.equals(SqlStdOperatorTable.LIKE)) {
      SqlFunctions.LikeFunction general = new SqlFunctions.LikeFunction();
      return () ->
          kernels.strict(
              call.operands,
              x ->
                  ((String) x[1]).indexOf('_') < 0
                      ? matches((String) x[0], (String) x[1])
                      : general.like((String) x[0], (String) x[1]));
    }
    return null;
  }

  private static Kernel array(BiFunction<Batch, QueryRun, Batch> elements) {
    return (batch, run) -> {
      Batch columns = elements.apply(batch, run);
      return ObjectValues.of(batch.size(), row -> Arrays.asList(columns.row(row)));
    };
  }

  /** LIKE for a pattern whose only wildcard is %: the parts between them must come in order. */
  private static boolean matches(String text, String pattern) {
    int wildcard = pattern.indexOf('%');
    if (wildcard < 0 || !text.regionMatches(0, pattern, 0, wildcard)) {
      return wildcard < 0 && text.equals(pattern);
    }
    int at = wildcard;
    for (int next = pattern.indexOf('%', wildcard + 1);
        next >= 0;
        next = pattern.indexOf('%', next + 1)) {
      at = text.indexOf(pattern.substring(wildcard + 1, next), at);
      if (at < 0) {
        return false;
      }
      at += next - wildcard - 1;
      wildcard = next;
    }
    int rest = pattern.length() - wildcard - 1;
    return text.length() - rest >= at
        && text.regionMatches(text.length() - rest, pattern, wildcard + 1, rest);
  }

  /** Runs an expression of one text column once for each text, where the batch has few of them. */
  static Kernel oncePerText(Kernel kernel, int column) {
    return (batch, run) -> {
      Codes codes = batch.size() < 64 ? null : batch.column(column).codes(null, batch.size());
      if (codes == null || codes.dictionary().size() > batch.size() / 2) {
        return kernel.apply(batch, run);
      }
      KeyNumbers texts = new KeyNumbers(List.of(ValueType.OBJECT));
      int[] numbers = texts.add(new Batch(batch.size(), List.of(codes)));
      Batch samples = batch.keep(texts.firstRows(numbers, 0));
      return kernel.apply(samples, run).computed().pick(numbers, numbers.length);
    };
  }
}
