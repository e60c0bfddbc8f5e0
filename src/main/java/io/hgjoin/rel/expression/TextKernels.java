package io.hgjoin.rel.expression;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.rel.exec.QueryRun;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.jspecify.annotations.Nullable;

/** Concatenation, LIKE, and the everyday functions of text. */
final class TextKernels {
  private static final int LEAST_SHARED = 64;

  private TextKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    SqlOperator operator = call.getOperator();
    List<RexNode> operands = call.operands;
    if (isConcatenation(call)) {
      return () -> concatenation(kernels.compileAll(pieces(call).toList()));
    } else if (operator.equals(SqlStdOperatorTable.LIKE) && takes(call, "tt")) {
      return () ->
          new LikeKernel(kernels.compile(operands.get(0)), kernels.compile(operands.get(1)));
    } else if (operator.equals(SqlStdOperatorTable.TRIM) && takes(call, "stt")) {
      SqlTrimFunction.Flag flag =
          requireNonNull(((RexLiteral) operands.get(0)).getValueAs(SqlTrimFunction.Flag.class));
      boolean isStrict = !kernels.implementor().conformance().allowExtendedTrim();
      return () ->
          kernels.strict(
              operands.subList(1, 3),
              x ->
                  SqlFunctions.trim(
                      flag.getLeft() == 1,
                      flag.getRight() == 1,
                      (String) x[0],
                      (String) x[1],
                      isStrict));
    }
    Function<Object[], @Nullable Object> function = function(call, kernels);
    return function == null ? null : () -> kernels.strict(operands, function);
  }

  /** Calcite's own code for a function, which is then called with no generated class between. */
  private static @Nullable Function<Object[], @Nullable Object> function(
      RexCall call, Kernels kernels) {
    SqlOperator operator = call.getOperator();
    if (operator.equals(SqlStdOperatorTable.UPPER) && takes(call, "t")) {
      return x -> SqlFunctions.upper((String) x[0]);
    } else if (operator.equals(SqlStdOperatorTable.LOWER) && takes(call, "t")) {
      return x -> SqlFunctions.lower((String) x[0]);
    } else if (call.isA(SqlKind.CHAR_LENGTH) && takes(call, "t")) {
      return x -> SqlFunctions.charLength((String) x[0]);
    } else if (operator.equals(SqlStdOperatorTable.SUBSTRING) && takes(call, "ti")) {
      return x -> SqlFunctions.substring((String) x[0], (Integer) x[1]);
    } else if (operator.equals(SqlStdOperatorTable.SUBSTRING) && takes(call, "tii")) {
      return x -> SqlFunctions.substring((String) x[0], (Integer) x[1], (Integer) x[2]);
    } else if (operator.equals(SqlStdOperatorTable.POSITION) && takes(call, "tt")) {
      return x -> SqlFunctions.position((String) x[0], (String) x[1]);
    } else if (operator.equals(SqlStdOperatorTable.REPLACE) && takes(call, "ttt")) {
      boolean heedsCase = kernels.implementor().conformance() != SqlConformanceEnum.SQL_SERVER_2008;
      return x -> SqlFunctions.replace((String) x[0], (String) x[1], (String) x[2], heedsCase);
    }
    return null;
  }

  /** Whether the operands are, letter by letter, text, INTEGER or a symbol. */
  private static boolean takes(RexCall call, String signature) {
    StringBuilder letters = new StringBuilder();
    for (RexNode operand : call.operands) {
      SqlTypeName type = operand.getType().getSqlTypeName();
      letters.append(
          SqlTypeUtil.isCharacter(operand.getType())
              ? 't'
              : type == SqlTypeName.INTEGER ? 'i' : type == SqlTypeName.SYMBOL ? 's' : '?');
    }
    return signature.contentEquals(letters);
  }

  private static boolean isConcatenation(RexNode expression) {
    return expression instanceof RexCall call
        && call.getOperator().equals(SqlStdOperatorTable.CONCAT)
        && takes(call, "tt");
  }

  /** The operands of a chain such as {@code a || b || c}, which is then put together in one go. */
  private static Stream<RexNode> pieces(RexNode expression) {
    return isConcatenation(expression)
        ? ((RexCall) expression).operands.stream().flatMap(TextKernels::pieces)
        : Stream.of(expression);
  }

  private static Kernel concatenation(BiFunction<Batch, QueryRun, Batch> operands) {
    return (batch, run) -> {
      List<Values> pieces = operands.apply(batch, run).columns();
      StringBuilder text = new StringBuilder();
      return ObjectValues.of(
          batch.size(),
          row -> {
            text.setLength(0);
            for (Values piece : pieces) {
              String more = (String) piece.get(row);
              if (more == null) {
                return null;
              }
              text.append(more);
            }
            return text.toString();
          });
    };
  }

  /** Runs an expression of one text column once for each text, where the batch has few of them. */
  static Kernel oncePerText(Kernel kernel, int column) {
    return (batch, run) -> {
      Values values = batch.column(column);
      Codes codes = batch.size() < LEAST_SHARED ? null : values.codes(null, batch.size());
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
