package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.sql.function.BoxedFunction;
import io.hgjoin.sql.function.GraphFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions: the everyday ones to loops over columns, and the rest by Calcite's code
 * generator. Not thread-safe.
 */
final class Kernels {
  private final RelOptCluster cluster;
  private final Implementor implementor;

  /** Whether the expression being compiled is part of one that is computed once for many rows. */
  private boolean isShared;

  private boolean areThreadSafe = true;

  Kernels(RelOptCluster cluster, Implementor implementor) {
    this.cluster = cluster;
    this.implementor = implementor;
  }

  RelOptCluster cluster() {
    return cluster;
  }

  Implementor implementor() {
    return implementor;
  }

  /** Whether all that was compiled is loops of ours, which keep no state in a run. */
  boolean areThreadSafe() {
    return areThreadSafe;
  }

  Kernel compile(RexNode expression) {
    if (expression instanceof RexInputRef ref) {
      int field = ref.getIndex();
      return (batch, run) -> batch.column(field);
    } else if (expression instanceof RexLiteral literal && Literals.isPlain(literal)) {
      Values value = new ConstantValues(Literals.value(literal));
      return (batch, run) -> value;
    } else if (expression instanceof RexDynamicParam parameter) {
      return parameter(parameter);
    }
    List<RexInputRef> columns = columnsOf(expression);
    if (RexUtil.isDeterministic(expression) && columns.isEmpty()) {
      return constant(expression);
    } else if (!isShared
        && RexUtil.isDeterministic(expression)
        && columns.size() == 1
        && SqlTypeUtil.isCharacter(columns.get(0).getType())) {
      isShared = true;
      Kernel kernel = call(expression);
      isShared = false;
      return TextKernels.oncePerText(kernel, columns.get(0).getIndex());
    }
    return call(expression);
  }

  /** A kernel that makes a batch of some expressions. */
  BiFunction<Batch, QueryRun, Batch> compileAll(List<RexNode> expressions) {
    List<Kernel> kernels = expressions.stream().map(this::compile).toList();
    return (batch, run) -> {
      List<Values> columns = new ArrayList<>(kernels.size());
      for (Kernel kernel : kernels) {
        columns.add(kernel.apply(batch, run));
      }
      return new Batch(batch.size(), columns);
    };
  }

  private static List<RexInputRef> columnsOf(RexNode expression) {
    Set<RexInputRef> columns = new LinkedHashSet<>();
    expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            columns.add(ref);
            return ref;
          }
        });
    return List.copyOf(columns);
  }

  private Kernel parameter(RexDynamicParam parameter) {
    if (OuterValue.ordinal(parameter) >= 0) {
      implementor.reads(QueryRun.PARAMETERS);
    }
    String name = parameter.getName();
    ValueType type = ValueTypes.of(parameter.getType());
    boolean isDecimal = SqlTypeUtil.isDecimal(parameter.getType());
    // Calcite takes an interval parameter as a count of its last unit.
    long unit =
        SqlTypeUtil.isInterval(parameter.getType()) && OuterValue.ordinal(parameter) < 0
            ? parameter.getType().getSqlTypeName().getEndUnit().multiplier.longValueExact()
            : 1;
    return (batch, run) -> {
      Object value = run.context().get(name);
      if (unit != 1 && value instanceof Number count) {
        value = Math.multiplyExact(count.longValue(), unit);
      }
      if (value instanceof Number) {
        value =
            type.isWord()
                ? type.box(type.unbox(value))
                : isDecimal ? ValueOrder.decimal(value) : value;
      }
      return new ConstantValues(value);
    };
  }

  /** An expression without columns is computed once in a run, when a row first needs it. */
  private Kernel constant(RexNode expression) {
    Implementor.Tracked<Kernel> tracked = implementor.track(() -> call(expression));
    return (batch, run) ->
        run.keep(
            tracked,
            tracked.slots(),
            scope -> new ConstantValues(tracked.code().apply(Batch.nulls(1, 0), scope).get(0)));
  }

  private Kernel call(RexNode expression) {
    Supplier<Kernel> own = own(expression);
    areThreadSafe &=
        own != null && expression instanceof RexCall call && GraphFunction.of(call) == null;
    return own != null ? own.get() : GeneratedKernel.of(expression, this);
  }

  /** What compiles a call to a loop of ours, if there is one for it. */
  @Nullable Supplier<Kernel> own(RexNode expression) {
    if (!(expression instanceof RexCall call)) {
      return null;
    } else if (call.getOperator() instanceof SubQuery query) {
      return () -> new SubQueryKernel(query, call, this);
    } else if (GraphFunction.of(call) != null) {
      return () -> GraphKernels.of(call, this);
    } else if (call.getOperator() instanceof BoxedFunction function) {
      return () -> boxed(call.getOperands(), function.bind(call));
    } else if (call.getOperator() instanceof SqlUserDefinedFunction) {
      return null;
    }
    return Stream.<BiFunction<RexCall, Kernels, @Nullable Supplier<Kernel>>>of(
            LogicKernels::of,
            ComparisonKernels::of,
            NumberKernels::of,
            CastKernels::of,
            TextKernels::of,
            ArrayKernels::of)
        .map(family -> family.apply(call, this))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** A kernel on boxed values. */
  Kernel boxed(List<RexNode> operands, BoxedFunction.Body function) {
    BiFunction<Batch, QueryRun, Batch> columns = compileAll(operands);
    return (batch, run) -> {
      Batch values = columns.apply(batch, run);
      @Nullable Object[] all = new Object[operands.size()];
      return ObjectValues.of(
          batch.size(),
          row -> {
            for (int c = 0; c < all.length; c++) {
              all[c] = values.column(c).get(row);
            }
            return function.apply(all);
          });
    };
  }

  /** A kernel on boxed values, which is NULL where any operand is. */
  Kernel strict(List<RexNode> operands, Function<Object[], @Nullable Object> function) {
    return boxed(
        operands,
        values -> {
          for (Object value : values) {
            if (value == null) {
              return null;
            }
          }
          return function.apply(values);
        });
  }

  /** The same for a function of one operand. */
  Kernel strict(RexNode operand, Function<Object, @Nullable Object> function) {
    Kernel kernel = compile(operand);
    return (batch, run) -> {
      Values values = kernel.apply(batch, run);
      return ObjectValues.of(
          batch.size(),
          row -> {
            Object value = values.get(row);
            return value == null ? null : function.apply(value);
          });
    };
  }

  /** A kernel whose values are unboxed as a type. */
  BiFunction<Batch, QueryRun, Words> words(RexNode expression, ValueType type) {
    Kernel kernel = compile(expression);
    ValueType own = ValueTypes.of(expression.getType());
    if (!type.isFloating() || own.isFloating() || !own.isWord()) {
      return (batch, run) -> Words.of(kernel.apply(batch, run), batch.size(), type);
    }
    return (batch, run) -> {
      Words integers = Words.of(kernel.apply(batch, run), batch.size(), own);
      long[] bits = new long[batch.size()];
      Arrays.setAll(bits, row -> Double.doubleToRawLongBits(integers.getDouble(row)));
      return new Words(type, bits, integers.nulls());
    };
  }
}
