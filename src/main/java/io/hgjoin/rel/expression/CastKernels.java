package io.hgjoin.rel.expression;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/** The casts among numbers, to text, of arrays and rows, and those that change no value. */
final class CastKernels {
  private CastKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    if (!call.isA(SqlKind.CAST) || call.operandCount() != 1) {
      return null;
    }
    RexNode operand = call.operands.get(0);
    RelDataType from = operand.getType();
    RelDataType to = call.getType();
    if (keepsValues(from, to, kernels.cluster().getTypeFactory())) {
      return () -> kernels.compile(operand);
    }
    ValueType held = ValueTypes.of(to);
    if (SqlTypeUtil.isArray(from) && SqlTypeUtil.isArray(to)) {
      return () ->
          elements(
              kernels.compile(operand),
              part(call, type -> requireNonNull(type.getComponentType()), kernels));
    } else if (from.isStruct() && to.isStruct() && from.getFieldCount() == to.getFieldCount()) {
      return () -> fields(call, kernels);
    } else if (NumberKernels.isInteger(from) && NumberKernels.isInteger(to)) {
      return () -> integers(kernels.words(operand, held), held);
    } else if (held == ValueType.DOUBLE && SqlTypeUtil.isNumeric(from)) {
      return () -> kernels.words(operand, held)::apply;
    } else if (SqlTypeUtil.isDecimal(to)
        && (SqlTypeUtil.isDecimal(from) || NumberKernels.isInteger(from))) {
      return () -> DecimalKernels.cast(operand, to, kernels);
    } else if (SqlTypeUtil.isCharacter(from)
        && (held == ValueType.INT || held == ValueType.LONG)
        && NumberKernels.isInteger(to)) {
      return () ->
          kernels.strict(
              operand,
              text ->
                  held == ValueType.INT
                      ? (Object) SqlFunctions.toInt((String) text)
                      : (Object) SqlFunctions.toLong((String) text));
    } else if (to.getSqlTypeName() == SqlTypeName.VARCHAR && SqlTypeUtil.isCharacter(from)) {
      int most = to.getPrecision();
      return () -> kernels.strict(operand, text -> SqlFunctions.truncate((String) text, most));
    } else if (to.getSqlTypeName() == SqlTypeName.VARCHAR
        && NumberKernels.isInteger(from)
        && (to.getPrecision() < 0 || to.getPrecision() > from.getPrecision())) {
      return () -> kernels.strict(operand, Object::toString);
    }
    return null;
  }

  /** The cast of an element or a field, which it finds in the only column of a batch. */
  private static Kernel part(RexCall cast, UnaryOperator<RelDataType> part, Kernels kernels) {
    RelDataTypeFactory types = kernels.cluster().getTypeFactory();
    RelDataType from = part.apply(cast.operands.get(0).getType());
    RexNode value = new RexInputRef(0, types.enforceTypeWithNullability(from, true));
    return kernels.compile(
        cast.clone(
            types.enforceTypeWithNullability(part.apply(cast.getType()), true), List.of(value)));
  }

  private static Kernel elements(Kernel operand, Kernel cast) {
    return (batch, run) -> {
      Values arrays = operand.apply(batch, run);
      return ObjectValues.of(
          batch.size(),
          row -> {
            Object array = arrays.get(row);
            if (array == null) {
              return null;
            }
            List<?> old = ValueOrder.elements(array);
            return old.isEmpty()
                ? old
                : Arrays.asList(
                    ObjectValues.of(
                            old.size(), cast.apply(new Batch(old.size(), List.of(old::get)), run))
                        .array());
          });
    };
  }

  private static Kernel fields(RexCall call, Kernels kernels) {
    Kernel operand = kernels.compile(call.operands.get(0));
    List<Kernel> casts =
        IntStream.range(0, call.getType().getFieldCount())
            .mapToObj(i -> part(call, type -> type.getFieldList().get(i).getType(), kernels))
            .toList();
    return (batch, run) -> {
      Values rows = operand.apply(batch, run);
      List<Values> fields = new ArrayList<>();
      for (Kernel cast : casts) {
        int field = fields.size();
        Values old =
            row -> {
              Object whole = rows.get(row);
              return whole == null ? null : ValueOrder.elements(whole).get(field);
            };
        fields.add(cast.apply(new Batch(batch.size(), List.of(old)), run));
      }
      Batch all = new Batch(batch.size(), fields);
      return ObjectValues.of(batch.size(), row -> rows.get(row) == null ? null : all.row(row));
    };
  }

  private static boolean keepsValues(RelDataType from, RelDataType to, RelDataTypeFactory types) {
    RelDataType fromElement = from.getComponentType();
    RelDataType toElement = to.getComponentType();
    if (fromElement != null && toElement != null && from.getSqlTypeName() == to.getSqlTypeName()) {
      return keepsValues(fromElement, toElement, types);
    } else if (SqlTypeUtil.isMap(from) && SqlTypeUtil.isMap(to)) {
      return keepsValues(requireNonNull(from.getKeyType()), requireNonNull(to.getKeyType()), types)
          && keepsValues(
              requireNonNull(from.getValueType()), requireNonNull(to.getValueType()), types);
    } else if (from.isStruct() && to.isStruct() && from.getFieldCount() == to.getFieldCount()) {
      return Pair.zip(from.getFieldList(), to.getFieldList()).stream()
          .allMatch(field -> keepsValues(field.left.getType(), field.right.getType(), types));
    }
    boolean widensText =
        SqlTypeUtil.isCharacter(from)
            && to.getSqlTypeName() == SqlTypeName.VARCHAR
            && SqlTypeUtil.comparePrecision(to.getPrecision(), from.getPrecision()) >= 0;
    // A sum or a product of decimals has more digits than its type until it is cast to it.
    return widensText
        || SqlTypeUtil.isNull(from)
        || (!SqlTypeUtil.isDecimal(to) && SqlTypeUtil.equalSansNullability(types, from, to));
  }

  private static Kernel integers(BiFunction<Batch, QueryRun, Words> operand, ValueType type) {
    return (batch, run) -> {
      Words words = operand.apply(batch, run);
      for (int row = 0; type != ValueType.LONG && row < batch.size(); row++) {
        if (!type.holds(words.array()[row])) {
          throw new ArithmeticException("Value " + words.array()[row] + " out of range");
        }
      }
      return words;
    };
  }
}
